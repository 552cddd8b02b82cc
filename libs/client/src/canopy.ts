import { CanopyRest, type RestOptions } from './canopy-rest';
import type { CanopyEvent, EventName, EventPattern } from './events';
import { Subscription, type SubscribeOptions } from './subscription';

export interface CanopyOptions extends RestOptions {
  readonly token: string;
  /** The NATS subscriber URL of each cell, starting with the first cell. `subscribe` needs them. */
  readonly events?: readonly string[];
  /** For `tls://` URLs in `events`, the PEM certificate of a private authority that signed the servers'. */
  readonly eventsCa?: string;
}

export class Canopy extends CanopyRest {
  constructor(private readonly options: CanopyOptions) {
    super(options);
  }

  /**
   * Subscribes to events, and resolves once every cell's stream is being followed. The handler may
   * receive an event more than once.
   */
  subscribe<Pattern extends EventPattern = EventName>(
    options: SubscribeOptions<Pattern>,
    handler: (event: CanopyEvent<Pattern>) => void | Promise<void>,
  ): Promise<Subscription> {
    const { events: urls = [], eventsCa: ca } = this.options;
    return Subscription.open({ urls, ca }, options, (event) =>
      handler(event as CanopyEvent<Pattern>),
    );
  }
}
