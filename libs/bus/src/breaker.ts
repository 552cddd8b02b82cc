import type { Reply } from '@canopy/contracts';
import type { Logger } from '@canopy/runtime';
import CircuitBreaker from 'opossum';

export type Breaker = CircuitBreaker<[send: () => Promise<Reply>], Reply>;

const FAILURES_IN_A_ROW = 3;

/**
 * A trial call may be lost and have a long deadline. After this time the breaker allows another trial,
 * so that it does not refuse all calls until that deadline.
 */
const TRIAL_LIMIT_MS = 2_000;

/**
 * Creates a circuit breaker that opens after several failures in a row. A breaker based on a
 * percentage of recent calls would be slow to open after a busy period, and slow to close again.
 */
export function createBreaker(name: string, logger: Logger): Breaker {
  const breaker: Breaker = new CircuitBreaker((send) => send(), {
    name,
    // The breaker needs no timeout, because each call has its own deadline.
    timeout: false,
    volumeThreshold: Number.MAX_SAFE_INTEGER,
    resetTimeout: 1_000,
    rollingPercentilesEnabled: false,
    enableSnapshots: false,
  });

  let failures = 0;
  let trial: NodeJS.Timeout | undefined;
  breaker.on('success', () => {
    failures = 0;
    if (!breaker.closed) breaker.close();
  });
  breaker.on('halfOpen', () => {
    clearInterval(trial);
    trial = setInterval(() => {
      if (!breaker.halfOpen) clearInterval(trial);
      else if (!breaker.pendingClose) breaker.open();
    }, TRIAL_LIMIT_MS).unref();
  });
  breaker.on('failure', () => {
    if (++failures >= FAILURES_IN_A_ROW && breaker.closed) breaker.open();
  });
  breaker.on('open', () => logger.warn({ breaker: name }, 'breaker opened'));
  breaker.on('close', () => logger.info({ breaker: name }, 'breaker closed'));
  return breaker;
}
