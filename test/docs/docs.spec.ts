import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pages } from './sections';

/** Removes the padding that the formatter adds to tables, so that texts can be compared. */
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

test('the lists of classes, exports and event subjects agree with the source; if not, run `npm run generate`', () => {
  expect(() =>
    execFileSync(process.execPath, ['tools/registrations.mjs', '--check'], { stdio: 'pipe' }),
  ).not.toThrow();
});

/** Returns a Markdown file's text without its code blocks, where `#` and `](` mean something else. */
function proseOf(path: string) {
  return readFileSync(path, 'utf8').replace(/^ *```.*?^ *```$/gms, '');
}

/** Returns the links from a Markdown file to files of the repository, the file itself included. */
function linksOf(path: string) {
  return [...proseOf(path).matchAll(/\]\((?!https?:|mailto:)([^)#]*)(?:#([^)]*))?\)/g)].map(
    ([, file, anchor]) => ({ from: path, to: file ? join(dirname(path), file) : path, anchor }),
  );
}

/** Returns the anchors that GitHub gives to the headings of a Markdown file. */
function anchorsOf(path: string) {
  return [...proseOf(path).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** Returns the files that the first column of a README's tables links to. */
function listedIn(readme: string) {
  return [...proseOf(readme).matchAll(/^\| \[.+?\]\((.+?)\)/gm)].map(([, file]) =>
    join(dirname(readme), file),
  );
}

const SECTIONS = ['start', 'use', 'integrate', 'operate', 'develop'].map(
  (section) => `docs/${section}/README.md`,
);
const manual = pages().map(({ path }) => path);

test('the README lists the five sections of the manual', () => {
  expect(listedIn('README.md')).toEqual(SECTIONS);
});

test("every page is listed once, in a section's README", () => {
  expect([...SECTIONS, ...SECTIONS.flatMap(listedIn)].sort()).toEqual([...manual].sort());
});

test('every link leads to a file, and every anchor to a heading', () => {
  const topLevel = readdirSync('.').filter((name) => name.endsWith('.md'));
  const broken = [...topLevel, ...manual]
    .flatMap(linksOf)
    .filter(({ to, anchor }) => !existsSync(to) || (anchor && !anchorsOf(to).includes(anchor)));
  expect(broken).toEqual([]);
});
