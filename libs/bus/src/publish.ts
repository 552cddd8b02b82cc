import type { CloudEvent } from '@canopy/contracts';
import type { Link } from './link';
import { streamIsDown, streamsOf } from './streams';

/**
 * Publishes one event directly, without the outbox. Returns the event's sequence number in the
 * stream, even if the same event had been published before.
 */
export async function publishEvent(
  link: Link,
  subject: string,
  event: CloudEvent,
): Promise<number> {
  const published = streamsOf(link).publish(subject, JSON.stringify(event), { msgID: event.id });
  return (await published.catch(streamIsDown)).seq;
}

interface OutgoingEvent {
  readonly id: number;
  readonly organizationId: number;
  readonly subject: string;
  readonly event: CloudEvent;
  /** A lost event is sent without its id, because JetStream may still remember that id. */
  readonly isLost: boolean;
}

/**
 * Publishes each organization's events one after the other, so that a failure cannot reorder them.
 * Calls `stored` for each event that JetStream has acknowledged.
 */
export async function publishEvents(
  link: Link,
  events: readonly OutgoingEvent[],
  stored: (event: OutgoingEvent, sequence: number) => void,
): Promise<void> {
  const stream = streamsOf(link);
  const chains = new Map<number, Promise<void>>();
  for (const outgoing of events) {
    const { organizationId, subject, event, isLost } = outgoing;
    const earlier = chains.get(organizationId) ?? Promise.resolve();
    const published = earlier.then(async () => {
      const options = isLost ? {} : { msgID: event.id };
      stored(outgoing, (await stream.publish(subject, JSON.stringify(event), options)).seq);
    });
    chains.set(organizationId, published);
  }
  await Promise.allSettled(chains.values());
  await Promise.all(chains.values());
}
