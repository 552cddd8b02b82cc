import type { PackedRow, TableChecksums } from '@canopy/contracts';
import type { Queries } from '../connection';
import { raw, sql, type Sql } from '../sql';
import { columnList, firstPage, insertion, type Table } from './tables';

/*
 * A transfer batch is a snapshot of many rows, stored as text in the `parcels` table. It is packed
 * in one transaction at the source, copied a page at a time, and unpacked in one transaction at the
 * target.
 */

const ANALYZE_FROM_ROWS = 2_000;

/** Adds a table's matching rows to the transfer batch. `condition` refers to the table as `t`. */
export async function packRows(
  tx: Queries,
  { name }: Table,
  condition: Sql = sql`true`,
): Promise<void> {
  await tx.run(
    sql`insert into parcels (table_name, image) select ${name}, t::text from ${raw(name)} t where ${condition}`,
  );
}

export function readTransferBatch(tx: Queries, after: number): Promise<PackedRow[]> {
  const rest = sql`select id, table_name as "table", image as "row" from parcels where id > ${after} order by id`;
  return tx.rows(firstPage(rest, sql`length("row")`));
}

export async function writeTransferBatch(tx: Queries, rows: PackedRow[]): Promise<void> {
  await tx.run(sql`
    insert into parcels (id, table_name, image)
    select * from unnest(${rows.map(({ id }) => id)}::bigint[], ${rows.map(({ table }) => table)}::text[], ${rows.map(({ row }) => row)}::text[])`);
}

export function imagesOf({ name }: Pick<Table, 'name'>): Sql {
  return sql`select image from parcels where table_name = ${name}`;
}

/**
 * Inserts one table's rows from the transfer batch, and returns how many were inserted. With
 * `overlapping`, rows that already exist are skipped.
 */
export function unpackRows(
  tx: Queries,
  table: Table,
  { overlapping = false } = {},
): Promise<number> {
  return tx.run(
    sql`${insertion(table, imagesOf(table))} ${raw(overlapping ? 'on conflict do nothing' : '')}`,
  );
}

/**
 * Prepares the transaction for a bulk change. PostgreSQL checks foreign keys with cached plans,
 * which may use sequential scans if they were made while the tables were nearly empty.
 */
export async function expectManyRows(tx: Queries): Promise<void> {
  await Promise.all([tx.run(sql`set local enable_seqscan = off`), tx.run(sql`discard plans`)]);
}

export async function analyzeIfManyRows(tx: Queries, added: number): Promise<void> {
  await tx.run(sql`set local enable_seqscan = on`);
  if (added >= ANALYZE_FROM_ROWS) await tx.run(sql`select analyze_tables()`);
}

export async function dropTransferBatch(tx: Queries): Promise<void> {
  await tx.run(sql`delete from parcels`);
}

function tallyOf(tx: Queries, rows: Sql): Promise<string> {
  return tx.value(
    sql`select count(*) || ' ' || coalesce(sum(hash_record_extended(r, 0)), 0) from (${rows}) as tallied (r)`,
  );
}

export function checksumTransferBatch(tx: Queries): Promise<string> {
  return tallyOf(tx, sql`select (table_name, image) from parcels`);
}

/**
 * Returns each table's row count and checksum. With `logsSincePacking`, only the rows added to an
 * append-only table since packing are counted, so a long log does not slow this down.
 */
export async function tallyTables(
  tx: Queries,
  tables: Table[],
  { logsSincePacking = false } = {},
): Promise<TableChecksums> {
  const tally: TableChecksums = {};
  for (const { name, key, isLog } of tables) {
    const table = raw(name);
    const gained = sql`
      select found.t from (select after::${table} as r from changes where table_name = ${name} offset 0) as added
      cross join lateral (select t from ${table} t where (${columnList(key, 't.')}) = (${columnList(key, '(r).')}) offset 0) as found`;
    tally[name] = await tallyOf(
      tx,
      isLog && logsSincePacking ? gained : sql`select t from ${table} t`,
    );
  }
  return tally;
}
