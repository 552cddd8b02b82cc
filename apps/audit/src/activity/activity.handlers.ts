import { Handles } from '@canopy/bus';
import { listActivity, type Answer, type Input, type Scope } from '@canopy/contracts';
import { all, any, Database, given, paginate, sql } from '@canopy/database';
import { Controller } from '@nestjs/common';

@Controller()
export class ActivityHandlers {
  constructor(private readonly database: Database) {}

  /** Access is part of the query, so pages are full and totals true. */
  @Handles(listActivity)
  list(
    scope: Scope,
    { reach, search, direction, page }: Input<typeof listActivity>,
  ): Answer<typeof listActivity> {
    const reached =
      reach &&
      any(
        sql`entity_type = 'Organization'`,
        sql`entity_type <> 'Organization' and entity_id = any (${reach.seen})
            and (not starts_with(event_type, 'member_') or entity_id = any (${reach.membersRead}))`,
      );
    const matches = all(
      sql`sentence is not null`,
      reached,
      given(
        search?.trim() || undefined,
        (term) => sql`strpos(lower(sentence collate "und-x-icu"), ${term.toLowerCase()}) > 0`,
      ),
    );
    const query = sql`select id, event_type, created_at, data, sentence from audit_events where ${matches}`;
    return this.database.within(scope, (tx) =>
      paginate(tx, query, { by: sql`created_at`, direction }, page),
    );
  }
}
