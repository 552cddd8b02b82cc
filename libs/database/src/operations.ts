import { CLOCK_SKEW_MS, originOf } from '@canopy/contracts';
import type { Queries } from './connection';
import { json, raw, sql } from './sql';
import type { StoredOperation } from './stored-operation';
import type { Transaction } from './transaction';

/** Stores an operation. The current call has `graceMs` to run it before the sweep does. */
export function storeOperation(
  tx: Transaction,
  { name, payload }: Pick<StoredOperation, 'name' | 'payload'>,
  graceMs: number,
): Promise<StoredOperation> {
  return tx.one(sql`
    insert into operations (name, payload, origin, run_after)
    values (${name}, ${json(payload)}, ${json(originOf(tx.scope))},
      now() + ${Math.ceil(graceMs)} * interval '1 millisecond')
    returning *`);
}

export async function finishOperation(tx: Transaction, id: number): Promise<void> {
  await tx.run(sql`delete from operations where id = ${id}`);
}

/** Deletes a stored operation that nobody has begun. Returns false if it is too late for that. */
export async function withdrawOperation(tx: Transaction, id: number): Promise<boolean> {
  return (await tx.run(sql`delete from operations where id = ${id} and attempts = 0`)) > 0;
}

/**
 * Marks a stored operation as begun, and makes it due as soon as no timed-out call can still
 * commit. Returns false if the operation was already withdrawn or finished.
 */
export async function expediteOperation(tx: Transaction, id: number): Promise<boolean> {
  const updated = await tx.run(sql`
    update operations set attempts = attempts + 1, run_after = now() + ${CLOCK_SKEW_MS + 500} * interval '1 millisecond'
    where id = ${id}`);
  return updated > 0;
}

export const OPERATION_BATCH = 20;

export function takeDueOperations(
  queries: Queries,
  { queued }: { queued: boolean },
): Promise<StoredOperation[]> {
  return queries.rows(sql`select * from take_due_operations(${queued}, ${OPERATION_BATCH})`);
}

export async function queueOperations(tx: Transaction): Promise<void> {
  await tx.run(sql`
    insert into operations (name, payload, origin, queued, run_after)
    select item ->> 'name', item -> 'payload', ${json(originOf(tx.scope))}, true, now()
    from jsonb_array_elements(${json(tx.queued)}) as item`);
}

export const MAX_OPERATION_BACKOFF_SECONDS = 600;

/** Schedules a failed operation's retry after 1 s, 2 s, 4 s and so on, up to the longest backoff. */
export async function backOff(tx: Transaction, id: number): Promise<void> {
  await tx.run(sql`
    update operations set run_after = now() + least(2 ^ least(attempts - 1, 10), ${raw(String(MAX_OPERATION_BACKOFF_SECONDS))}) * interval '1 second'
    where id = ${id}`);
}
