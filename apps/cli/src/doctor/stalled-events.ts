import { setTimeout as sleep } from 'node:timers/promises';
import type { Queries } from '@canopy/database';
import { findOldestEvents } from '../stores/outbox.store';

export const EVENT_LATE_AFTER_SECONDS = 10;

/** This wait is longer than the intervals at which services publish events and collect receipts. */
const SECOND_LOOK_MS = 5_000;

/**
 * Describes where a database's events have stopped moving. A backlog that is being worked off is no
 * fault, so an event counts only if it is still the oldest at a second look.
 */
export async function findStalledEvents(database: Queries): Promise<string[]> {
  const before = await findOldestEvents(database, EVENT_LATE_AFTER_SECONDS);
  if (before.length === 0) return [];
  await sleep(SECOND_LOOK_MS);
  return (await findOldestEvents(database, EVENT_LATE_AFTER_SECONDS))
    .filter(({ id, awaits }) => before.some((each) => each.id === id && each.awaits === awaits))
    .map(({ awaits, cell, time }) =>
      awaits === 'publishing'
        ? `the relay has stalled: an event has waited since ${time} to be published to ${cell}`
        : `the audit service of ${cell} has not confirmed an event that was published at ${time}`,
    );
}
