import { setTimeout as delay } from 'node:timers/promises';
import { CLOCK_SKEW_MS, CloudEvent, EVENT_STREAM, hasCode, unavailable } from '@canopy/contracts';
import { Loop, startSpan, type Logger } from '@canopy/runtime';
import { AckPolicy, DeliverPolicy, nanos, type Consumer, type JsMsg } from 'nats';
import type { Link } from './link';
import {
  CHECKPOINTS,
  CONSUMER_NOT_FOUND,
  ensureStream,
  EVENTS,
  hasApiError,
  managerOf,
  SET_ASIDE,
  streamsOf,
} from './streams';

/** Handles a batch of events. It must be idempotent, because an event can arrive twice. */
type EventsHandler = (events: CloudEvent[]) => Promise<void>;

/** Runs `work` unless another replica is running it, and returns whether it ran. */
type Exclusively = (work: (lost: AbortSignal) => Promise<void>) => Promise<boolean>;

/** A replica takes its lock anew after this time, because a long transaction delays index builds. */
const TERM_MS = 10_000;
const BATCH = 200;
/**
 * How long the consumer waits after a batch that was not full, so that the next is larger. A batch
 * costs nearly the same whatever its size.
 */
const GATHER_MS = 250;
const ACK_WAIT_MS = 5_000;
export const SET_ASIDE_MS = 60_000;

/**
 * Feeds a cell's events to a handler, in order, through a durable consumer. One replica at a time
 * reads the events, and the others stand by.
 */
export class EventConsumer {
  private consumer: Consumer | null = null;
  private stopped = false;
  private stopGathering = (): void => {};
  private readonly loop: Loop;

  constructor(
    private readonly name: string,
    private readonly link: Link,
    private readonly logger: Logger,
    private readonly handle: EventsHandler,
    private readonly exclusively: Exclusively,
  ) {
    this.loop = new Loop(`Consuming events as ${name}`, 500, logger, () => this.round());
  }

  stop(): Promise<void> {
    this.stopped = true;
    return this.loop.stop();
  }

  /** Ends the wait between two batches, because someone is waiting for an event to be handled. */
  hurry(): void {
    this.stopGathering();
  }

  private gather(): Promise<void> {
    return new Promise((resolve) => {
      this.stopGathering = resolve;
      setTimeout(resolve, GATHER_MS);
    });
  }

  private async round(): Promise<boolean> {
    let hasLed = false;
    try {
      return (hasLed = await this.exclusively((lost) => this.lead(lost)));
    } finally {
      if (!hasLed) this.consumer = null;
    }
  }

  private async lead(lost: AbortSignal): Promise<void> {
    const consumer = (this.consumer ??= await this.attach());
    const { connections } = this.link;
    const endsAt = performance.now() + TERM_MS;
    while (!this.stopped && !lost.aborted && performance.now() < endsAt) {
      // After an outage the stream may be gone, and a request to it would wait for no reason.
      if (this.link.connections !== connections) throw unavailable('NATS was out of reach');
      const messages = (await this.receive(consumer)).filter((message) => this.isEvent(message));
      if (messages.length === 0) continue;
      await this.process(messages);
      if (messages.length < BATCH) await this.gather();
    }
  }

  private async ensureStreams(): Promise<void> {
    for (const stream of [EVENTS, SET_ASIDE, CHECKPOINTS]) await ensureStream(this.link, stream);
  }

  private async attach(): Promise<Consumer> {
    await this.ensureStreams();
    const { consumers } = await managerOf(this.link);
    // Look the consumer up before adding it. Adding needs the leader of the whole NATS cluster to
    // be available, while a lookup does not.
    const { num_ack_pending: unacknowledged, delivered } = await consumers
      .info(EVENT_STREAM, this.name)
      .catch((error: unknown) => {
        if (!hasApiError(error, CONSUMER_NOT_FOUND)) throw error;
        return consumers.add(EVENT_STREAM, {
          durable_name: this.name,
          ack_policy: AckPolicy.Explicit,
          deliver_policy: DeliverPolicy.All,
          ack_wait: nanos(ACK_WAIT_MS),
        });
      });
    // Unacknowledged events are redelivered only after the acknowledgement timeout. Wait for that,
    // so that newer events do not overtake them.
    const sinceDeliveryMs = Date.now() - new Date(delivered.last_active || 0).getTime();
    const remainingMs = Math.min(ACK_WAIT_MS + CLOCK_SKEW_MS - sinceDeliveryMs, ACK_WAIT_MS + 500);
    if (unacknowledged > 0 && remainingMs > 0) await delay(remainingMs);
    return streamsOf(this.link).consumers.get(EVENT_STREAM, this.name);
  }

  /** Waits for one message, and then fetches a batch of the messages already queued behind it. */
  private async receive(consumer: Consumer): Promise<JsMsg[]> {
    const first = await consumer.next({ expires: 1_000 });
    if (!first) return [];
    const messages = [first];
    const waiting = Math.min(first.info.pending, BATCH);
    if (waiting > 0) {
      const rest = await consumer.fetch({ max_messages: waiting, expires: 1_000 });
      for await (const message of rest) messages.push(message);
    }
    return messages;
  }

  /**
   * Discards a message that is not an event. Where subscribers share the services' NATS account, a
   * subscriber can have the server's replies sent into the stream.
   */
  private isEvent(message: JsMsg): boolean {
    if (message.string().startsWith('{"specversion":')) return true;
    this.logger.warn({ sequence: message.seq }, 'passed over a message that is not an event');
    message.term();
    return false;
  }

  private async process(messages: JsMsg[]): Promise<void> {
    try {
      await this.handleThroughOutage(messages);
      for (const message of messages) message.ack();
    } catch (err) {
      if (this.stopped) return;
      if (messages.length > 1) {
        for (const message of messages) await this.process([message]);
        return;
      }
      // The failed event stays pending and is redelivered later, without delaying other events.
      for (const message of messages) {
        this.logger.error({ err, sequence: message.seq }, 'event set aside');
        message.nak(SET_ASIDE_MS);
      }
    }
  }

  /**
   * Retries the batch for as long as a dependency is unavailable. The events are not at fault in an
   * outage, and retrying them in place keeps their order.
   */
  private async handleThroughOutage(messages: JsMsg[]): Promise<void> {
    const events = messages.map((message) => CloudEvent.parse(message.json()));
    for (;;) {
      const spans = events.flatMap(
        ({ type, traceparent }) =>
          (traceparent && startSpan(`${this.name} ${type}`, 'CONSUMER', traceparent)) || [],
      );
      try {
        await this.handle(events);
        return spans.forEach((span) => span.end({}, false));
      } catch (error) {
        for (const span of spans) span.end({}, true);
        if (this.stopped || !hasCode(error, 'unavailable')) throw error;
        for (const message of messages) message.working();
        await delay(500);
        // The handler may be failing because NATS has lost a stream that it writes to.
        await this.ensureStreams().catch(() => {});
      }
    }
  }
}
