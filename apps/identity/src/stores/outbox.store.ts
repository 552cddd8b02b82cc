import { sql, type Queries } from '@canopy/database';

/** Returns whether identity has events of an organization that the audit log may lack. */
export function hasEventsOf(tx: Queries, organizationId: number): Promise<boolean> {
  return tx.value(sql`select outbox_has_events_of(${organizationId})`);
}

/** Returns whether the outbox has no event for a cell, among the rows that the transaction sees. */
export function isEmptyFor(tx: Queries, cell: string): Promise<boolean> {
  return tx.value(sql`select not exists (select from outbox where cell = ${cell})`);
}
