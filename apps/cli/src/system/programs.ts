import { join } from 'node:path';

/**
 * The folder `dist/apps`. The CLI is bundled into the one file `dist/apps/cli/main.js`, so
 * `__dirname` is `dist/apps/cli` wherever this source file lies.
 */
const APPS = join(__dirname, '..');

/**
 * Returns the path of another app's built entry file. Apps never import each other's source, so the
 * CLI starts them from their built files.
 */
export function programOf(app: string, entry: 'main' | 'migrate'): string {
  return join(APPS, app, `${entry}.js`);
}

export function deployFile(path: string): string {
  return join(APPS, '..', '..', 'deploy', path);
}
