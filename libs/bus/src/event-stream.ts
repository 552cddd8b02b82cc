import { EVENT_STREAM, type CloudEvent } from '@canopy/contracts';
import { nanos, NatsError, StorageType, type JetStreamManager } from 'nats';
import type { Link } from './link';

const RETENTION_DAYS = 30;

/** An event published twice within this time is stored once. */
const DUPLICATE_WINDOW_MS = 10 * 60_000;

const STREAM_NOT_FOUND = 10_059;

export interface OutgoingEvent {
  readonly id: number;
  readonly organizationId: number;
  readonly subject: string;
  readonly event: CloudEvent;
}

/** Creates the cell's stream if it is missing. One that an operator has tuned is left alone. */
export async function ensureEventStream(link: Link): Promise<JetStreamManager> {
  const manager = await link.require().jetstreamManager({ checkAPI: false });
  try {
    await manager.streams.info(EVENT_STREAM);
  } catch (error) {
    if (!(error instanceof NatsError) || error.api_error?.err_code !== STREAM_NOT_FOUND)
      throw error;
    await manager.streams.add({
      name: EVENT_STREAM,
      subjects: ['canopy.events.>'],
      storage: StorageType.File,
      max_age: nanos(RETENTION_DAYS * 86_400_000),
      duplicate_window: nanos(DUPLICATE_WINDOW_MS),
    });
  }
  return manager;
}

/**
 * Publishes each organization's events one after the other, so that a failure cannot reorder them.
 * `stored` is called for each that JetStream has acknowledged.
 */
export async function publishEvents(
  link: Link,
  events: readonly OutgoingEvent[],
  stored: (event: OutgoingEvent) => void,
): Promise<void> {
  const stream = link.require().jetstream();
  const chains = new Map<number, Promise<void>>();
  for (const outgoing of events) {
    const { organizationId, subject, event } = outgoing;
    const earlier = chains.get(organizationId) ?? Promise.resolve();
    const published = earlier.then(async () => {
      await stream.publish(subject, JSON.stringify(event), { msgID: event.id });
      stored(outgoing);
    });
    chains.set(organizationId, published);
  }
  await Promise.allSettled(chains.values());
  await Promise.all(chains.values());
}
