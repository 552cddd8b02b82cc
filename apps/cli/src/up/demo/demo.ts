import { randomBytes } from 'node:crypto';
import { StartError } from '@canopy/runtime';
import type { Secrets } from '../../servers/secrets';
import type { ServerGroups } from '../../servers/server-group';
import { asRoot } from './as-root';
import { ROLES_TO_TRY } from './data';
import { DemoLoader } from './load';

const PASSWORD = 'demo/password';
const LOADED = 'demo/loaded';

/**
 * Loads the demo data unless this data folder already has it, and returns the lines of text that
 * tell the user how to sign in.
 */
export async function provideDemo(
  url: string,
  serverGroups: ServerGroups,
  secrets: Secrets,
): Promise<string[]> {
  const password =
    secrets.find(PASSWORD) ?? secrets.set(PASSWORD, `acorn-${randomBytes(6).toString('hex')}`);
  if (!secrets.find(LOADED)) {
    await asRoot(serverGroups, 'Loading the demo', (token) =>
      new DemoLoader(url, token).load(password),
    ).catch(({ message }: Error) => {
      throw new StartError(
        `The demo could not be loaded: ${message}. Try it with a new --data-dir.`,
      );
    });
    secrets.set(LOADED, new Date().toISOString());
  }
  return [
    `The demo. Open ${url} and sign in with the password ${password} as:`,
    ...Object.entries(ROLES_TO_TRY).map(([username, role]) => `${username.padEnd(10)} ${role}`),
  ];
}
