import { ErrorCode, NatsError } from 'nats';
import { CellFollower } from './cell-follower';
import type { Start } from './durable';
import { FellBehindError } from './errors';
import { matches, type CanopyEvent, type EventPattern } from './events';
import { awaitOldCell } from './handover';
import type { SetAsideEvent } from './set-aside';

export type { SetAsideEvent };

export interface SubscribeOptions<Pattern extends EventPattern = EventPattern> {
  /** Durable: it carries on where it stopped. Replicas with the same name share the events. */
  readonly name: string;
  /** By default, all. */
  readonly types?: readonly Pattern[];
  /** By default all of them, and the events of accounts too. */
  readonly organization?: number;
  /** Where a new name begins. By default `now`. */
  readonly from?: Start;
  /**
   * Loads the current state through the REST API. It is called for a new name, once its place in
   * the stream is held and before any event is handled, and again if it falls behind the retention.
   */
  readonly snapshot?: (reason: 'new' | 'fell_behind') => Promise<void>;
  /** Told when events were missed. With neither this nor `snapshot`, the subscription ends instead. */
  readonly onFellBehind?: (error: FellBehindError) => void | Promise<void>;
  /** Hears of each failure of the handler or of a connection. By default they go to the console. */
  readonly onError?: (error: unknown) => void;
  /** Tries before an event is set aside. By default 10. */
  readonly maxAttempts?: number;
  /** It doubles with each try, up to a minute. By default 500. */
  readonly firstRetryMs?: number;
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
    urls: readonly string[],
    private readonly options: SubscribeOptions,
    private readonly handler: Handler,
  ) {
    const {
      name,
      types,
      organization,
      from = 'now',
      maxAttempts = 10,
      firstRetryMs = 500,
      onError = console.error,
    } = options;
    this.followers = urls.map(
      (url, at) =>
        new CellFollower(new URL(url), {
          ...{ name, from, maxAttempts, firstRetryMs },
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
          // Account events reach every cell, so they are taken from the first alone.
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
    urls: readonly string[],
    options: SubscribeOptions,
    handler: Handler,
  ): Promise<Subscription> {
    if (urls.length === 0)
      throw new RangeError("Give the client each cell's subscriber URL, as `events`.");
    if (!/^[\w-]{1,64}$/.test(options.name))
      throw new RangeError('A name has up to 64 letters, digits, "_" and "-".');

    const subscription = new Subscription(urls, options, handler);
    await subscription.unlessStopped(subscription.followers.map(({ following }) => following.done));
    return subscription;
  }

  /** Finishes the events in hand. Its place is kept for the next start. */
  async close(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.followers.map(({ finished }) => finished));
  }

  /** Goes back to a time, or to the oldest event that is kept, for all replicas. */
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

  /** Hands each to the handler again, now out of order. It stops at the first that fails, which stays. */
  async retrySetAside(): Promise<void> {
    for (const follower of this.followers) {
      for await (const entry of (await follower.stores()).setAside.entries()) {
        await this.handler(entry.event);
        await entry.remove();
      }
    }
  }

  /** No event is handled while a snapshot runs, or the snapshot could overwrite its effect. */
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
