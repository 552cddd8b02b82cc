import { BACKUP_BARRIER } from '@canopy/database';
import type { Session } from '../connections/session';

/**
 * Begins a transaction that holds a database's backup barrier. Taking the barrier waits up to a second
 * for running transactions, and makes new ones wait. The idle timeout makes PostgreSQL end the
 * connection, and so release the barrier, if this process stalls.
 */
export async function lock({ connection }: Session): Promise<void> {
  await connection.query(
    `begin; set local lock_timeout = '1s'; set local idle_in_transaction_session_timeout = '15s'; select pg_advisory_xact_lock(${BACKUP_BARRIER})`,
  );
}

/**
 * Begins a read-only transaction that may last for any time. PostgreSQL takes a transaction's snapshot
 * at its first query, so an empty `select` follows at once.
 */
export async function beginSnapshot({ connection }: Session): Promise<void> {
  await connection.query(
    'begin isolation level repeatable read read only; set local idle_in_transaction_session_timeout = 0; set local statement_timeout = 0; select',
  );
}

/** Ends the transaction that `lock` or `beginSnapshot` began, if there is one. */
export async function end({ connection }: Session): Promise<void> {
  await connection.query('rollback');
}
