import { setTimeout as sleep } from 'node:timers/promises';
import { AUTHENTICATION_REUSE_MS } from '@canopy/contracts';

/**
 * Extra waiting time that allows for timers that fire a little early, and for clocks that run at
 * slightly different rates.
 */
const MARGIN_MS = 10;

/**
 * Waits until every authentication that a gateway has cached so far has expired. Call this function
 * after committing a change to an account, a session or a token, and before replying.
 */
export function waitOutAuthenticationReuse(): Promise<void> {
  return sleep(AUTHENTICATION_REUSE_MS + MARGIN_MS);
}

/**
 * The last use of a token or a session is stored at most once in this period, so that most requests
 * do not write to the cluster's database.
 */
const USE_RESOLUTION_MS = 10 * 60_000;

export function isUseDue(lastUsedAt: string | null): boolean {
  return !lastUsedAt || Date.now() - Date.parse(lastUsedAt) > USE_RESOLUTION_MS;
}
