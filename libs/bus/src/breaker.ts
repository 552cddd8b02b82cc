import type { Reply } from '@canopy/contracts';
import type { Logger } from '@canopy/runtime';
import CircuitBreaker from 'opossum';

export type Breaker = CircuitBreaker<[send: () => Promise<Reply>], Reply>;

const FAILURES_IN_A_ROW = 3;

/**
 * Opens on failures in a row. A share of recent calls would be slow to notice an outage after a
 * busy spell, and slow to forget one afterwards.
 */
export function createBreaker(name: string, logger: Logger): Breaker {
  const breaker: Breaker = new CircuitBreaker((send) => send(), {
    name,
    // Each call has its own deadline.
    timeout: false,
    volumeThreshold: Number.MAX_SAFE_INTEGER,
    resetTimeout: 1_000,
    rollingPercentilesEnabled: false,
    enableSnapshots: false,
  });

  let failures = 0;
  breaker.on('success', () => (failures = 0));
  breaker.on('failure', () => {
    if (++failures >= FAILURES_IN_A_ROW && breaker.closed) breaker.open();
  });
  breaker.on('open', () => logger.warn({ breaker: name }, 'breaker opened'));
  breaker.on('close', () => logger.info({ breaker: name }, 'breaker closed'));
  return breaker;
}
