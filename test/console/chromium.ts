import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const FOLDERS = (process.env.PATH ?? '').split(delimiter);

/**
 * The path of the browser for the tests, or undefined if none is installed. Chromium's headless
 * shell is preferred, because it needs less processor time.
 */
export const CHROMIUM =
  process.env.CANOPY_CHROMIUM ||
  ['chromium-headless-shell', 'chromium']
    .flatMap((name) => FOLDERS.map((folder) => join(folder, name)))
    .find((file) => existsSync(file));

/** Launches Chromium with its background network traffic, such as updates and sync, disabled. */
export function launchChromium() {
  return chromium.launch({
    executablePath: CHROMIUM,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
    ],
  });
}
