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

export const EVENT_RETENTION_DAYS = 30;

/** JetStream stores an event only once if it is published twice within this time. */
export const DUPLICATE_WINDOW_MS = 10 * 60_000;

const DAY_MS = 86_400_000;
const STREAM_NOT_FOUND = 10_059;
export const CONSUMER_NOT_FOUND = 10_014;
export const NO_MESSAGE = 10_037;

export type Stream = Partial<StreamConfig> & { name: string };

export const EVENTS: Stream = {
  name: EVENT_STREAM,
  subjects: ['canopy.events.>'],
  max_age: nanos(EVENT_RETENTION_DAYS * DAY_MS),
  duplicate_window: nanos(DUPLICATE_WINDOW_MS),
};

/** The stream in which subscribers store the events that their handlers keep failing on. */
export const SET_ASIDE: Stream = {
  name: 'CANOPY_SET_ASIDE',
  subjects: ['canopy.set_aside.*'],
  max_bytes: 256 * 1024 * 1024,
  // A full stream refuses new entries and drops no old ones, so the subscriber keeps retrying.
  discard: 'new' as StreamConfig['discard'],
};

/**
 * The stream that keeps the latest signed link of each audit log's hash chain, outside the log's
 * database.
 */
export const CHECKPOINTS: Stream = {
  name: 'CANOPY_CHECKPOINTS',
  subjects: ['canopy.checkpoints.*'],
  max_msgs_per_subject: 1,
};

export function hasApiError(error: unknown, code: number): boolean {
  return error instanceof NatsError && error.api_error?.err_code === code;
}

/**
 * The timeout of JetStream requests. A request is lost while a stream elects its leader, so a
 * failover takes up to this much longer than the election.
 */
const TIMEOUT_MS = 1_500;

export function managerOf(link: Link, timeout = TIMEOUT_MS): Promise<JetStreamManager> {
  return link.require().jetstreamManager({ checkAPI: false, timeout });
}

export function streamsOf(link: Link, timeout = TIMEOUT_MS): JetStreamClient {
  return link.require().jetstream({ timeout });
}

export function streamIsDown(cause: unknown): never {
  throw Object.assign(unavailable('the event stream cannot be reached'), { cause });
}

/**
 * Treats a missing stream or consumer as position 0. Neither exists before the services first
 * start.
 */
function zeroIfMissing(error: unknown): number {
  return hasApiError(error, STREAM_NOT_FOUND) || hasApiError(error, CONSUMER_NOT_FOUND)
    ? 0
    : streamIsDown(error);
}

export async function latestSequence(link: Link): Promise<number> {
  const { streams } = await managerOf(link);
  return streams.info(EVENT_STREAM).then(({ state }) => state.last_seq, zeroIfMissing);
}

/** Returns the sequence number up to which a durable consumer has acknowledged every message. */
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

/** Returns how many events each durable consumer has yet to acknowledge. */
export async function consumerLags(link: Link): Promise<[name: string, events: number][]> {
  const lags: [string, number][] = [];
  for await (const { config, num_pending, num_ack_pending } of (
    await managerOf(link)
  ).consumers.list(EVENT_STREAM))
    if (config.durable_name) lags.push([config.durable_name, num_pending + num_ack_pending]);
  return lags;
}

/** Returns a message from the event stream, or null if the stream no longer has it. */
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

/**
 * Creates a stream if it is missing. An existing stream keeps the settings that it has, which an
 * operator may have tuned.
 */
export async function ensureStream(link: Link, stream: Stream): Promise<void> {
  const { streams } = await managerOf(link);
  try {
    await streams.info(stream.name);
  } catch (error) {
    if (!hasApiError(error, STREAM_NOT_FOUND)) throw error;
    await streams.add({ ...stream, storage: StorageType.File, num_replicas: link.streamReplicas });
  }
}
