import { CanopyRest, type RestOptions } from './canopy-rest';
import type { CanopyEvent, EventName, EventPattern } from './events';
import { Subscription, type SubscribeOptions } from './subscription';

export interface CanopyOptions extends RestOptions {
  readonly token: string;
  /** For `subscribe`: each cell's subscriber URL, with the first cell's first. */
  readonly events?: readonly string[];
}

export class Canopy extends CanopyRest {
  constructor(private readonly options: CanopyOptions) {
    super(options);
  }

  /** Resolves once it follows every cell. The handler may see an event more than once. */
  subscribe<Pattern extends EventPattern = EventName>(
    options: SubscribeOptions<Pattern>,
    handler: (event: CanopyEvent<Pattern>) => void | Promise<void>,
  ): Promise<Subscription> {
    return Subscription.open(this.options.events ?? [], options, (event) =>
      handler(event as CanopyEvent<Pattern>),
    );
  }
}
