import fc from 'fast-check';
import {
  emailProblem,
  nodeNameProblem,
  nodePathProblem,
  organizationPathProblem,
  pathFromName,
  personalPath,
  usernameProblem,
} from '.';

test.each(['ab', 'A.b-c_d', '42', 'a'.repeat(255)])('%.20s is a path', (path) => {
  expect(nodePathProblem('group', path, null)).toBeNull();
});

test.each([
  'a',
  '-ab',
  'ab.',
  'a--b',
  'a b',
  'é',
  'a/b',
  'ab.GIT',
  'API',
  'a-deletion_scheduled-7',
  'a'.repeat(256),
])('%.20s is not a top-level path', (path) => {
  expect(nodePathProblem('group', path, null)).toEqual(expect.any(String));
});

test('the top level, the levels below, usernames and organizations each reserve their own names', () => {
  expect([
    nodePathProblem('group', 'api', 'acme'),
    nodePathProblem('group', 'tree', null),
    nodePathProblem('project', 'x', 'acme'),
  ]).toEqual([null, null, null]);
  for (const problem of [
    nodePathProblem('project', 'Tree', 'acme'),
    nodePathProblem('project', 'folders', 'acme/environments'),
    usernameProblem('admin.pat'),
    organizationPathProblem('tree'),
  ]) {
    expect(problem).toMatch(/reserved/);
  }
  expect(organizationPathProblem('2030')).toMatch(/digits/);
});

test('names may be in any script, but hold no markup', () => {
  for (const name of ['조직', 'Équipe (Paris)', 'हिन्दी', '🌳 Forest', '_x'])
    expect(nodeNameProblem('group', name)).toBeNull();
  for (const name of ['', ' a', '<b>', 'a\nb', 'C++'])
    expect(nodeNameProblem('group', name)).toEqual(expect.any(String));
  expect(nodeNameProblem('project', 'C++')).toBeNull();
});

test('a path made from a name keeps a valid one, and is otherwise a slug', () => {
  expect(['My.App', 'My App', 'Équipe + Co', '조직'].map(pathFromName)).toEqual([
    'My.App',
    'my-app',
    'equipe-co',
    '',
  ]);
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (name) =>
      /^$|^[a-z\d]+([._-][a-z\d]+)*$/i.test(pathFromName(name)),
    ),
    { seed: 1 },
  );
});

test.each([
  ['Øst Łódź', 'ost-lodz'],
  ['Þórður Æsir', 'thordur-aesir'],
  ['GROẞE Straße', 'grosse-strasse'],
  ['Đà Nẵng Işık', 'da-nang-isik'],
])('the path made from %s spells every letter in ASCII', (name, path) => {
  expect(pathFromName(name)).toBe(path);
});

test('a personal path away from home is one that nobody can choose', () => {
  const account = { username: 'pat', homeOrganizationId: 1 };
  expect([personalPath(account, 1), personalPath(account, 7)]).toEqual(['pat', 'pat~7']);
  expect(usernameProblem('pat~7')).not.toBeNull();
});

test('an email address is one mailbox, with no room for another header or recipient', () => {
  expect(['pat+x@example.com', "o'neil@例え.jp"].map(emailProblem)).toEqual([null, null]);
  for (const email of ['pat', 'a@b@c', 'a@b.c, d@e.f', 'a@b.c\nBcc: d@e.f', 'Pat <a@b.c>'])
    expect(emailProblem(email)).toBe('is invalid');
});
