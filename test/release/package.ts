import { match } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ok } from '../support/client';
import { estate } from '../support/governance';
import { ROOT_TOKEN } from '../support/installation';
import { inScratchFolder } from '../support/scratch';
import { Stack } from '../support/stack';

/* Installs the package in an empty folder, from `npm pack` and from the latest commit by a git URL, and uses it. */

const PROGRAM = `import { Canopy } from 'canopy-orgs/client';
import { CanopyRest } from 'canopy-orgs/rest';

const [url = '', token = '', id = ''] = process.argv.slice(2);
const canopy = new Canopy({ url, token });
const { data } = await new CanopyRest({ url, token }).rest.GET('/api/v4/projects/{id}', { params: { path: { id } } });
const name: string | undefined = data?.name;
// @ts-expect-error: there is no such route, which only real types can know.
void (() => canopy.rest.GET('/api/v4/nonsense'));
console.log(name, await canopy.can('root', 'push_code', { type: 'project', id }));
`;

async function check(folder: string, source: string) {
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  writeFileSync(join(folder, 'program.mts'), PROGRAM);
  run('npm', 'install', '--no-audit', '--no-fund', source, 'typescript@5.9', '@types/node@20');
  match(run('npx', 'canopy', '--version'), /^\d+\.\d+/);
  run('npx', 'tsc', '--strict', '--module', 'nodenext', '--target', 'es2022', 'program.mts');

  const stack = new Stack();
  stack.program = join(folder, 'node_modules/.bin/canopy');
  try {
    await stack.start();
    const { project } = await estate(stack.root);
    match(
      run('node', 'program.mjs', stack.url, ROOT_TOKEN, String(project.id)),
      new RegExp(`^${project.name} true`),
    );
    const [, script] = /<script[^>]* type="module"[^>]* src="([^"]+)"/.exec(
      await ok(stack.anonymous.get('/')),
    );
    for (const path of [script, '/api/docs/swagger-ui-bundle.js'])
      await ok(stack.anonymous.get(path));
  } finally {
    await stack.destroy();
  }
}

void inScratchFolder(async (scratch) => {
  console.log('From npm pack');
  const packed = execFileSync('npm', ['pack', '--silent', '--pack-destination', scratch], {
    encoding: 'utf8',
  });
  await check(join(scratch, 'packed'), join(scratch, packed.trim().split('\n').at(-1)));
  console.log('From a git URL');
  await check(join(scratch, 'cloned'), `git+file://${resolve('.')}`);
  console.log('Both work.');
});
