import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from '@canopy/nats-connection';
import type { JsMsg, NatsConnection } from 'nats';
import { ACK_WAIT_MS, Durable, STREAM, type Start } from './durable';
import { parseEvent, type CanopyEvent } from './events';
import { SetAside } from './set-aside';

/** The settings and callbacks that a `CellFollower` gets from its subscription. */
export interface FollowerOptions {
  readonly ca: string | undefined;
  readonly name: string;
  readonly subject: string;
  readonly from: Start;
  readonly hasSnapshot: boolean;
  readonly maxAttempts: number;
  readonly firstRetryMs: number;
  readonly stopping: AbortSignal;
  /** Resolves once the events in other cells that must precede this event have been handled. */
  awaitEarlierEvents(event: CanopyEvent): Promise<void>;
  wants(event: CanopyEvent): boolean;
  handle(event: CanopyEvent): void | Promise<void>;
  /** Loads a snapshot or reports missed events, and resolves when event handling may continue. */
  recover(reason: 'new' | 'fell_behind'): Promise<void>;
  /** Reports an error that the subscriber's event handler threw. */
  report(error: unknown): void;
  /** Reports a failure to read the stream, and stops the subscription if a retry cannot help. */
  fail(error: unknown): void;
}

const REVIEW_EVERY_MS = 30_000;
export const MAX_RETRY_MS = 60_000;

function signal(): { done: Promise<void>; fire: () => void } {
  let fire = (): void => {};
  return { done: new Promise((resolve) => (fire = resolve)), fire: () => fire() };
}

/** Reads one cell's event stream, and keeps retrying through outages until it is stopped. */
export class CellFollower {
  /** Fires once the durable consumer exists, after which no new event can be missed. */
  readonly placed = signal();
  /** Fires once any initial snapshot has finished and events are being handled. */
  readonly following = signal();
  readonly finished: Promise<void>;
  private open: { connection: NatsConnection; durable: Durable; setAside: SetAside } | undefined;

  /** The sequence number of the last handled event, until NATS confirms its acknowledgement. */
  private unconfirmed: number | null = null;

  constructor(
    private readonly url: URL,
    private readonly options: FollowerOptions,
  ) {
    this.finished = this.run();
  }

  async stores(): Promise<{ connection: NatsConnection; durable: Durable; setAside: SetAside }> {
    if (this.open && !this.open.connection.isClosed()) return this.open;
    const { host, username, password, protocol } = this.url;
    const credentials = { user: decodeURIComponent(username), pass: decodeURIComponent(password) };
    const connection = await connect({
      servers: host,
      ...credentials,
      ...(protocol === 'tls:' && { tls: { ca: this.options.ca } }),
      maxReconnectAttempts: -1,
      reconnectTimeWait: 500,
      // The client leaves an unresponsive NATS node within 15 seconds. The default takes minutes.
      pingInterval: 5_000,
      timeout: 5_000,
    });
    const manager = await connection.jetstreamManager({ checkAPI: false });
    const { name, subject } = this.options;
    return (this.open = {
      connection,
      durable: new Durable(manager, name, subject),
      setAside: new SetAside(manager, name),
    });
  }

  private async run(): Promise<void> {
    const { options } = this;
    // If the consumer later goes missing, it is recreated from the start, so no event is skipped.
    let from = options.from;
    while (!options.stopping.aborted) {
      try {
        const { connection, durable } = await this.stores();
        await durable.ensure(from, options.hasSnapshot);
        from = 'start';
        this.placed.fire();
        await this.follow(connection, durable);
      } catch (error) {
        if (!options.stopping.aborted) options.fail(error);
        await sleep(1_000, null, { signal: options.stopping }).catch(() => {});
      }
    }
    await this.open?.connection.close();
  }

  private async follow(connection: NatsConnection, durable: Durable): Promise<void> {
    const consumer = await connection.jetstream().consumers.get(STREAM, this.options.name);
    for (let reviewedAt = 0; !this.options.stopping.aborted;) {
      if (Date.now() - reviewedAt > REVIEW_EVERY_MS) {
        const state = await durable.review();
        if (state !== 'current')
          await this.options.recover(state).then(() => durable.markCaughtUp());
        reviewedAt = Date.now();
        this.following.fire();
      }
      const message = await consumer.next({ expires: 1_000 });
      if (!message) continue;
      // A handler that blocks the process for long loses the connection, and with it the
      // acknowledgement. Handling the redelivered event would lose it again, so only acknowledge.
      const isRepeat = message.redelivered && message.seq === this.unconfirmed;
      this.unconfirmed = null;
      await (isRepeat ? this.confirm(message) : this.process(message));
    }
    await durable.review();
  }

  private async process(message: JsMsg): Promise<void> {
    const { options } = this;
    const event = parseEvent(message.string());
    const keepAlive = setInterval(() => message.working(), ACK_WAIT_MS / 3);
    try {
      if (event) await options.awaitEarlierEvents(event);
      if (event && options.wants(event)) await options.handle(event);
    } catch (error) {
      // The subscription was stopped while this event waited for earlier events in other cells.
      if (error === options.stopping.reason && options.stopping.aborted) return message.nak();
      options.report(error);
      const attempts = message.info.redeliveryCount;
      if (!event || attempts < options.maxAttempts)
        return message.nak(Math.min(options.firstRetryMs * 2 ** (attempts - 1), MAX_RETRY_MS));
      await (
        await this.stores()
      ).setAside.add({ event, error: error instanceof Error ? error.message : String(error) });
    } finally {
      clearInterval(keepAlive);
    }
    await this.confirm(message);
  }

  private async confirm(message: JsMsg): Promise<void> {
    this.unconfirmed = message.seq;
    if (await message.ackAck()) this.unconfirmed = null;
  }
}
