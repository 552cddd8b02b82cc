import { unavailable } from '@canopy/contracts';
import { connect } from '@canopy/nats-connection';
import type { Logger } from '@canopy/runtime';
import { Events, type NatsConnection } from 'nats';
import { Requests } from './requests';

/** One connection to a NATS server or cluster, which retries for ever until it connects. */
export class Link {
  /** Resolves when the link connects to NATS for the first time. */
  readonly established: Promise<NatsConnection>;
  /** The number of replicas for each JetStream stream that is created through this link. */
  readonly streamReplicas: number;
  /** How many times the link has connected. The server may have restarted whenever this grows. */
  connections = 0;
  private readonly inboxPrefix: string;
  private connection: NatsConnection | null = null;
  private requests: Requests | null = null;
  private up = false;

  constructor(
    private readonly label: string,
    url: string,
    process: string,
    private readonly logger: Logger,
    private readonly options: { streamReplicas: number; caFile?: string },
  ) {
    this.streamReplicas = options.streamReplicas;
    // Each process's NATS credentials let it read only the replies under its own prefix.
    this.inboxPrefix = `_REPLY.${process}`;
    this.established = this.open(new URL(url), process);
  }

  get isUp(): boolean {
    return this.up;
  }

  /** Returns the NATS connection, or throws an `unavailable` error at once if it is down. */
  require(): NatsConnection {
    if (!this.connection || !this.up) throw unavailable(`the bus of ${this.label} is unreachable`);
    return this.connection;
  }

  /** Sends a request and returns the reply's text. Rejects if no reply comes in time. */
  request(service: string, subject: string, text: string, limitMs: number): Promise<string> {
    const connection = this.require();
    this.requests ??= new Requests(connection, this.inboxPrefix);
    return this.requests.send(service, subject, text, limitMs);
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
          ...(url.protocol === 'tls:' && { tls: { caFile: this.options.caFile } }),
          inboxPrefix: this.inboxPrefix,
          maxReconnectAttempts: -1,
          reconnectTimeWait: RETRY_MS,
          ignoreAuthErrorAbort: true,
          // The client leaves an unresponsive NATS node within six seconds, and the short timeout
          // keeps it from waiting long for that node when it reconnects.
          pingInterval: 2_000,
          timeout: 3_000,
          noAsyncTraces: true,
        });
      } catch (err) {
        if (attempt % 100 === 0) this.logger.warn({ err, bus: this.label }, 'waiting for NATS');
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
    this.markUp();
    void this.follow(this.connection);
    return this.connection;
  }

  private markUp(): void {
    this.up = true;
    this.connections++;
  }

  private async follow(connection: NatsConnection): Promise<void> {
    for await (const { type, data } of connection.status()) {
      if (type === Events.Disconnect) this.up = false;
      else if (type === Events.Reconnect) this.markUp();
      else if (type !== Events.Error) continue;
      this.logger.warn({ bus: this.label, detail: data }, `NATS ${type}`);
    }
  }
}

const RETRY_MS = 250;
