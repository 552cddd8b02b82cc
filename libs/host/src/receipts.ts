import type { Bus } from '@canopy/bus';
import { findMissingEvents, INSTANCE, newScope } from '@canopy/contracts';
import {
  applyReceipts,
  listUnconfirmed,
  RECEIPT_BATCH,
  type Database,
  type UnconfirmedEvent,
} from '@canopy/database';
import { Loop, type Logger } from '@canopy/runtime';

const POLL_MS = 2_000;

function questionAbout({ eventId, subject }: UnconfirmedEvent): {
  id: string;
  organizationId: number;
} {
  const [, , organization] = subject.split('.');
  return { id: eventId, organizationId: Number(organization) || INSTANCE };
}

/**
 * Starts the loop that asks a cell's audit service which published events it has recorded. The loop
 * deletes those events, and has the relay publish the lost ones again.
 */
export function startCollectingReceipts(
  database: Database,
  cell: string,
  bus: Bus,
  logger: Logger,
): Loop {
  /** Returns whether the audit service is still on its way to the last of the events. */
  async function collect(events: UnconfirmedEvent[]): Promise<boolean> {
    const answer = await bus.ask(findMissingEvents, newScope({ cell }), events.map(questionAbout));
    const missing = new Set(answer.missing);
    const isAhead = ({ eventId, sequence }: UnconfirmedEvent): boolean =>
      missing.has(eventId) && sequence > answer.consumedUpTo && sequence <= answer.latestSequence;
    const recorded = events.filter(({ eventId }) => !missing.has(eventId));
    const lost = events.filter((each) => missing.has(each.eventId) && !isAhead(each));
    await applyReceipts(database.unscoped, { recorded, lost });
    if (lost.length > 0) {
      logger.warn({ events: lost.length, to: cell }, 'NATS lost events, which are published again');
      database.emit('eventsStored');
    }
    return events.slice(-1).some(isAhead);
  }

  const loop = new Loop(`Collecting receipts from ${cell}`, POLL_MS, logger, async () => {
    // A restored backup can have negative ids.
    for (let afterId = Number.MIN_SAFE_INTEGER; ;) {
      const events = await listUnconfirmed(database.unscoped, cell, afterId);
      const last = events.at(-1);
      if (!last || (await collect(events)) || events.length < RECEIPT_BATCH) return;
      afterId = last.id;
    }
  });
  database.on('receiptsAwaited', () => loop.wake());
  return loop;
}
