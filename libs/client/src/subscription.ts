import { ErrorCode, NatsError } from 'nats';
import { CellFollower } from './cell-follower';
import type { Start } from './durable';
import { FellBehindError } from './errors';
import { matches, type CanopyEvent, type EventPattern } from './events';
import { awaitOldCell } from './handover';
import type { SetAsideEvent } from './set-aside';

export type { SetAsideEvent };

export const DEFAULT_MAX_ATTEMPTS = 10;
export const DEFAULT_FIRST_RETRY_MS = 500;

export interface SubscribeOptions<Pattern extends EventPattern = EventPattern> {
  /**
   * The subscriber's durable name. After a restart, a subscriber with the same name continues where
   * it stopped. Replicas with the same name share the events.
   */
  readonly name: string;
  /** The event types to receive. By default, the subscriber receives every type. */
  readonly types?: readonly Pattern[];
  /**
   * The id of the only organization whose events to receive. By default, the subscriber receives
   * the events of all organizations and of accounts.
   */
  readonly organization?: number;
  /** The point in the stream at which a new subscriber begins. The default is `now`. */
  readonly from?: Start;
  /**
   * A callback that loads the current state through the REST API. It runs for a new subscriber,
   * after its position in the stream is saved and before any event is handled. It runs again if
   * events expire before the subscriber has handled them.
   */
  readonly snapshot?: (reason: 'new' | 'fell_behind') => Promise<void>;
  /**
   * Called when events expired before the subscriber handled them. If neither this callback nor
   * `snapshot` is given, the subscription ends instead.
   */
  readonly onFellBehind?: (error: FellBehindError) => void | Promise<void>;
  /** Called for each failure of the handler or of a connection. The default is `console.error`. */
  readonly onError?: (error: unknown) => void;
  /** How many times an event is tried before it is set aside. The default is 10. */
  readonly maxAttempts?: number;
  /**
   * The delay before a failed event's first retry, 500 ms by default. The delay doubles with each
   * retry, up to a minute.
   */
  readonly firstRetryMs?: number;
}

interface Servers {
  readonly urls: readonly string[];
  readonly ca: string | undefined;
}

type Handler = (event: CanopyEvent) => void | Promise<void>;

function isFatal(error: unknown): boolean {
  const refusals: string[] = [ErrorCode.AuthorizationViolation, ErrorCode.PermissionsViolation];
  return (
    error instanceof FellBehindError ||
    error instanceof RangeError ||
    (error instanceof NatsError && refusals.includes(error.code))
  );
}

export class Subscription {
  private readonly stopping = new AbortController();
  private readonly followers: CellFollower[];
  private recovery: Promise<void> | null = null;
  private readonly handling = new Set<Promise<void>>();

  private constructor(
    { urls, ca }: Servers,
    private readonly options: SubscribeOptions,
    private readonly handler: Handler,
  ) {
    const {
      name,
      types,
      organization,
      from = 'now',
      maxAttempts = DEFAULT_MAX_ATTEMPTS,
      firstRetryMs = DEFAULT_FIRST_RETRY_MS,
      onError = console.error,
    } = options;
    this.followers = urls.map(
      (url, at) =>
        new CellFollower(new URL(url), {
          ...{ ca, name, from, maxAttempts, firstRetryMs },
          subject:
            organization === undefined ? 'canopy.events.>' : `canopy.events.${organization}.>`,
          hasSnapshot: options.snapshot !== undefined,
          stopping: this.stopping.signal,
          awaitEarlierEvents: (event) =>
            awaitOldCell(
              this.followers.filter((_, other) => other !== at),
              event,
              this.stopping.signal,
            ),
          // Account events are published to every cell, so only the first cell's copy is used.
          wants: ({ type, data }) =>
            matches(types, type) && (at === 0 || data.organization_id !== null),
          handle: (event) => this.handle(event),
          recover: (reason) =>
            (this.recovery ??= this.recover(reason).finally(() => (this.recovery = null))),
          report: onError,
          fail: (error) => {
            onError(error);
            if (isFatal(error)) this.stopping.abort(error);
          },
        }),
    );
  }

  static async open(
    servers: Servers,
    options: SubscribeOptions,
    handler: Handler,
  ): Promise<Subscription> {
    if (servers.urls.length === 0)
      throw new RangeError("Give the client each cell's subscriber URL, as `events`.");
    if (!/^[\w-]{1,64}$/.test(options.name))
      throw new RangeError('A name has up to 64 letters, digits, "_" and "-".');

    const subscription = new Subscription(servers, options, handler);
    await subscription.unlessStopped(subscription.followers.map(({ following }) => following.done));
    return subscription;
  }

  /** Stops after the events that are being handled. The position is kept for the next start. */
  async close(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.followers.map(({ finished }) => finished));
  }

  /** Rewinds the subscription for all replicas, to a time or to the oldest retained event. */
  async replay(from: 'start' | Date): Promise<void> {
    for (const follower of this.followers) await (await follower.stores()).durable.restart(from);
  }

  async setAside(): Promise<SetAsideEvent[]> {
    const found: SetAsideEvent[] = [];
    for (const follower of this.followers) {
      for await (const { event, error } of (await follower.stores()).setAside.entries())
        found.push({ event, error });
    }
    return found;
  }

  /**
   * Passes each set-aside event to the handler again, outside the stream's order. Stops at the
   * first event that fails again, which remains set aside.
   */
  async retrySetAside(): Promise<void> {
    for (const follower of this.followers) {
      for await (const entry of (await follower.stores()).setAside.entries()) {
        await this.handler(entry.event);
        await entry.remove();
      }
    }
  }

  /** Runs the handler once no snapshot is loading, as a snapshot could overwrite its effect. */
  private async handle(event: CanopyEvent): Promise<void> {
    while (this.recovery) await this.recovery.catch(() => {});
    const handled = Promise.resolve(event).then(this.handler);
    this.handling.add(handled);
    await handled.finally(() => this.handling.delete(handled));
  }

  private async recover(reason: 'new' | 'fell_behind'): Promise<void> {
    const { name, snapshot, onFellBehind } = this.options;
    if (reason === 'fell_behind') {
      if (!snapshot && !onFellBehind) throw new FellBehindError(name);
      await onFellBehind?.(new FellBehindError(name));
    }
    await this.unlessStopped(this.followers.map(({ placed }) => placed.done));
    await Promise.allSettled(this.handling);
    await snapshot?.(reason);
  }

  private async unlessStopped(steps: Promise<void>[]): Promise<void> {
    const { signal } = this.stopping;
    const stopped = new Promise((resolve) =>
      signal.addEventListener('abort', resolve, { once: true }),
    );
    if (!signal.aborted) await Promise.race([Promise.all(steps), stopped]);
    signal.throwIfAborted();
  }
}
