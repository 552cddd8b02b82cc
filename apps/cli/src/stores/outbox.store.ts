import type { CloudEvent } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';

/** Returns the lowest id in the outbox, or 0 if the outbox is empty or all its ids are positive. */
export function lowestIdOrZero(database: Queries): Promise<number> {
  return database.value(sql`select least(min(id), 0) from outbox`);
}

/** Stores an event in the outbox, once for each cell in which it is to be published. */
export async function insertEvent(
  database: Queries,
  organizationId: number,
  cells: readonly string[],
  subject: string,
  event: CloudEvent,
): Promise<void> {
  await database.run(sql`
    insert into outbox (organization_id, cell, subject, event)
    select ${organizationId}, unnest(${cells}::text[]), ${subject}, ${JSON.stringify(event)}::json`);
}

/** The oldest event that awaits one step on its way to a cell's audit log. */
export interface OldestEvent {
  readonly awaits: 'publishing' | 'recording';
  readonly cell: string;
  readonly id: number;
  readonly time: string;
}

/** Returns the oldest event that awaits each step for each cell, if it is older than `seconds`. */
export function findOldestEvents(database: Queries, seconds: number): Promise<OldestEvent[]> {
  return database.rows(sql`
    select * from (
      (select distinct on (cell) 'publishing' as awaits, cell, id, (event ->> 'time')::timestamptz as time
       from outbox order by cell, id)
      union all
      (select distinct on (cell) 'recording', cell, id, published_at from unconfirmed_events order by cell, id)
    ) as oldest where time < now() - ${seconds} * interval '1 second'`);
}
