import { nodeNameProblem, nodePathProblem, usernameProblem } from '@canopy/policy';
import fc from 'fast-check';
import { fitNames, usernamesFor, type Sibling } from './naming';

const project = (id: number, path: string, name = 'Name ' + id): Sibling => ({
  kind: 'project',
  id,
  path,
  name,
});

test.each([
  ['api', 'api'],
  ['_old__api_', 'old-api'],
  ['.dotfiles', 'dotfiles'],
  ['site.git', 'site-git'],
  ['tree', 'tree-7'],
  ['Søren-Łąka', 'Soren-Laka'],
  ['---', 'project-7'],
])('the path %s becomes %s', (path, wanted) => {
  expect(fitNames([project(7, path)], 'acme')[0].path).toBe(wanted);
});

test('a path that is valid keeps its place, even against an earlier one that is mended into it', () => {
  expect(fitNames([project(1, 'a--b'), project(2, 'A-b')], 'acme').map(({ path }) => path)).toEqual(
    ['a-b-1', 'A-b'],
  );
});

test('a top-level path of digits is mended, since it would be read as an id', () => {
  expect(fitNames([{ ...project(7, '2024'), kind: 'group' }], null)[0].path).toBe('2024-7');
});

const awkward = fc.string({
  unit: fc.constantFrom(...'aA1._- /é@(+', 'git', 'new', 'admin'),
  maxLength: 6,
});

test('whatever siblings are called, they end with valid names and paths that do not collide', () => {
  const sibling = fc.record({
    kind: fc.constantFrom<Sibling['kind']>('group', 'project'),
    name: awkward,
    path: awkward,
  });
  fc.assert(
    fc.property(fc.array(sibling, { maxLength: 12 }), (given) => {
      const siblings = given.map((each, at) => ({ ...each, id: at + 1 }));
      const fitted = fitNames(siblings, 'acme').map((each, at) => ({
        ...each,
        kind: siblings[at].kind,
      }));

      expect(
        fitted.filter(
          ({ kind, name, path }) =>
            nodeNameProblem(kind, name) ?? nodePathProblem(kind, path, 'acme'),
        ),
      ).toEqual([]);
      expect(new Set(fitted.map(({ path }) => path.toLowerCase())).size).toBe(given.length);
      expect(new Set(fitted.map(({ kind, name }) => kind + name)).size).toBe(given.length);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('everyone has a valid username to try', () => {
  fc.assert(
    fc.property(awkward, (username) =>
      expect(usernameProblem(usernamesFor({ id: 3, username }, 'abc')[0])).toBeNull(),
    ),
    { seed: 1 },
  );
});
