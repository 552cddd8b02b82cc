import { setTimeout as sleep } from 'node:timers/promises';
import { AUTHENTICATION_REUSE_MS } from '@canopy/contracts';

/** Covers timers that fire a little early, and clocks that run at slightly different rates. */
const MARGIN_MS = 10;

/** Call after committing anything that changes an authentication, and before replying. */
export function waitOutAuthenticationReuse(): Promise<void> {
  return sleep(AUTHENTICATION_REUSE_MS + MARGIN_MS);
}
