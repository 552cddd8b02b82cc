import { EVENT_STREAM, unavailable } from '@canopy/contracts';
import {
  nanos,
  NatsError,
  StorageType,
  type JetStreamClient,
  type JetStreamManager,
  type StreamConfig,
} from 'nats';
import type { Link } from './link';

const DAY_MS = 86_400_000;
const STREAM_NOT_FOUND = 10_059;
export const CONSUMER_NOT_FOUND = 10_014;
export const NO_MESSAGE = 10_037;

type Stream = Partial<StreamConfig> & { name: string };

export const EVENTS: Stream = {
  name: EVENT_STREAM,
  subjects: ['canopy.events.>'],
  max_age: nanos(30 * DAY_MS),
  // An event published twice within this time is stored once.
  duplicate_window: nanos(10 * 60_000),
};

/** Where subscribers put the events that they keep failing on. */
export const SET_ASIDE: Stream = {
  name: 'CANOPY_SET_ASIDE',
  subjects: ['canopy.set_aside.*'],
  max_bytes: 256 * 1024 * 1024,
  // When it is full, a subscriber keeps retrying its event. Nothing older is dropped.
  discard: 'new' as StreamConfig['discard'],
};

/** The latest signed link of each audit log, kept outside the log's database. */
export const CHECKPOINTS: Stream = {
  name: 'CANOPY_CHECKPOINTS',
  subjects: ['canopy.checkpoints.*'],
  max_msgs_per_subject: 1,
};

export function hasApiError(error: unknown, code: number): boolean {
  return error instanceof NatsError && error.api_error?.err_code === code;
}

/** A request is lost while a stream elects its leader, so this is what a failover takes beyond the election. */
const TIMEOUT_MS = 1_500;

export function managerOf(link: Link): Promise<JetStreamManager> {
  return link.require().jetstreamManager({ checkAPI: false, timeout: TIMEOUT_MS });
}

export function streamsOf(link: Link): JetStreamClient {
  return link.require().jetstream({ timeout: TIMEOUT_MS });
}

export function streamIsDown(cause: unknown): never {
  throw Object.assign(unavailable('the event stream cannot be reached'), { cause });
}

/** Nothing has been published, or consumed, before the services' first start. */
function zeroIfMissing(error: unknown): number {
  return hasApiError(error, STREAM_NOT_FOUND) || hasApiError(error, CONSUMER_NOT_FOUND)
    ? 0
    : streamIsDown(error);
}

export async function latestSequence(link: Link): Promise<number> {
  const { streams } = await managerOf(link);
  return streams.info(EVENT_STREAM).then(({ state }) => state.last_seq, zeroIfMissing);
}

/** A durable consumer has acknowledged the message with this sequence, and all before it. */
export async function consumedUpTo(link: Link, consumer: string): Promise<number> {
  const { consumers } = await managerOf(link);
  return consumers
    .info(EVENT_STREAM, consumer)
    .then(({ ack_floor }) => ack_floor.stream_seq, zeroIfMissing);
}

export async function hasConsumed(
  link: Link,
  consumer: string,
  sequence: number,
): Promise<boolean> {
  return (await consumedUpTo(link, consumer)) >= sequence;
}

/** How many events each durable consumer has yet to acknowledge. */
export async function consumerLags(link: Link): Promise<[name: string, events: number][]> {
  const lags: [string, number][] = [];
  for await (const { config, num_pending, num_ack_pending } of (
    await managerOf(link)
  ).consumers.list(EVENT_STREAM))
    if (config.durable_name) lags.push([config.durable_name, num_pending + num_ack_pending]);
  return lags;
}

/** The text of a message in the event stream, or null if it is no longer there. */
export async function readMessage(
  link: Link,
  seq: number,
): Promise<{ subject: string; text: string } | null> {
  const { streams } = await managerOf(link);
  return streams.getMessage(EVENT_STREAM, { seq }).then(
    (message) => ({ subject: message.subject, text: message.string() }),
    (error: unknown) => (hasApiError(error, NO_MESSAGE) ? null : streamIsDown(error)),
  );
}

/** Creates a stream of the cell if it is missing. One that an operator has tuned is left alone. */
export async function ensureStream(link: Link, stream: Stream): Promise<void> {
  const { streams } = await managerOf(link);
  try {
    await streams.info(stream.name);
  } catch (error) {
    if (!hasApiError(error, STREAM_NOT_FOUND)) throw error;
    await streams.add({ ...stream, storage: StorageType.File, num_replicas: link.streamReplicas });
  }
}
