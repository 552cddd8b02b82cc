import { join } from 'node:path';

/** This file runs as part of `dist/apps/cli/main.js`. */
const APPS = join(__dirname, '..');

/** Apps never import each other, so the command starts the others as the programs that they are. */
export function programOf(app: string, entry: 'main' | 'migrate'): string {
  return join(APPS, app, `${entry}.js`);
}

export function deployFile(path: string): string {
  return join(APPS, '..', '..', 'deploy', path);
}
