import { BACKUP_BARRIER, raw, sql } from '@canopy/database';
import type { Session } from '../connections/session';

/**
 * Takes a database's backup barrier, which waits up to a second for running transactions and makes
 * new ones wait. The idle timeouts make PostgreSQL end the connection, and so release the barrier,
 * if this process stalls.
 */
export async function lock({ connection }: Session): Promise<void> {
  await connection.query(
    `set lock_timeout = '1s'; set idle_session_timeout = '15s'; set idle_in_transaction_session_timeout = '15s'; select pg_advisory_lock(${BACKUP_BARRIER})`,
  );
}

export async function unlock(session: Session): Promise<void> {
  await session.run(sql`select pg_advisory_unlock(${raw(BACKUP_BARRIER)})`);
}

/** Switches off the timeouts that were set when the backup barrier was taken. */
export async function clearTimeouts({ connection }: Session): Promise<void> {
  await connection.query(
    'set lock_timeout = 0; set idle_session_timeout = 0; set idle_in_transaction_session_timeout = 0',
  );
}

/**
 * Begins a read-only transaction. PostgreSQL takes a transaction's snapshot at its first query, so
 * an empty `select` follows at once.
 */
export async function beginSnapshot({ connection }: Session): Promise<void> {
  await connection.query('begin isolation level repeatable read read only; select');
}

/**
 * Rolls back the snapshot's transaction. The rollback also undoes the clearing of the idle timeout,
 * so that timeout is reset afterwards.
 */
export async function abandonSnapshot({ connection }: Session): Promise<void> {
  await connection.query('rollback; reset idle_session_timeout');
}
