import fc from 'fast-check';
import { nearestKey } from './nearest-key';

const KNOWN = [
  'id',
  'branches',
  'branch_type',
  'license_types',
  'license_states',
  'severity_levels',
  'approvals_required',
  'match_on_inclusion_license',
];

test.each([
  ['branch-type', 'branch_type'],
  ['severityLevels', 'severity_levels'],
  ['Branches', 'branches'],
  ['licence_types', 'license_types'],
  ['severity', 'severity_levels'],
  ['required_approvals', 'approvals_required'],
  ['match_on_inclusion', 'match_on_inclusion_license'],
  ['project_id', 'id'],
  ['colour', undefined],
  ['--', undefined],
  ['x'.repeat(100_000), undefined],
])('a key is matched to the known key that it resembles (%#)', (key, meant) => {
  expect(nearestKey(key, KNOWN)).toBe(meant);
});

test('a key with one letter dropped, doubled or swapped leads back to the key', () => {
  const slips = [
    (key: string, at: number) => key.slice(0, at) + key.slice(at + 1),
    (key: string, at: number) => key.slice(0, at + 1) + key.slice(at),
    (key: string, at: number) =>
      key.slice(0, at) + key.charAt(at + 1) + key.charAt(at) + key.slice(at + 2),
  ];
  fc.assert(
    fc.property(fc.constantFrom(...KNOWN), fc.constantFrom(...slips), fc.nat(), (key, slip, at) => {
      expect(nearestKey(slip(key, at % key.length), KNOWN)).toBe(key);
    }),
    { seed: 1, numRuns: 500 },
  );
});
