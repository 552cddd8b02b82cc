import { Handles } from '@canopy/bus';
import {
  countActivity,
  listActivity,
  type Answer,
  type Input,
  type Reach,
  type Scope,
} from '@canopy/contracts';
import { all, any, Database, given, paginate, sql, type Sql } from '@canopy/database';
import { Controller } from '@nestjs/common';

/** Access is part of the query, so pages are full and totals true. */
function inFeedOf({ organizationId }: Scope, reach: Reach | null): Sql {
  const reached =
    reach &&
    any(
      // Without the id, this would walk the index of the whole log.
      sql`entity_type = 'Organization' and entity_id = ${organizationId}`,
      sql`entity_type <> 'Organization' and entity_id = any (${reach.seen})
          and (not starts_with(event_type, 'member_') or entity_id = any (${reach.membersRead}))`,
    );
  return all(sql`sentence is not null`, reached);
}

@Controller()
export class ActivityHandlers {
  constructor(private readonly database: Database) {}

  @Handles(countActivity)
  count(scope: Scope, { reach, days }: Input<typeof countActivity>): Answer<typeof countActivity> {
    return this.database.within(scope, (tx) =>
      tx.rows(sql`
        select date, coalesce(count, 0) as count
        from (select current_date - ago as date from generate_series(0, ${days}::int - 1) as ago) as days
        left join (
          select created_at::date as date, count(*) from audit_events
          where ${inFeedOf(scope, reach)} and created_at >= (current_date - ${days}::int)::timestamptz group by 1
        ) as counted using (date)
        order by date`),
    );
  }

  @Handles(listActivity)
  list(
    scope: Scope,
    { reach, search, direction, page }: Input<typeof listActivity>,
  ): Answer<typeof listActivity> {
    const matches = all(
      inFeedOf(scope, reach),
      given(
        search?.trim() || undefined,
        (term) => sql`strpos(lower(sentence collate "und-x-icu"), ${term.toLowerCase()}) > 0`,
      ),
    );
    const query = sql`select id, event_type, created_at, data, sentence from audit_events where ${matches}`;
    return this.database.within(scope, (tx) =>
      paginate(tx, query, { by: sql`created_at`, direction }, page, { likelyFew: reach !== null }),
    );
  }
}
