import { ensureStream, EVENTS, publishEvents, type Link } from '@canopy/bus';
import { OUTBOX_BATCH, removeEvents, takeEvents, type Database } from '@canopy/database';
import { Loop, type Logger } from '@canopy/runtime';

/**
 * How often the relay polls for events that another replica stored and could not publish. This
 * process's own events wake the relay at once.
 */
const POLL_MS = 2_000;
const GATHER_MS = 50;

/**
 * Starts the loop that publishes the outbox to one cell's stream. An outbox row is deleted only
 * after JetStream has acknowledged its event.
 */
export function startRelay(database: Database, cell: string, link: Link, logger: Logger): Loop {
  let streamExists = false;

  const loop = new Loop(
    `Relaying events to ${cell}`,
    POLL_MS,
    logger,
    async () => {
      if (!streamExists) await ensureStream(link, EVENTS);
      streamExists = false;

      const { more, failure } = await database.unscopedTransaction(async (queries) => {
        const events = await takeEvents(queries, cell);
        const stored: number[] = [];
        const failure = await publishEvents(link, events, ({ id }) => stored.push(id)).catch(
          (error: Error) => error,
        );
        await removeEvents(queries, stored);
        return { more: events.length === OUTBOX_BATCH, failure };
      });

      if (failure) throw failure;
      streamExists = true;
      return more;
    },
    GATHER_MS,
  );
  database.on('eventsStored', () => loop.wake());
  return loop;
}
