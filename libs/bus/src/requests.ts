import { nuid, type Msg, type NatsConnection } from 'nats';

interface Pending {
  readonly resolve: (text: string) => void;
  readonly reject: (error: Error) => void;
  readonly timer: NodeJS.Timeout;
}

/** The status with which the NATS server itself replies when nothing has subscribed to a subject. */
const NO_RESPONDERS = 503;

/**
 * Sends requests over one connection and matches the replies. The client's own request method
 * builds an error with a stack trace for every request, and decodes replies slowly, which together
 * cost the gateway up to a tenth of its time.
 *
 * A reply's subject names the service that is to send it, so that NATS can let each service publish its
 * own replies and no others. NATS's `allow_responses` would forget the calls under way at each reload.
 */
export class Requests {
  private readonly id = nuid.next();
  private readonly pending = new Map<string, Pending>();
  private sent = 0;

  constructor(
    private readonly connection: NatsConnection,
    private readonly inboxPrefix: string,
  ) {
    connection.subscribe(`${inboxPrefix}.*.${this.id}.*`, {
      callback: (error, message) => error ?? this.receive(message),
    });
  }

  send(service: string, subject: string, text: string, limitMs: number): Promise<string> {
    return new Promise((resolve, reject) => {
      const reply = `${this.inboxPrefix}.${service}.${this.id}.${++this.sent}`;
      this.connection.publish(subject, Buffer.from(text), { reply });
      const timer = setTimeout(
        () => this.take(reply)?.reject(new Error('No reply came in time')),
        limitMs,
      );
      this.pending.set(reply, { resolve, reject, timer: timer.unref() });
    });
  }

  private receive({ subject, headers, data }: Msg): void {
    const request = this.take(subject);
    if (headers?.code === NO_RESPONDERS) request?.reject(new Error('No service is listening'));
    else request?.resolve(Buffer.from(data.buffer, data.byteOffset, data.length).toString());
  }

  private take(reply: string): Pending | undefined {
    const request = this.pending.get(reply);
    this.pending.delete(reply);
    clearTimeout(request?.timer);
    return request;
  }
}
