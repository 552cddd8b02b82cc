import type { Queries } from '../connection';
import { all, raw, sql } from '../sql';
import { columnList, firstPage, insertion, type Table } from './tables';

/*
 * A log is an append-only table. Its rows never change and have no foreign keys, so a move copies
 * them directly to the new cell, before the other tables.
 */

/** Reads one page of an append-only table as text. `after` is the previous page's last row. */
export function readLog(
  tx: Queries,
  { name, key }: Table,
  after: string | null,
): Promise<string[]> {
  const table = raw(name);
  const keyOfLast = key
    .map((column) => sql`(${after}::${table}).${raw(column)}`)
    .reduce((a, b) => sql`${a}, ${b}`);
  const follows = after !== null && sql`(${raw(key.join(', '))}) > (${keyOfLast})`;
  const rest = sql`select t::text as image from ${table} t where ${all(follows)} order by ${columnList(key)}`;
  return tx.column(firstPage(rest, sql`length(image)`));
}

export async function writeLog(tx: Queries, table: Table, rows: string[]): Promise<void> {
  await tx.run(
    sql`${insertion(table, sql`select unnest(${rows}::text[])`)} on conflict do nothing`,
  );
}

/**
 * Adds to the transfer batch the rows that were appended to logs while those were being copied.
 * Some of these rows may have been copied already.
 */
export async function packNewLogRows(tx: Queries, tables: Table[]): Promise<void> {
  const logs = tables.filter(({ isLog }) => isLog).map(({ name }) => name);
  await tx.run(
    sql`insert into parcels (table_name, image) select table_name, after from changes where table_name = any (${logs}) and after is not null`,
  );
}
