import type { JetStreamManager, MsgRequest } from 'nats';
import { isApiError } from './durable';
import type { CanopyEvent } from './events';

const STREAM = 'CANOPY_SET_ASIDE';
const NO_MESSAGE = 10_037;

export interface SetAsideEvent {
  readonly event: CanopyEvent;
  /** The message of the last error that the handler threw for this event. */
  readonly error: string;
}

/** Stores the events that one subscriber gave up on in one cell, until they are retried. */
export class SetAside {
  private readonly subject: string;

  constructor(
    private readonly manager: JetStreamManager,
    name: string,
  ) {
    this.subject = `canopy.set_aside.${name}`;
  }

  async add(entry: SetAsideEvent): Promise<void> {
    await this.manager.jetstream().publish(this.subject, JSON.stringify(entry));
  }

  async *entries(): AsyncGenerator<SetAsideEvent & { remove(): Promise<unknown> }> {
    const { streams } = this.manager;
    for (let seq = 1; ; seq++) {
      const message = await streams
        .getMessage(STREAM, { seq, next_by_subj: this.subject } as MsgRequest)
        .catch((error: unknown) => {
          if (isApiError(error, NO_MESSAGE)) return null;
          throw error;
        });
      if (!message) return;
      seq = message.seq;
      yield {
        ...message.json<SetAsideEvent>(),
        remove: () => streams.deleteMessage(STREAM, message.seq, false),
      };
    }
  }
}
