import type { Answer, countActivity, Input, listActivity, Reach, Scope } from '@canopy/contracts';
import {
  all,
  any,
  anyId,
  contains,
  folded,
  paginate,
  type Queries,
  sql,
  type Sql,
} from '@canopy/database';

/** For a reader who sees at most this many groups and projects, each one's entries are looked up. */
const SMALL_REACH = 1_000;

/**
 * Builds the condition that an audit entry is in the activity feed and that the reader may see it.
 * Access is checked in the query, not afterwards, so that pages are full and totals are correct.
 * A null `reach` means that the reader is an Owner, who sees the whole feed.
 */
function inFeedOf(
  { organizationId }: Scope,
  reach: Reach | null,
  anyOf = (ids: number[]): Sql => sql`any (${ids})`,
): Sql {
  if (!reach) return sql`sentence is not null`;
  const membersRead = new Set(reach.membersRead);
  const membersHidden = reach.seen.filter((id) => !membersRead.has(id));
  const reached = any(
    // Without the condition on `entity_id`, PostgreSQL would scan the index of the whole log.
    sql`entity_type = 'Organization' and entity_id = ${organizationId}`,
    sql`entity_type <> 'Organization' and entity_id = ${anyOf(reach.seen)}
      and not (starts_with(event_type, 'member_') and entity_id = ${anyOf(membersHidden)})`,
  );
  return all(sql`sentence is not null`, reached);
}

/** Counts the activity feed's entries on each of the last `days` days, including empty days. */
export function countByDay(
  tx: Queries,
  scope: Scope,
  { reach, days }: Input<typeof countActivity>,
): Answer<typeof countActivity> {
  return tx.rows(sql`
    select date, coalesce(count, 0) as count
    from (select current_date - ago as date from generate_series(0, ${days}::int - 1) as ago) as days
    left join (
      select created_at::date as date, count(*) from audit_events
      where ${inFeedOf(scope, reach)} and created_at >= (current_date - ${days}::int)::timestamptz group by 1
    ) as counted using (date)
    order by date`);
}

export function list(
  tx: Queries,
  scope: Scope,
  { reach, search, direction, page }: Input<typeof listActivity>,
): Answer<typeof listActivity> {
  const among = (feed: Sql): Sql =>
    sql`select id, created_at from audit_events where ${all(feed, contains(folded(sql`sentence`), search))}`;
  const isSmall = reach !== null && reach.seen.length <= SMALL_REACH;
  return paginate(tx, among(inFeedOf(scope, reach)), { by: sql`created_at`, direction }, page, {
    likelyFew: isSmall ? among(inFeedOf(scope, reach, anyId)) : reach !== null,
    details: sql`select event_type, data, sentence from audit_events where id = page.id`,
  });
}
