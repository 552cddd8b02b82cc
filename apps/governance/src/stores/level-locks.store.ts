import { raw, sql, type Queries, type Sql, type Table } from '@canopy/database';

/*
 * The namespace service says where a group or project is. Between its answer and a statement here,
 * the node can be deleted or leave for another organization. These rows close that gap.
 */

type LevelState = 'here' | 'arriving' | 'gone';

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

/** Drops every row about the nodes, by the catalogue, and every grant to them. */
export async function forget(tx: Queries, tables: Table[], nodeIds: number[]): Promise<void> {
  await mark(tx, sql`select unnest(${nodeIds}::bigint[])`, 'gone');
  for (const { name, nodeColumns } of tables.toReversed())
    if (nodeColumns) await tx.run(sql`delete from ${raw(name)} where node_id = any (${nodeIds})`);
  await tx.run(sql`delete from agent_grants where target_id = any (${nodeIds})`);
  // No call lives this long.
  await tx.run(
    sql`delete from presences where state = 'gone' and since < now() - interval '1 day'`,
  );
}
