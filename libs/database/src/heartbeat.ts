import type { Logger } from '@canopy/runtime';
import { Client } from 'pg';
import { connectionOptions } from './connection-options';
import { SERVER_RUN, socketOf, type ConnectionPool } from './pool';

const BEAT_MS = 1_000;

/**
 * How many beats a query may go unanswered. Beats are counted instead of time, so that a pause of
 * this process is not blamed on the server.
 */
export const MAX_MISSED_BEATS = 5;

const BEAT = `select current_setting('transaction_read_only') = 'off' as writable, ${SERVER_RUN} as run`;

/**
 * Notices a failover. The old server's connections then go silent or read-only without closing,
 * while new connections reach the new server. So this class keeps one connection of its own, queries
 * it each second, and has the pools replace their connections when it fails.
 */
export class Heartbeat {
  private readonly timer = setInterval(() => this.beat(), BEAT_MS).unref();
  private client: Client | null = null;
  private isEstablished = false;
  /** The beats since the present query was sent, or null if none is under way. */
  private missed: number | null = null;
  private wasWritable = true;

  constructor(
    private readonly url: string,
    private readonly pools: readonly ConnectionPool[],
    private readonly logger: Logger,
  ) {
    this.beat();
  }

  stop(): void {
    clearInterval(this.timer);
    this.disconnect();
  }

  private beat(): void {
    if (this.missed === null) return void this.query();
    if (++this.missed < MAX_MISSED_BEATS) return;
    if (this.isEstablished) {
      this.logger.warn({}, 'the database has gone silent, so its connections are being replaced');
      for (const pool of this.pools) pool.cutAll();
    }
    this.disconnect();
  }

  private async query(): Promise<void> {
    this.missed = 0;
    try {
      if (!this.client) {
        this.client = new Client(connectionOptions(this.url)).on('error', () => {});
        await this.client.connect();
      }
      const [server] = (await this.client.query<{ writable: boolean; run: string }>(BEAT)).rows;
      // A failover may have happened while this class had no connection with which to notice it.
      if (!this.isEstablished && server?.writable)
        for (const pool of this.pools) pool.cutAllExcept(server.run);
      this.isEstablished = true;
      this.follow(server?.writable ?? false);
    } catch {
      if (this.isEstablished) this.retireAll();
      this.disconnect();
    }
    this.missed = null;
  }

  /** While the server is read-only, every connection is short-lived, so that a new primary is found. */
  private follow(isWritable: boolean): void {
    if (!isWritable && this.wasWritable) this.logger.warn({}, 'the database is read-only');
    if (!isWritable || !this.wasWritable) this.retireAll();
    if (!isWritable) this.disconnect();
    this.wasWritable = isWritable;
  }

  private retireAll(): void {
    for (const pool of this.pools) pool.retireAll();
  }

  private disconnect(): void {
    if (this.client) socketOf(this.client).destroy();
    this.client = null;
    this.isEstablished = false;
  }
}
