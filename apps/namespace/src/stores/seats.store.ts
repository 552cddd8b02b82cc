import type {
  BillableMember,
  Input,
  listBillableMembers,
  Named,
  Page,
  Subscription,
} from '@canopy/contracts';
import {
  all,
  assignments,
  paginate,
  raw,
  sql,
  type Queries,
  type Sql,
  type Values,
} from '@canopy/database';
import type { z } from 'zod';
import { exactPersonMatches, personMatches } from './user-lists.store';

/**
 * Selects the memberships that can take a seat, which are those outside personal namespaces. Shares
 * can be ignored, because a share never gives a higher role than the membership behind it.
 */
const IN_GROUPS = sql`
  select m.user_id, m.access_level, n.kind from live_members m
  join nodes n on n.id = m.node_id join nodes root on root.id = n.lineage[1] where root.kind = 'group'`;

function isBillable(minAccessLevel: number): Sql {
  return sql`(p.state = 'active' and not p.banned and exists (
    select from (${IN_GROUPS}) m where m.user_id = p.id and m.access_level >= ${minAccessLevel}))`;
}

export async function create(tx: Queries): Promise<void> {
  await tx.run(sql`insert into subscriptions default values on conflict do nothing`);
}

export function read(tx: Queries): Promise<Subscription> {
  return tx.one(sql`select * from subscriptions`);
}

export function lock(tx: Queries): Promise<Subscription> {
  return tx.one(sql`select * from subscriptions for no key update`);
}

/**
 * Returns whether all the given people have a seat. If so, their seats cannot be released until
 * this transaction ends. If not, no seat is locked, because the caller will lock the subscription
 * next, and a recount locks the subscription before the seats.
 */
export async function keepIfAllSeated(tx: Queries, userIds: number[]): Promise<boolean> {
  const seated = sql`from seats where user_id = any (${userIds})`;
  const kept = await tx.run(sql`
    select ${seated} and (select count(*) ${seated}) = ${userIds.length} order by user_id for key share`);
  return kept === userIds.length;
}

/**
 * Waits for the transactions that rely on these people's seats through `keepIfAllSeated`, so that
 * the next statement sees the memberships which those transactions add.
 */
export async function lockForRelease(tx: Queries, userIds: number[]): Promise<void> {
  await tx.run(sql`select from seats where user_id = any (${userIds}) order by user_id for update`);
}

export function update(tx: Queries, values: Values): Promise<Subscription> {
  return tx.one(sql`update subscriptions set ${assignments(values)} returning *`);
}

/**
 * Gives a seat to each of the given people who is billable, and takes it from each who is not.
 * Returns the people whose seat changed, starting with those who lost one.
 */
export function reassign(
  tx: Queries,
  minAccessLevel: number,
  userIds: number[] | 'everyone',
): Promise<(Named & { billable: boolean })[]> {
  return tx.rows(sql`
    with assessed as materialized (
      select id, username, name, ${isBillable(minAccessLevel)} as billable,
        exists (select from seats where user_id = p.id) as seated
      from people p where ${userIds === 'everyone' ? sql`true` : sql`id = any (${userIds})`}
    ), released as (delete from seats where user_id in (select id from assessed where seated and not billable)),
    taken as (insert into seats (user_id) select id from assessed where billable and not seated)
    select * from assessed where billable <> seated order by billable, id`);
}

export function countTakenBy(tx: Queries, userIds: number[]): Promise<number> {
  return tx.value(sql`select count(*) from seats where user_id = any (${userIds})`);
}

export function list(
  tx: Queries,
  { search, orderBy, direction, page }: Input<typeof listBillableMembers>,
): Promise<Page<z.infer<typeof BillableMember>>> {
  const query = sql`
    select p.*, seats.taken_at, coalesce(best.access_level, 0) as access_level, coalesce(best.in_group, false) as in_group
    from seats join people p on p.id = seats.user_id
    cross join lateral (
      select max(access_level) as access_level, bool_or(kind = 'group') as in_group
      from (${IN_GROUPS}) m where m.user_id = p.id) best
    where ${all(personMatches(search))}`;
  return paginate(
    tx,
    query,
    { by: raw(orderBy), direction, exact: exactPersonMatches(search) },
    page,
  );
}
