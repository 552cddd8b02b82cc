import { ConfigFile } from './config-file';

const resolve = (text: string) =>
  new ConfigFile(text).resolve({ people: [], nodes: [], hiddenIds: [] });

test.each(['', '\n', '---\n', '# Nothing is shared yet.\n'])('%j grants nothing', (text) => {
  expect(resolve(text)).toEqual({ grants: [], warnings: [] });
});

test('a near miss inside a grant is an error that names the right key', () => {
  const text = 'ci_access:\n  groups:\n    - id: ops\n      protectedBranchesOnly: true';
  const message = 'is not a known key. The nearest known key is protected_branches_only';
  expect(() => resolve(text)).toThrow(
    expect.objectContaining({
      remarks: [{ line: 4, field: 'ci_access.groups[0].protectedBranchesOnly', message }],
    }),
  );
});

test.each([
  ['ci-access', '. The nearest known key is ci_access'],
  ['users_access', '. The nearest known key is user_access'],
  ['groups', '. To grant access, put it under ci_access or user_access'],
  ['observability', ''],
])('the warning about the top-level key %s has advice if it is a near miss', (key, advice) => {
  expect(resolve(`${key}: {}`).warnings).toEqual([
    { line: 1, field: key, message: `is not enforced by Canopy${advice}` },
  ]);
});
