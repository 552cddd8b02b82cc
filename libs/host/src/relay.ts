import {
  DUPLICATE_WINDOW_MS,
  ensureStream,
  EVENTS,
  latestSequence,
  publishEvents,
  type Link,
} from '@canopy/bus';
import {
  doubtEvents,
  keepPublished,
  OUTBOX_BATCH,
  takeEvents,
  type Database,
} from '@canopy/database';
import { Loop, type Logger } from '@canopy/runtime';

/**
 * How often the relay polls for events that another replica stored and could not publish. This
 * process's own events wake the relay at once.
 */
const POLL_MS = 2_000;
const GATHER_MS = 50;

/** Starts the loop that publishes the outbox to one cell's stream. */
export function startRelay(database: Database, cell: string, link: Link, logger: Logger): Loop {
  /** The number of the NATS connection on which the latest round succeeded. */
  let trustedConnection: number | null = null;

  /**
   * After an outage, NATS may have lost events or the whole stream. The unconfirmed events are then
   * published again before any newer one, which keeps the order. JetStream drops those that it has.
   */
  async function recover(): Promise<void> {
    await ensureStream(link, EVENTS);
    await doubtEvents(database.unscoped, cell, {
      latestSequence: await latestSequence(link),
      recentMs: DUPLICATE_WINDOW_MS * 0.9,
    });
  }

  async function round(): Promise<boolean> {
    const { connections } = link;
    const isRecovering = connections !== trustedConnection;
    trustedConnection = null;
    if (isRecovering) await recover();

    const { count, failure } = await database.unscopedTransaction(async (queries) => {
      const events = await takeEvents(queries, cell);
      const stored: { id: number; sequence: number }[] = [];
      const failure = await publishEvents(link, events, ({ id }, sequence) =>
        stored.push({ id, sequence }),
      ).catch((error: Error) => error);
      await keepPublished(queries, stored);
      return { count: events.length, failure };
    });

    if (failure) throw failure;
    trustedConnection = connections;
    return count === OUTBOX_BATCH || (isRecovering && count > 0);
  }

  const loop = new Loop(`Relaying events to ${cell}`, POLL_MS, logger, round, GATHER_MS);
  database.on('eventsStored', () => loop.wake());
  return loop;
}
