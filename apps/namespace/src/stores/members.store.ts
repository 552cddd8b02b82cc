import type {
  EventSource,
  Input,
  listMembers,
  listMemberships,
  Member,
  Membership,
  Page,
  Person,
  Terms,
} from '@canopy/contracts';
import {
  all,
  assignments,
  countUpTo,
  given,
  paginate,
  rowsInto,
  sql,
  type Queries,
  type Sql,
} from '@canopy/database';
import { ROLES } from '@canopy/policy';
import type { GrantPath } from './access-facts.store';
import { subtreeIds, type NodeRow } from './nodes.store';
import { grantedNodeIds, type Viewer } from './reach.store';
import { DEPARTING } from './reservations.store';
import { exactPersonMatches, personMatches, SHOWN_STATE } from './user-lists.store';

/** The fields with which membership events describe a membership. */
export interface MemberState extends EventSource {
  readonly userId: number;
  readonly username: string;
  readonly accessLevel: number;
  readonly expiresAt: string | null;
}

const PERSON = sql`p.id, p.username, p.name, ${SHOWN_STATE} as state, p.avatar, p.public_email, p.search`;
const HISTORY = sql`m.id as position, m.created_at, m.updated_at, m.created_by`;

function direct(nodeId: number): Sql {
  return sql`
    select ${PERSON}, ${HISTORY}, m.access_level, m.expires_at,
      m.node_id as member_of, null::bigint as shared_group_id, null::bigint as invited_group_id
    from live_members m join people p on p.id = m.user_id where m.node_id = ${nodeId}`;
}

/**
 * Selects a node's direct, inherited and shared members, each person once with their best grant.
 * The members of an invited group are shown only if that group is public, or if the viewer has a
 * role in the node or in that group.
 */
function effective(nodeId: number, outsider: Viewer | null): Sql {
  const shown = (groupId: Sql): Sql =>
    sql`${groupId} in (select id from nodes where kind = 'group' and visibility = 'public' union ${outsider && grantedNodeIds(outsider)})`;
  const disclosed = outsider
    ? sql`(shared_group_id is null or ${shown(sql`member_of`)}) and (invited_group_id is null or ${shown(sql`invited_group_id`)})`
    : sql`true`;

  return sql`
    select ${PERSON}, ${HISTORY}, best.access_level, best.expires_at,
      best.member_of, best.shared_group_id, best.invited_group_id
    from (
      select distinct on (user_id) * from all_grants_on(${nodeId}, (select lineage from nodes where id = ${nodeId})) where ${disclosed}
      order by user_id, access_level desc, expires_at desc nulls first, member_of = ${nodeId} desc, member_of
    ) best
    join members m on m.node_id = best.member_of and m.user_id = best.user_id
    join people p on p.id = best.user_id`;
}

/**
 * Lists a node's members. `outsider` is the viewer if they have no role in the node, or else null.
 */
export function list(
  tx: Queries,
  outsider: Viewer | null,
  filter: Input<typeof listMembers>,
): Promise<Page<Member & GrantPath>> {
  const matches = all(
    personMatches(filter.search),
    given(filter.userIds, (ids) => sql`id = any (${ids})`),
    given(filter.skipUserIds, (ids) => sql`id <> all (${ids})`),
  );
  const everyone = filter.effective ? effective(filter.nodeId, outsider) : direct(filter.nodeId);
  const query = sql`select * from (${everyone}) as everyone where ${matches}`;
  const exact = exactPersonMatches(filter.search);
  return paginate(tx, query, { by: sql`position`, direction: 'asc', exact }, filter.page, {
    likelyFew: true,
  });
}

/** Identifies one direct membership. */
export interface Pair {
  readonly nodeId: number;
  readonly userId: number;
}

/**
 * Builds a table of pairs, with the columns `node_id`, `user_id` and `position`. Join it through a
 * lateral subquery with `offset 0`, so that PostgreSQL looks each pair up by index.
 */
function tableOf(pairs: Pair[]): Sql {
  return sql`unnest(${pairs.map(({ nodeId }) => nodeId)}::bigint[], ${pairs.map(({ userId }) => userId)}::bigint[])
    with ordinality as pairs (node_id, user_id, position)`;
}

/** Builds the condition that a row's `node_id` and `user_id` are one of the pairs. */
export function isOneOf(pairs: Pair[]): Sql {
  return sql`user_id = any (${pairs.map(({ userId }) => userId)})
    and (node_id, user_id) in (select node_id, user_id from ${tableOf(pairs)})`;
}

export function hasAny(tx: Queries, pairs: Pair[]): Promise<boolean> {
  return tx.value(sql`
    select exists (
      select from ${tableOf(pairs)},
      lateral (select from live_members where node_id = pairs.node_id and user_id = pairs.user_id offset 0) as found)`);
}

export function find(tx: Queries, nodeId: number, userId: number): Promise<Member | undefined> {
  return tx.first(sql`${direct(nodeId)} and m.user_id = ${userId}`);
}

/** Returns the direct memberships of the given people, each as the text "<node id> <user id>". */
export async function findPairs(tx: Queries, userIds: number[]): Promise<Set<string>> {
  return new Set(
    await tx.column<string>(
      sql`select node_id || ' ' || user_id from live_members where user_id = any (${userIds})`,
    ),
  );
}

export function findUserIdsIn(tx: Queries, node: NodeRow): Promise<number[]> {
  return tx.column(
    sql`select distinct user_id from members where node_id in (${subtreeIds(node)})`,
  );
}

