import { Fenced, notFound } from '@canopy/contracts';
import { any, raw, sql, type Queries, type Sql, type Table } from '@canopy/database';
import type { Level } from '../model/level';

/*
 * The namespace service says where a group or project is. Between its answer and a statement here,
 * the node can be deleted or leave for another organization. These rows close that gap.
 */

type Presence = 'here' | 'arriving' | 'gone';

export const ARRIVING = sql`select id from presences where state = 'arriving'`;

/** A condition on rows with a `node_id`: those stated at the levels, or above them. */
export function statedFor(...levels: Level[]): Sql {
  const ids = [...new Set(levels.flatMap(({ lineage }) => lineage))];
  return any(sql`node_id is null`, sql`node_id = any (${ids})`);
}

export function statedAt({ nodeId }: Level): Sql {
  return nodeId === null ? sql`node_id is null` : sql`node_id = ${nodeId}`;
}

/** Writers at one level take turns, and none comes after its data has been dropped. */
export async function lock(tx: Queries, nodeId: number | null): Promise<void> {
  const state = await tx.value<Presence>(sql`
    insert into presences as p (id) values (${nodeId ?? 0})
    on conflict (organization_id, id) do update set state = p.state returning state`);
  if (state === 'gone') throw notFound();
  if (state === 'arriving')
    throw new Fenced('the group is being transferred, and takes no writes just now');
}

/** Call after reading. Finding no rules for a project that has just left must not pass for having none. */
export async function assertStillHere(tx: Queries, nodeId: number | null): Promise<void> {
  if (nodeId === null) return;
  if (
    await tx.value(
      sql`select exists (select from presences where id = ${nodeId} and state = 'gone')`,
    )
  )
    throw new Fenced('it has just been transferred or deleted');
}

export async function mark(tx: Queries, ids: Sql, state: Presence): Promise<void> {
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
