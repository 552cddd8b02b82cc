import type { Queries } from './connection';
import { sql } from './sql';

/** Deletes the rows of the organization in scope from every data table. */
export async function purgeRows(tx: Queries): Promise<void> {
  await tx.run(sql`select purge_organization()`);
}

/** Returns whether the organization in scope has events that the audit log may not have yet. */
export function hasUnauditedEvents(tx: Queries): Promise<boolean> {
  return tx.value(
    sql`select exists (select from outbox) or exists (select from unconfirmed_events)`,
  );
}

/** Returns whether the organization in scope has events in the outbox that await publishing. */
export function hasUnpublishedEvents(tx: Queries): Promise<boolean> {
  return tx.value(sql`select exists (select from outbox)`);
}
