import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats `check` until it neither throws nor answers with false, and gives what it answered. */
export async function eventually<T>(
  check: () => T | Promise<T>,
  limitMs = 60_000,
  longestPauseMs = 400,
): Promise<T> {
  const limit = Date.now() + limitMs;
  // Each look costs processor time that what it waits for needs.
  for (let pauseMs = 25; ; pauseMs = Math.min(pauseMs * 1.5, longestPauseMs)) {
    try {
      const result = await check();
      if (result !== false) return result;
      throw new Error(`It never became true: ${check}`);
    } catch (error) {
      if (Date.now() > limit) throw error;
    }
    await sleep(pauseMs);
  }
}
