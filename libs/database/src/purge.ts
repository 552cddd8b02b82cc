import type { Queries } from './connection';
import { sql } from './sql';

/** Deletes the scope's organization from every table that the catalogue knows. */
export async function purgeRows(tx: Queries): Promise<void> {
  await tx.run(sql`select purge_organization()`);
}

/** Whether the scope's organization has events that the relay has yet to publish. */
export function hasUnpublishedEvents(tx: Queries): Promise<boolean> {
  return tx.value(sql`select exists (select from outbox)`);
}
