import { unavailable } from '@canopy/contracts';
import { connect } from '@canopy/nats-connection';
import type { Logger } from '@canopy/runtime';
import { Events, type NatsConnection } from 'nats';

/** One connection to one NATS server or cluster. It keeps trying for ever, from the start. */
export class Link {
  /** Resolves when it first connects. */
  readonly established: Promise<NatsConnection>;
  private connection: NatsConnection | null = null;
  private up = false;

  constructor(
    private readonly label: string,
    url: string,
    process: string,
    private readonly logger: Logger,
    /** For the streams that are created through it. */
    readonly streamReplicas = 1,
  ) {
    this.established = this.open(new URL(url), process);
  }

  get isUp(): boolean {
    return this.up;
  }

  /** The connection, or at once an `unavailable` error if it is down. */
  require(): NatsConnection {
    if (!this.connection || !this.up) throw unavailable(`the bus of ${this.label} is unreachable`);
    return this.connection;
  }

  async close(): Promise<void> {
    const wasUp = this.up;
    this.up = false;
    if (wasUp) await this.connection?.flush().catch(() => {});
    await this.connection?.close();
  }

  private async open(url: URL, process: string): Promise<NatsConnection> {
    for (let attempt = 0; !this.connection; attempt++) {
      try {
        this.connection = await connect({
          name: process,
          servers: url.host,
          user: decodeURIComponent(url.username),
          pass: decodeURIComponent(url.password),
          ...(url.protocol === 'tls:' && { tls: {} }),
          // Credentials allow each process its own replies and nobody else's.
          inboxPrefix: `_REPLY.${process}`,
          maxReconnectAttempts: -1,
          reconnectTimeWait: RETRY_MS,
          ignoreAuthErrorAbort: true,
          // A frozen node is left within six seconds, and is not waited for again.
          pingInterval: 2_000,
          timeout: 3_000,
          noAsyncTraces: true,
        });
      } catch (err) {
        if (attempt % 100 === 0) this.logger.warn({ err, bus: this.label }, 'waiting for NATS');
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
    this.up = true;
    void this.follow(this.connection);
    return this.connection;
  }

  private async follow(connection: NatsConnection): Promise<void> {
    for await (const { type, data } of connection.status()) {
      if (type === Events.Disconnect) this.up = false;
      else if (type === Events.Reconnect) this.up = true;
      else if (type !== Events.Error) continue;
      this.logger.warn({ bus: this.label, detail: data }, `NATS ${type}`);
    }
  }
}

const RETRY_MS = 250;
