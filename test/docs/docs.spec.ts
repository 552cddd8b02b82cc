import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pages } from './sections';

/** The formatter pads tables, which changes nothing that they say. */
const unpadded = (text: string) => text.replace(/ +/g, ' ').replace(/-{3,}/g, '---');

test.each(pages())(
  '$path agrees with the code; if not, run `npm run generate`',
  ({ current, wanted }) => {
    expect(unpadded(current)).toBe(unpadded(wanted));
  },
);

test("the client's types agree with the routes and events; if not, run `npm run generate`", () => {
  expect(() =>
    execFileSync(process.execPath, ['tools/client-types.mjs', '--check'], { stdio: 'pipe' }),
  ).not.toThrow();
});

test('every link between files leads somewhere, and the README lists every page', () => {
  const readme = { path: 'README.md', current: readFileSync('README.md', 'utf8') };
  const contributing = {
    path: 'CONTRIBUTING.md',
    current: readFileSync('CONTRIBUTING.md', 'utf8'),
  };
  const targets = [readme, contributing, ...pages()].flatMap(({ path, current }) =>
    [...current.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) =>
      join(dirname(path), target),
    ),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  expect(pages().filter(({ path }) => !readme.current.includes(`(${path})`))).toEqual([]);
});
