import { toLicense } from '../model/licenses';
import { forbiddenBy } from './license-finding';

const passes = (rule: object, texts: string[], purl = 'pkg:npm/%40acme/tool@1.0.0') =>
  forbiddenBy(rule as never)({
    name: 'tool',
    version: '1.0.0',
    purl,
    licenses: texts.map((text) => toLicense(text, null)),
  }).length === 0;

test.each([
  [['MIT'], true, true],
  [['The Apache License, Version 2.0'], true, true],
  [['GPL-3.0'], false, false],
  [['MIT OR GPL-3.0-only'], true, true],
  [['(MIT AND GPL-3.0-only)'], false, false],
  [['MIT', 'GPL-3.0-only'], false, false],
  [['ISC OR (MIT AND GPL-3.0-only)'], true, false],
  [['gpl-3.0-only AND Foo'], false, false],
  [['BSD or Apache License, Version 2.0'], true, true],
  [['BSD'], true, false],
  [[], true, false],
])(
  '%j: passes a ban on the GPL %s, and a list of MIT and Apache %s',
  (texts, notDenied, allowed) => {
    expect(
      passes(
        {
          match_on_inclusion_license: true,
          license_types: ['GNU General Public License v3.0 only'],
        },
        texts,
      ),
    ).toBe(notDenied);
    expect(
      passes({ licenses: { allowed: [{ name: 'MIT License' }, { name: 'Apache-2.0' }] } }, texts),
    ).toBe(allowed);
  },
);

test("a retired id is its successor's licence", () => {
  expect(passes({ licenses: { denied: [{ name: 'AGPL-3.0-only' }] } }, ['AGPL-3.0'])).toBe(false);
});

test('free text and no licence at all are both unknown', () => {
  const rule = { match_on_inclusion_license: true, license_types: ['unknown'] };
  expect([['BSD'], [], ['MIT']].map((texts) => passes(rule, texts))).toEqual([false, false, true]);
});

test.each([
  ['pkg:npm/@acme/tool@1.0.0', true],
  ['pkg:npm/%40acme/tool@1.0', false],
  ['pkg:npm/@acme/tool@', true],
  ['pkg:npm/@acme/to@', false],
  ['pkg:npm/@acme/to', true],
])('the exception %s exempts the package: %s', (pattern, exempt) => {
  const entries = [{ name: 'MIT', packages: { excluding: { purls: [pattern] } } }];
  expect(passes({ licenses: { denied: entries } }, ['MIT'])).toBe(exempt);
  expect(passes({ licenses: { allowed: entries } }, ['MIT'])).toBe(!exempt);
});
