import type { CloudEvent } from '@canopy/contracts';
import type { Queries } from './connection';
import { sql } from './sql';

/*
 * NATS can lose its latest events in a power cut, and all of them with its disk. So a published
 * event waits in the table `unconfirmed_events` until the audit service confirms that it has
 * recorded the event, and is published again if it may have been lost.
 */

export interface UnconfirmedEvent {
  readonly id: number;
  readonly subject: string;
  readonly eventId: string;
  /** The event's position in the cell's stream. */
  readonly sequence: number;
}

type Position = Pick<UnconfirmedEvent, 'id' | 'sequence'>;

export const RECEIPT_BATCH = 2_000;

const sequencesOf = (events: Position[]): number[] => events.map(({ sequence }) => sequence);
const rowIdsOf = (events: Position[]): number[] => events.map(({ id }) => id);

/** Moves events that JetStream has stored from the outbox to the unconfirmed events. */
export async function keepPublished(queries: Queries, events: Position[]): Promise<void> {
  if (events.length > 0)
    await queries.run(sql`select keep_published(${rowIdsOf(events)}, ${sequencesOf(events)})`);
}

/** Adds an event that was published without the outbox to the unconfirmed events. */
export async function keepPublishedDirectly(
  tx: Queries,
  published: { cell: string; subject: string; event: CloudEvent; sequence: number },
): Promise<void> {
  const { cell, subject, event, sequence } = published;
  await tx.run(sql`
    insert into unconfirmed_events (id, cell, subject, event, event_id, sequence)
    values (nextval(pg_get_serial_sequence('outbox', 'id')), ${cell}, ${subject}, ${JSON.stringify(event)}, ${event.id}, ${sequence})`);
}

/**
 * Has the relay publish a cell's unconfirmed events again, before any new event: those of the last
 * `recentMs`, and those beyond the end of the stream.
 */
export async function doubtEvents(
  queries: Queries,
  cell: string,
  { latestSequence, recentMs }: { latestSequence: number; recentMs: number },
): Promise<void> {
  await queries.run(
    sql`select doubt_events(${cell}, ${latestSequence}, ${recentMs} * interval '1 millisecond')`,
  );
}

export function listUnconfirmed(
  queries: Queries,
  cell: string,
  afterId: number,
): Promise<UnconfirmedEvent[]> {
  return queries.rows(sql`select * from list_unconfirmed(${cell}, ${afterId}, ${RECEIPT_BATCH})`);
}

/** Deletes the recorded events, and marks the lost ones unless they have been published since. */
export async function applyReceipts(
  queries: Queries,
  { recorded, lost }: { recorded: Position[]; lost: Position[] },
): Promise<void> {
  await queries.run(
    sql`select apply_receipts(${rowIdsOf(recorded)}, ${rowIdsOf(lost)}, ${sequencesOf(lost)})`,
  );
}

/** Counts the unconfirmed events, and gives the age of the oldest in seconds. */
export function measureUnconfirmed(queries: Queries): Promise<{ events: number; lag: number }> {
  return queries.one(sql`select * from measure_unconfirmed()`);
}
