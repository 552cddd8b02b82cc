import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/**
 * The path of the Chromium executable: `CANOPY_CHROMIUM` if it is set, or else `chromium` on the
 * PATH. The value is undefined if Chromium is not installed.
 */
export const CHROMIUM =
  process.env.CANOPY_CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'chromium'))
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
