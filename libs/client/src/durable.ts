import {
  AckPolicy,
  DeliverPolicy,
  nanos,
  NatsError,
  type ConsumerInfo,
  type JetStreamManager,
} from 'nats';
import { parseEvent } from './events';

export const STREAM = 'CANOPY_EVENTS';
export const ACK_WAIT_MS = 10_000;
const CONSUMER_NOT_FOUND = 10_014;
const NO_MESSAGE = 10_037;

export type Start = 'now' | 'start' | Date;

/**
 * A subscriber's progress. It is saved in the JetStream consumer's description, so that the
 * subscriber needs no storage of its own.
 */
interface Progress {
  /** Every event up to this sequence number of the stream has been handled or skipped. */
  readonly seen: number;
  readonly needsSnapshot: boolean;
}

export function isApiError(error: unknown, code: number): boolean {
  return error instanceof NatsError && error.api_error?.err_code === code;
}

function progressOf({ config, ack_floor }: ConsumerInfo): Progress {
  return {
    seen: ack_floor.stream_seq,
    needsSnapshot: false,
    ...(JSON.parse(config.description ?? '{}') as object),
  };
}

/** One subscriber's durable consumer in one cell. Replicas that use the same name share it. */
export class Durable {
  constructor(
    private readonly manager: JetStreamManager,
    private readonly name: string,
    private readonly subject: string,
  ) {}

  async ensure(from: Start, needsSnapshot: boolean): Promise<void> {
    const existing = await this.info().catch((error: unknown) => {
      if (isApiError(error, CONSUMER_NOT_FOUND)) return null;
      throw error;
    });
    if (!existing) return this.create(from, needsSnapshot);
    if (existing.config.filter_subject !== this.subject) {
      throw new RangeError(
        `The subscriber "${this.name}" exists with another organization. Use a new name.`,
      );
    }
  }

  async restart(from: Start): Promise<void> {
    await this.manager.consumers.delete(STREAM, this.name);
    await this.create(from, false);
  }

  /**
   * Returns whether the subscriber needs a first snapshot or has missed events. If neither is the
   * case, saves its progress and returns `current`.
   */
  async review(): Promise<'current' | 'new' | 'fell_behind'> {
    const { state } = await this.manager.streams.info(STREAM);
    const info = await this.info();
    const { seen, needsSnapshot } = progressOf(info);
    if (needsSnapshot) return 'new';
    if (seen + 1 < state.first_seq) return 'fell_behind';

    const caughtUp = info.num_pending === 0 && info.num_ack_pending === 0;
    const reached = caughtUp ? state.last_seq : info.ack_floor.stream_seq;
    if (reached > seen) await this.save(reached);
    return 'current';
  }

  /** Records that the subscriber has recovered from the events that the stream no longer has. */
  async markCaughtUp(): Promise<void> {
    const { state } = await this.manager.streams.info(STREAM);
    await this.save(Math.max(progressOf(await this.info()).seen, state.first_seq - 1));
  }

  /**
   * Returns `absent` unless this stream has the given event at the given sequence number. Otherwise
   * returns whether the subscriber has `passed` the event, or it still lies `ahead`.
   */
  async positionOf(sequence: number, eventId: string): Promise<'absent' | 'ahead' | 'passed'> {
    const message = await this.manager.streams
      .getMessage(STREAM, { seq: sequence })
      .catch((error: unknown) => {
        if (isApiError(error, NO_MESSAGE)) return null;
        throw error;
      });
    if (!message || parseEvent(message.string())?.id !== eventId) return 'absent';
    const {
      ack_floor: floor,
      delivered,
      num_pending: pending,
      num_ack_pending: unacknowledged,
    } = await this.info();
    return floor.stream_seq >= sequence ||
      delivered.stream_seq > sequence ||
      pending + unacknowledged === 0
      ? 'passed'
      : 'ahead';
  }

  private info(): Promise<ConsumerInfo> {
    return this.manager.consumers.info(STREAM, this.name);
  }

  private async save(seen: number): Promise<void> {
    await this.manager.consumers.update(STREAM, this.name, {
      description: JSON.stringify({ seen, needsSnapshot: false }),
    });
  }

  private async create(from: Start, needsSnapshot: boolean): Promise<void> {
    const { state } = await this.manager.streams.info(STREAM);
    // A subscriber that starts from a time whose events have expired has already fallen behind.
    const tooEarly = from instanceof Date && state.first_seq > 1 && from < new Date(state.first_ts);
    const seen = from === 'now' ? state.last_seq : tooEarly ? 0 : Math.max(state.first_seq - 1, 0);
    await this.manager.consumers.add(STREAM, {
      durable_name: this.name,
      filter_subject: this.subject,
      description: JSON.stringify({ seen, needsSnapshot } satisfies Progress),
      ack_policy: AckPolicy.Explicit,
      ack_wait: nanos(ACK_WAIT_MS),
      // Deliver one event at a time across all replicas, which keeps the order through retries.
      max_ack_pending: 1,
      ...(from instanceof Date
        ? { deliver_policy: DeliverPolicy.StartTime, opt_start_time: from.toISOString() }
        : { deliver_policy: from === 'now' ? DeliverPolicy.New : DeliverPolicy.All }),
    });
  }
}
