import type { RelocationState } from '@canopy/contracts';
import type { Queries } from '../connection';
import { raw, sql } from '../sql';
import type { Table } from './tables';

/** Returns the organization in scope to the normal state, in which it is not being relocated. */
export async function resetRelocationState(tx: Queries): Promise<void> {
  await tx.run(
    sql`update residences set state = 'resident', elsewhere = null, readable_until = null`,
  );
}

/**
 * Stores the organization's relocation state, and in `elsewhere` the cell that takes its calls. With
 * `readLeaseMs`, a frozen organization can be read here for only that long.
 */
export async function setRelocationState(
  tx: Queries,
  state: RelocationState,
  elsewhere: string | null,
  readLeaseMs: number | null = null,
): Promise<void> {
  await tx.run(sql`update residences set state = ${state}, elsewhere = ${elsewhere},
    readable_until = clock_timestamp() + ${readLeaseMs} * interval '1 millisecond'`);
}

/** Waits for the organization's running writes, and blocks new ones until this transaction ends. */
export async function waitForWriters(tx: Queries): Promise<void> {
  await tx.run(sql`select outlast_writers()`);
}

/** Waits for the organization's ordinary transactions, and blocks new ones until this one ends. */
export async function waitForReaders(tx: Queries): Promise<void> {
  await tx.run(sql`select outlast_readers()`);
}

/** Lets the groups and projects that were frozen for a transfer accept writes again. */
export async function unfreezeAllNodes(tx: Queries): Promise<void> {
  await tx.run(sql`delete from held_nodes`);
}

export async function dropStoredOperations(tx: Queries): Promise<void> {
  await tx.run(sql`delete from operations`);
}

/** Returns whether the organization in scope has a stored operation, or a row in any table. */
export function hasAnyRows(tx: Queries, tables: Table[]): Promise<boolean> {
  const names = [...tables.map(({ name }) => name), 'operations'];
  return tx.value(
    sql`select ${raw(names.map((name) => `exists (select from ${name})`).join(' or '))}`,
  );
}
