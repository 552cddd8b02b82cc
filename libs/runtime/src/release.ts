import { version } from '../../../package.json';

/** The version of this release of Canopy. */
export const RELEASE: string = version;

export function isOlder(release: string, than: string): boolean {
  return release.localeCompare(than, 'en', { numeric: true }) < 0;
}
