import type { ReportType } from '@canopy/contracts';
import fc from 'fast-check';
import { pairFindings, type Earlier } from './pairing';

/** Builds findings of one rule in one file. Each is a line, and optionally `:` and a fingerprint. */
const scan = (text: string, fields: Partial<Earlier> = {}): Earlier[] =>
  text
    .split(' ')
    .filter(Boolean)
    .map((uuid) => {
      const [position, fingerprint = null] = uuid.split(':');
      const traits = { origin: position, subject: 's', wording: 'w', position, fingerprint };
      return { uuid, reportType: 'sast', traits, seen: 'last', ...fields };
    });

function paired(before: Earlier[], now: string, reportType: ReportType = 'sast'): string {
  const findings = scan(now, { reportType });
  const pairs = pairFindings(findings, before);
  return findings.map((each) => pairs.get(each)?.uuid ?? 'new').join(' ');
}

test.each([
  ['10:a 20:b', '20:a 5:b', '10:a 20:b'],
  ['10:a', '10:b 11:a', 'new 10:a'],
  ['10:a', '10:b', 'new'],
  ['10:a', '3:a 10:a', 'new 10:a'],
  ['10 11', '11 12', '10 11'],
  ['10 20 30', '10 24 37', '10 20 30'],
  ['10 20', '20 35', '20 new'],
  ['10', '4 10', 'new 10'],
  ['10', '12:a', '10'],
  ['10:a', '10', '10:a'],
])('after the findings %s, the findings %s are %s', (before, now, expected) => {
  expect(paired(scan(before), now)).toBe(expected);
});

test('a secret moves only with a fingerprint', () => {
  expect(paired(scan('4'), '4', 'secret_detection')).toBe('4');
  expect(paired(scan('4'), '9', 'secret_detection')).toBe('new');
  expect(paired(scan('4'), '9:a', 'secret_detection')).toBe('new');
  expect(paired(scan('4:a'), '9:a', 'secret_detection')).toBe('4:a');
});

test("a finding that was gone returns by its fingerprint, and another report's finding never moves", () => {
  expect(paired(scan('4:a 5', { seen: 'formerly' }), '8:a 9')).toBe('4:a new');
  expect(paired(scan('4:a 5:b', { seen: 'elsewhere' }), '4:a 9:b')).toBe('4:a new');
});

const lines = fc.uniqueArray(fc.integer({ min: 1, max: 30 }));
const findings = fc
  .uniqueArray(
    fc
      .tuple(fc.integer({ min: 1, max: 9 }), fc.constantFrom('', ':a', ':b'))
      .map((each) => each.join('')),
  )
  .map((each) => each.join(' '));

test('no earlier finding is paired twice, and a repeated scan pairs each finding with itself', () => {
  fc.assert(
    fc.property(findings, findings, (before, now) => {
      const pairs = pairFindings(scan(now), scan(before));
      expect(new Set(pairs.values()).size).toBe(pairs.size);
      expect(paired(scan(now).toReversed(), now)).toBe(now);
    }),
    { seed: 23, numRuns: 500 },
  );
});

test('lines that are added at the top of a file change no identity', () => {
  fc.assert(
    fc.property(lines, fc.nat(20), (before, added) => {
      const now = before.map((line) => line + added).join(' ');
      expect(paired(scan(before.join(' ')), now)).toBe(before.join(' '));
    }),
    { seed: 24 },
  );
});