export async function listOf(
  tx: Queries,
  { userId, kind, offset, limit }: Input<typeof listMemberships>,
): Promise<{ items: Membership[]; total: number }> {
  const query = sql`
    select m.node_id, n.kind, n.name, m.access_level from live_members m join nodes n on n.id = m.node_id
    where ${all(
      sql`m.user_id = ${userId}`,
      given(kind, (wanted) => sql`n.kind = ${wanted}`),
    )}`;
  return {
    items: await tx.rows(sql`${query} order by m.node_id limit ${limit} offset ${offset}`),
    total: await countUpTo(tx, query, null),
  };
}

/** Returns, for each pair in order, the person's highest membership in the groups above the node. */
export function findInherited(
  tx: Queries,
  pairs: Pair[],
): Promise<({ accessLevel: number; groupName: string } | { accessLevel: null })[]> {
  return tx.rows(sql`
    select best.access_level, (select name from nodes where id = best.node_id) as group_name
    from ${tableOf(pairs)} left join lateral (
      select access_level, node_id from live_members
      where user_id = pairs.user_id and node_id = any ((select trim_array(lineage, 1) from nodes where id = pairs.node_id)::bigint[])
      order by access_level desc limit 1) as best on true
    order by position`);
}

/** Selects every direct Owner membership. A role that comes through a share does not count. */
const ALL_OWNERS = sql`select node_id, user_id from live_members where access_level = ${ROLES.owner}`;

/**
 * Selects the Owners on whom a group can rely: their membership has no expiry date, and they are
 * not leaving the organization.
 */
const OWNERS = sql`${ALL_OWNERS} and expires_at is null and user_id not in (${DEPARTING})`;

/**
 * Selects the Owners who could take over a group from the given person. Only an active Owner can
 * take over from an active one. A blocked or banned Owner can be succeeded by an inactive one too.
 */
function successorsOf(userId: number | null): Sql {
  const isActive = (id: Sql): Sql =>
    sql`(select state = 'active' and not banned from people where id = ${id})`;
  return sql`${OWNERS} and (${isActive(sql`live_members.user_id`)} or ${isActive(sql`${userId}`)} is false)`;
}

/**
 * Returns whether a group has a direct or inherited Owner on whom it can rely. The direct
 * membership given as `apartFrom` is not counted.
 */
export function hasOwner(tx: Queries, group: NodeRow, apartFrom?: Member): Promise<boolean> {
  const userId = apartFrom?.id ?? null;
  return tx.value(sql`
    select exists (
      select from (${successorsOf(userId)}) owners
      where node_id = any (${group.lineage})
        and (node_id <> ${group.id} or user_id is distinct from ${userId}))`);
}

/**
 * Finds a group that a person owns and that has no other Owner to take over, parents before their
 * subgroups. With `countingEveryOwner`, another Owner counts even if their membership expires, or
 * they are inactive or leaving.
 */
export function findSolelyOwned(
  tx: Queries,
  userId: number,
  { countingEveryOwner = false } = {},
): Promise<NodeRow | undefined> {
  return tx.first(sql`
    select n.* from live_members m join nodes n on n.id = m.node_id
    where m.user_id = ${userId} and m.access_level = ${ROLES.owner} and n.kind = 'group'
      and not exists (select from (${countingEveryOwner ? ALL_OWNERS : successorsOf(userId)}) other where other.node_id = any (n.lineage) and other.user_id <> ${userId})
    order by n.trail limit 1`);
}

type Saved = Omit<Member, keyof Person>;
const SAVED = sql`access_level, expires_at, created_at, updated_at, created_by`;

/** Stores new memberships, and returns them in order. */
export function insert(
  tx: Queries,
  rows: (Pair & Terms & { createdBy?: number })[],
): Promise<Saved[]> {
  return tx.rows(
    sql`insert into ${rowsInto(
      'members',
      rows.map((each) => ({ ...each })),
    )} returning ${SAVED}`,
  );
}

export function update(tx: Queries, nodeId: number, userId: number, terms: Terms): Promise<Saved> {
  return tx.one(sql`
    update members set ${assignments({ ...terms, updatedAt: sql`now()` })}
    where node_id = ${nodeId} and user_id = ${userId} returning ${SAVED}`);
}

function removeWhere(tx: Queries, condition: Sql): Promise<MemberState[]> {
  return tx.rows(sql`
    with removed as (delete from members where ${condition} returning *)
    select n.kind as source_type, n.id as source_id, n.full_path as source_path,
      m.user_id, p.username, m.access_level, m.expires_at
    from removed m join nodes n on n.id = m.node_id join people p on p.id = m.user_id
    order by n.trail`);
}

export function remove(
  tx: Queries,
  node: NodeRow,
  userId: number,
  { keepBelow }: { keepBelow: boolean },
): Promise<MemberState[]> {
  const where = keepBelow ? sql`node_id = ${node.id}` : sql`node_id in (${subtreeIds(node)})`;
  return removeWhere(tx, sql`user_id = ${userId} and ${where}`);
}

export function removeAllOf(tx: Queries, userId: number): Promise<MemberState[]> {
  return removeWhere(tx, sql`user_id = ${userId}`);
}

export function removeExpired(tx: Queries, among?: Pair[]): Promise<MemberState[]> {
  return removeWhere(tx, all(sql`expires_at <= current_date`, among && isOneOf(among)));
}

export function removePairs(tx: Queries, pairs: Pair[]): Promise<MemberState[]> {
  return removeWhere(tx, isOneOf(pairs));
}
