import type { DirectoryGroups, GroupLink, Input, listGroupLinks, Page } from '@canopy/contracts';
import { all, given, paginate, row, rowsInto, sql, type Queries, type Sql } from '@canopy/database';
import { isOneOf, type Pair } from './members.store';
import { DEPARTING } from './reservations.store';

const FULL_PATH = sql`(select full_path from nodes where nodes.id = node_id) as full_path`;

export function list(
  tx: Queries,
  { nodeId, names, page }: Input<typeof listGroupLinks>,
): Promise<Page<GroupLink>> {
  const matches = all(
    nodeId !== null && sql`node_id = ${nodeId}`,
    given(names, (wanted) => sql`name = any (${wanted})`),
  );
  const query = sql`select *, ${FULL_PATH} from group_links where ${matches}`;
  return paginate(tx, query, { by: sql`id`, direction: 'asc' }, page);
}

/** Stores a link. Returns undefined if the group has one with that name already. */
export function insert(
  tx: Queries,
  link: Pick<GroupLink, 'nodeId' | 'name' | 'accessLevel'>,
): Promise<GroupLink | undefined> {
  return tx.first(
    sql`insert into group_links ${row(link)} on conflict do nothing returning *, ${FULL_PATH}`,
  );
}

export function remove(tx: Queries, nodeId: number, name: string): Promise<GroupLink | undefined> {
  return tx.first(
    sql`delete from group_links where node_id = ${nodeId} and name = ${name} returning *, ${FULL_PATH}`,
  );
}

/** Deletes the links of some groups, and turns the memberships that they gave into ordinary ones. */
export async function detachAll(tx: Queries, nodeIds: number[]): Promise<GroupLink[]> {
  await tx.run(sql`delete from linked_members where node_id = any (${nodeIds})`);
  return tx.rows(
    sql`delete from group_links where node_id = any (${nodeIds}) returning *, ${FULL_PATH}`,
  );
}

export async function saveDirectoryGroups(tx: Queries, copies: DirectoryGroups[]): Promise<void> {
  if (copies.length === 0) return;
  const rows = copies.map(({ userId, names, version }) => ({ userId, names, version }));
  await tx.run(sql`
    insert into ${rowsInto('directory_groups', rows)} on conflict (organization_id, user_id)
    do update set names = excluded.names, version = excluded.version where directory_groups.version <= excluded.version`);
}

export async function clearDirectoryGroups(tx: Queries, userId: number): Promise<void> {
  await tx.run(sql`update directory_groups set names = '{}' where user_id = ${userId}`);
}

/** Selects either some people in all groups, or everyone in one group. */
export type Extent = { readonly userIds: number[] } | { readonly nodeId: number };

/** A membership that differs from what the links give. Null means that there is no role. */
export interface Difference extends Pair {
  readonly held: number | null;
  readonly wanted: number | null;
  readonly hasSeat: boolean;
}

/**
 * Compares the memberships that links have given with those that they should give. A membership
 * that was granted by hand is never a difference, and a banned or departing person gains nothing.
 */
export function findDifferences(tx: Queries, extent: Extent): Promise<Difference[]> {
  const within: Sql =
    'nodeId' in extent ? sql`node_id = ${extent.nodeId}` : sql`user_id = any (${extent.userIds})`;
  return tx.rows(sql`
    with compared as materialized (
      select node_id, user_id, max(held) as held, max(wanted) as wanted from (
        select node_id, user_id, null::int as held, access_level as wanted
        from directory_groups cross join unnest(names) as listed (name) join group_links using (name) where ${within}
        union all
        select node_id, user_id,
          (select access_level from members m where m.node_id = k.node_id and m.user_id = k.user_id), null
        from linked_members k where ${within}
      ) as both_sides group by node_id, user_id)
    select c.*, exists (select from seats s where s.user_id = c.user_id offset 0) as has_seat from compared c
    where held is distinct from wanted and (coalesce(wanted, 0) < held or (
      (select role is not null and not banned and state <> 'deleted' from people where id = c.user_id)
      and user_id not in (${DEPARTING})
      and (held is not null or not exists (
        select from live_members m where m.node_id = c.node_id and m.user_id = c.user_id offset 0))))
    order by node_id, user_id`);
}

export async function markLinked(tx: Queries, pairs: Pair[]): Promise<void> {
  const rows = pairs.map(({ nodeId, userId }) => ({ nodeId, userId }));
  await tx.run(sql`insert into ${rowsInto('linked_members', rows)} on conflict do nothing`);
}

export async function unmarkLinked(tx: Queries, pair: Pair): Promise<void> {
  await tx.run(sql`delete from linked_members where ${isOneOf([pair])}`);
}
