import { applying, LOCKS, ping, raw, tryLock, type Database } from '@canopy/database';

const BEAT_MS = 1_000;

/** If the leader stalls or is cut off for this long, PostgreSQL ends its session and frees the lock. */
const SILENCE_LIMIT_MS = 5_000;

/**
 * Runs `work` unless another replica is running it, and returns whether it ran. The lock is held by an
 * open transaction, which also works through a pooler in transaction mode. `work` must end soon after
 * its signal is aborted, which means that the lock has been lost.
 */
export function asOnlyConsumer(
  database: Database,
  name: string,
  work: (lost: AbortSignal) => Promise<void>,
): Promise<boolean> {
  return database.unscopedTransaction(async (queries) => {
    if (!(await tryLock(queries, LOCKS.eventConsumer(name)))) return false;
    const settings = { idle_in_transaction_session_timeout: SILENCE_LIMIT_MS };
    await queries.run(raw(applying(settings, 'transaction')));
    const lost = new AbortController();
    const beat = setInterval(() => void ping(queries).catch(() => lost.abort()), BEAT_MS);
    await work(lost.signal).finally(() => clearInterval(beat));
    return true;
  });
}
