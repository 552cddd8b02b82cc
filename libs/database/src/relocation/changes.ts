import type { RowChange } from '@canopy/contracts';
import type { Queries } from '../connection';
import { raw, sql, type Sql } from '../sql';
import { columnList, firstPage, insertion, tableNamed, type Table } from './tables';

/*
 * While an organization is moving out of a cell, triggers record each change to its rows. A change
 * is recorded while its row locks are held, so replaying the changes in the order of their ids
 * satisfies every constraint.
 */

/**
 * The columns of stored operations that move with an organization. The id is left out, because it
 * is unique only within one database.
 */
const OPERATIONS = {
  name: 'operations',
  columns: ['name', 'payload', 'origin', 'queued', 'attempts', 'run_after', 'created_at'],
};

/**
 * Records the organization's stored operations as changes, so that they move with it. Call this
 * only after the organization is frozen.
 */
export async function recordOperations(tx: Queries): Promise<void> {
  await tx.run(
    sql`insert into changes (table_name, after) select ${OPERATIONS.name}, o::text from operations o order by id`,
  );
}

export function takeChanges(tx: Queries): Promise<RowChange[]> {
  const waiting = sql`select id, coalesce(length(before), 0) + coalesce(length(after), 0) as size from changes where not shipped order by id`;
  return tx.rows(sql`
    with taken as (
      update changes set shipped = true where id = any (array(select id from (${firstPage(waiting, sql`size`)}) as page))
      returning id, table_name as "table", before, after)
    select * from taken order by id`);
}

export async function dropChanges(tx: Queries): Promise<void> {
  await tx.run(sql`delete from changes`);
}

function statementFor(table: Table, before: string, after: string | null): Sql {
  const name = raw(table.name);
  const fieldsOf = (image: string, columns: string[]): Sql =>
    sql`select ${columnList(columns, '(r).')} from (select ${image}::${name} as r offset 0) as parsed`;
  const isThatRow = sql`(${columnList(table.key)}) = (${fieldsOf(before, table.key)})`;
  return after === null
    ? sql`delete from ${name} where ${isThatRow}`
    : sql`update ${name} set (${columnList(table.columns)}) = (${fieldsOf(after, table.columns)}) where ${isThatRow}`;
}

export async function replayChanges(
  tx: Queries,
  tables: Table[],
  changes: RowChange[],
): Promise<void> {
  let added: string[] = [];
  for (const [at, { table: name, before, after }] of changes.entries()) {
    if (before !== null) {
      await tx.rows(
        statementFor(tableNamed(tables, name), before, after),
        `replay ${after === null ? 'delete' : 'update'} ${name}`,
      );
      continue;
    }
    // Consecutive inserts into the same table are combined into one statement.
    added.push(after ?? '');
    const next = changes[at + 1];
    if (next?.table === name && next.before === null) continue;
    const table =
      name === OPERATIONS.name ? { ...OPERATIONS, isLog: false } : tableNamed(tables, name);
    const images = sql`select unnest(${added}::text[])`;
    await tx.run(
      sql`${insertion(table, images)} ${raw(table.isLog ? 'on conflict do nothing' : '')}`,
    );
    if (table.isLog)
      await tx.run(
        sql`insert into changes (table_name, after, shipped) select ${name}, *, true from (${images}) as images`,
      );
    added = [];
  }
}
