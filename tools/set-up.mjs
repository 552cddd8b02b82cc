// Installs and builds whatever is missing or stale. It imports nothing that needs installing.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesIn(join(path, name)));
}

function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

function step({ title, inputs, stamp, command: [program, ...args] }) {
  const wanted = fingerprint(inputs);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;

  console.error(`${title}…`);
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) {
    console.error(`${title} failed:\n${error?.message ?? stdout + stderr}`);
    process.exit(1);
  }
  writeFileSync(stamp, wanted);
}

// npm passes --installed from its own install, which must not begin another.
if (!process.argv.includes('--installed'))
  step({
    title: 'Installing packages',
    inputs: ['package-lock.json'],
    stamp: 'node_modules/.canopy-installed',
    command: [
      'npm',
      'ci',
      '--include=dev',
      '--ignore-scripts',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
    ],
  });
step({
  title: 'Building',
  inputs: ['apps', 'libs', 'tools', 'package.json', 'package-lock.json', 'tsconfig.base.json'],
  stamp: 'dist/.built',
  command: ['npm', 'run', 'build'],
});
