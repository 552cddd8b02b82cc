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
