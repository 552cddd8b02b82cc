import { CLOCK_SKEW_MS } from '@canopy/contracts';
import type { Queries } from './connection';
import { json, raw, sql, type Sql } from './sql';
import type { NewOperation, StoredOperation } from './stored-operation';
import type { Transaction } from './transaction';

function insertion(operations: NewOperation[], queued: boolean, delayMs: number): Sql {
  return sql`
    insert into operations (name, payload, origin, queued, run_after)
    select item ->> 'name', item -> 'payload', item -> 'origin', ${queued},
      now() + ${Math.ceil(delayMs)} * interval '1 millisecond'
    from jsonb_array_elements(${json(operations)}) as item`;
}

/** Stores operations in order. The current call has `graceMs` to run them before the sweep does. */
export function storeOperations(
  tx: Transaction,
  operations: NewOperation[],
  graceMs: number,
): Promise<StoredOperation[]> {
  return tx.rows(sql`${insertion(operations, false, graceMs)} returning *`);
}

export async function finishOperations(tx: Transaction, ids: number[]): Promise<void> {
  await tx.run(sql`delete from operations where id = any (${ids})`);
}

/** Deletes a stored operation that nobody has begun. Returns false if it is too late for that. */
export async function withdrawOperation(tx: Transaction, id: number): Promise<boolean> {
  return (await tx.run(sql`delete from operations where id = ${id} and attempts = 0`)) > 0;
}

/**
 * Marks stored operations as begun, and makes them due as soon as no timed-out call can still
 * commit. Returns false if all of them were already withdrawn or finished.
 */
export async function expediteOperations(tx: Transaction, ids: number[]): Promise<boolean> {
  const updated = await tx.run(sql`
    update operations set attempts = attempts + 1, run_after = now() + ${CLOCK_SKEW_MS + 500} * interval '1 millisecond'
    where id = any (${ids})`);
  return updated > 0;
}

export const OPERATION_BATCH = 20;

export function takeDueOperations(
  queries: Queries,
  { queued, most = OPERATION_BATCH }: { queued: boolean; most?: number },
): Promise<StoredOperation[]> {
  return queries.rows(sql`select * from take_due_operations(${queued}, ${most})`);
}

/** Keeps other replicas away from a queued operation for as long as `take_due_operations` did. */
export async function renewLease(tx: Transaction, id: number): Promise<void> {
  await tx.run(
    sql`update operations set run_after = now() + interval '40 seconds' where id = ${id}`,
  );
}

export async function queueOperations(tx: Transaction): Promise<void> {
  await tx.run(insertion(tx.queued, true, 0));
}

export const MAX_OPERATION_BACKOFF_SECONDS = 600;

/** Schedules a failed operation's retry after 1 s, 2 s, 4 s and so on, up to the longest backoff. */
export async function backOff(tx: Transaction, id: number): Promise<void> {
  await tx.run(sql`
    update operations set run_after = now() + least(2 ^ least(attempts - 1, 10), ${raw(String(MAX_OPERATION_BACKOFF_SECONDS))}) * interval '1 second'
    where id = ${id}`);
}
