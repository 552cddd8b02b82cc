import { raw, sql, type Queries, type Sql, type Table } from '@canopy/database';

/*
 * The namespace service says which organization a group or project is in, but the node can be
 * deleted or transferred between that reply and a statement in this database. The `presences` table
 * closes that gap. It has a row for each level that has been written to, with id 0 for the
 * organization. Writers lock the row, and it becomes a tombstone when the node leaves.
 */

/**
 * A level is `arriving` while a transfer into this organization is unfinished, `gone` after it was
 * deleted or transferred away, and otherwise `here`.
 */
type LevelState = 'here' | 'arriving' | 'gone';

/** A subquery for the ids of the nodes whose transfer into this organization is unfinished. */
export const ARRIVING = sql`select id from presences where state = 'arriving'`;

/**
 * Locks a level's row until the transaction ends, and creates the row if it is missing. Writers at
 * one level therefore run one at a time. Returns the state of the level.
 */
export function lock(tx: Queries, nodeId: number | null): Promise<LevelState> {
  return tx.value(sql`
    insert into presences as p (id) values (${nodeId ?? 0})
    on conflict (organization_id, id) do update set state = p.state returning state`);
}

export function hasTombstone(tx: Queries, nodeId: number): Promise<boolean> {
  return tx.value(
    sql`select exists (select from presences where id = ${nodeId} and state = 'gone')`,
  );
}

export function findArriving(tx: Queries): Promise<number[]> {
  return tx.column(ARRIVING);
}

export async function mark(tx: Queries, ids: Sql, state: LevelState): Promise<void> {
  await tx.run(sql`
    insert into presences (id, state) select id, ${state} from (${ids}) as marked (id) order by id
    on conflict (organization_id, id) do update set state = excluded.state, since = now()`);
}

export async function admitArrivals(tx: Queries): Promise<void> {
  await tx.run(sql`delete from presences where state = 'arriving'`);
}

/**
 * Leaves a tombstone for each of the nodes, and deletes their rows from every table that has a
 * `node_id`, as well as every agent grant to them.
 */
export async function forget(tx: Queries, tables: Table[], nodeIds: number[]): Promise<void> {
  await mark(tx, sql`select unnest(${nodeIds}::bigint[])`, 'gone');
  for (const { name, nodeColumns } of tables.toReversed())
    if (nodeColumns) await tx.run(sql`delete from ${raw(name)} where node_id = any (${nodeIds})`);
  await tx.run(sql`delete from agent_grants where target_id = any (${nodeIds})`);
  // Tombstones older than a day are deleted, because no call that they could refuse runs that long.
  await tx.run(
    sql`delete from presences where state = 'gone' and since < now() - interval '1 day'`,
  );
}
