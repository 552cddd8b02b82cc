import type { Answer, countActivity, Input, listActivity, Reach, Scope } from '@canopy/contracts';
import {
  all,
  any,
  contains,
  folded,
  paginate,
  type Queries,
  sql,
  type Sql,
} from '@canopy/database';

/**
 * Builds the condition that an audit entry is in the activity feed and that the reader may see it.
 * Access is checked in the query, not afterwards, so that pages are full and totals are correct.
 * A null `reach` means that the reader is an Owner, who sees the whole feed.
 */
function inFeedOf({ organizationId }: Scope, reach: Reach | null): Sql {
  const reached =
    reach &&
    any(
      // Without the condition on `entity_id`, PostgreSQL would scan the index of the whole log.
      sql`entity_type = 'Organization' and entity_id = ${organizationId}`,
      sql`entity_type <> 'Organization' and entity_id = any (${reach.seen})
      and (not starts_with(event_type, 'member_') or entity_id = any (${reach.membersRead}))`,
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
  const matches = all(inFeedOf(scope, reach), contains(folded(sql`sentence`), search));
  const query = sql`select id, event_type, created_at, data, sentence from audit_events where ${matches}`;
  return paginate(tx, query, { by: sql`created_at`, direction }, page, {
    likelyFew: reach !== null,
  });
}
