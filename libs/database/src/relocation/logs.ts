import type { Queries } from '../connection';
import { all, raw, sql } from '../sql';
import { columnList, firstPage, insertion, type Table } from './tables';

/* A log's rows never change and refer to nothing, so they go straight across, ahead of the rest. */

/** `after` is the last row of the page before. */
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

/** What the logs gained while they were being read. Some of it has gone across already. */
export async function packNewLogRows(tx: Queries, tables: Table[]): Promise<void> {
  const logs = tables.filter(({ isLog }) => isLog).map(({ name }) => name);
  await tx.run(
    sql`insert into parcels (table_name, image) select table_name, after from changes where table_name = any (${logs}) and after is not null`,
  );
}
