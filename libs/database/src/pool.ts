import type { Socket } from 'node:net';
import type { Logger } from '@canopy/runtime';
import { Pool, type Client, type ClientBase, type PoolClient, type QueryConfig } from 'pg';
import { isOutdated, isReadOnly, mustDiscardAfter, translate } from './connection';
import { applying, CONNECT_LIMIT_MS, connectionOptions, DATE_SETTINGS } from './connection-options';
import type { Statement } from './statement-batch';

export const STATEMENT_LIMIT_MS = 30_000;

/** PostgreSQL ends a statement at its limit, so a connection that is silent for longer is dead. */
const SILENCE_LIMIT_MS = STATEMENT_LIMIT_MS + 5_000;

const SETTINGS = {
  ...DATE_SETTINGS,
  search_path: 'public',
  // Compiling short queries costs more than it saves.
  jit: 'off',
  statement_timeout: STATEMENT_LIMIT_MS,
  idle_in_transaction_session_timeout: STATEMENT_LIMIT_MS,
};

/** With these settings, PostgreSQL frees the locks of an unreachable service within ten seconds. */
const TCP_SETTINGS = {
  tcp_keepalives_idle: 4,
  tcp_keepalives_interval: 1,
  tcp_keepalives_count: 5,
  tcp_user_timeout: 9_000,
};

/** The statement that begins each transaction on a connection that has no session of its own. */
export const TRANSACTION_SETTINGS: Statement = {
  text: applying(SETTINGS, 'transaction'),
  values: [],
};

export interface PoolOptions {
  readonly url: string;
  /** How a connection pooler shares its sessions. With `auto`, any pooler counts as `transaction`. */
  readonly poolerMode: 'auto' | 'session' | 'transaction';
}

/** An SQL expression that differs between servers, and between two runs of one server. */
export const SERVER_RUN = 'extract(epoch from pg_postmaster_start_time())::text';

const sessionless = new WeakSet<ClientBase>();

/**
 * Returns whether a pooler may run each transaction of a connection in another session, which then
 * has neither the connection's settings nor its prepared statements.
 */
export function lacksSession(client: ClientBase): boolean {
  return sessionless.has(client);
}

export function socketOf(client: ClientBase): Socket {
  return (client as Client).connection.stream as Socket;
}

/** Connections to a service's database, which can all be replaced when the server has changed. */
export class ConnectionPool {
  private readonly pool: Pool;
  private readonly open = new Set<ClientBase>();
  private readonly serverRuns = new WeakMap<ClientBase, unknown>();
  /** The connections that are closed instead of being used again. */
  private readonly retired = new WeakSet<ClientBase>();
  /** The connections from which an answer is due within the limit of silence. */
  private readonly awaited = new Set<ClientBase>();

  constructor(
    private readonly options: PoolOptions,
    size: number,
    logger: Logger,
  ) {
    this.pool = new Pool({
      ...connectionOptions(options.url),
      max: size,
      idleTimeoutMillis: 300_000,
      // Replacing a connection periodically also frees the statements that it has prepared.
      maxLifetimeSeconds: 1_800,
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- pg awaits the promise.
      onConnect: (client) => this.prepare(client),
    });
    this.pool.on('error', (err) => logger.warn({ err }, 'an idle database connection was lost'));
  }

  get load(): { connections: { busy: number; idle: number; limit: number }; waiting: number } {
    const { totalCount, idleCount, waitingCount, options } = this.pool;
    return {
      connections: { busy: totalCount - idleCount, idle: idleCount, limit: options.max },
      waiting: waitingCount,
    };
  }

  /**
   * Runs one transaction's `work` on a connection. If a migration has outdated a prepared statement,
   * the transaction has been rolled back, and `work` runs once more on a new connection. `isLong`
   * allows statements that take any time.
   */
  use<Outcome>(
    work: (client: ClientBase) => Promise<Outcome>,
    { isLong = false } = {},
  ): Promise<Outcome> {
    return this.useOnce(work, isLong).catch((error: unknown) => {
      if (error instanceof Error && isOutdated(error.cause)) return this.useOnce(work, isLong);
      throw error;
    });
  }

  retire(client: ClientBase): void {
    this.retired.add(client);
  }

  /** Replaces every connection, but lets the work that is under way finish. */
  retireAll(): void {
    for (const client of this.open) this.retire(client);
  }

  /** Replaces every connection, and fails the work that is under way. */
  cutAll(): void {
    this.retireAll();
    for (const client of this.open) socketOf(client).destroy();
  }

  /** Replaces the connections to any other server than this one, and fails their work. */
  cutAllExcept(serverRun: string): void {
    for (const client of this.open) {
      if ((this.serverRuns.get(client) ?? serverRun) === serverRun) continue;
      this.retire(client);
      socketOf(client).destroy();
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  private async useOnce<Outcome>(
    work: (client: ClientBase) => Promise<Outcome>,
    isLong: boolean,
  ): Promise<Outcome> {
    let client = await this.pool.connect().catch(translate);
    while (this.retired.has(client)) {
      this.release(client);
      client = await this.pool.connect().catch(translate);
    }
    if (!isLong) this.awaited.add(client);
    try {
      return await work(client);
    } catch (error) {
      const cause = error instanceof Error ? error.cause : undefined;
      if (isOutdated(cause) || isReadOnly(cause)) this.retireAll();
      else if (mustDiscardAfter(cause)) this.retire(client);
      throw error;
    } finally {
      this.awaited.delete(client);
      this.release(client);
    }
  }

  private release(client: PoolClient): void {
    const isRetired = this.retired.has(client);
    client.release(isRetired);
    // pg would wait for the server to close its end, which a dead server never does.
    if (isRetired) socketOf(client).destroy();
  }

  private async prepare(client: ClientBase): Promise<void> {
    // A dead connection also fails its next query, so its error event can be ignored. Without a
    // listener, that event would crash the process.
    client.on('error', () => {}).on('end', () => this.open.delete(client));
    this.open.add(client);
    const socket = socketOf(client).setTimeout(SILENCE_LIMIT_MS);
    socket.on('timeout', () => this.awaited.has(client) && socket.destroy());

    const ask = async (text: string): Promise<Record<string, unknown> | undefined> =>
      (
        await client.query<Record<string, unknown>>({
          text,
          query_timeout: CONNECT_LIMIT_MS,
        } as QueryConfig)
      ).rows[0];
    const server = await ask(
      `select pg_backend_pid() as pid, pg_is_in_recovery() as standby, ${SERVER_RUN} as run`,
    );
    this.serverRuns.set(client, server?.['run']);
    // A standby lags behind, so it could grant access that has been removed.
    if (server?.['standby']) throw new Error('The server is a standby, and not the primary');

    // A pooler greets its clients with a process id of its own making.
    const isPooled = server?.['pid'] !== Reflect.get(client, 'processID');
    const { poolerMode } = this.options;
    if (poolerMode === 'auto' ? isPooled : poolerMode === 'transaction') sessionless.add(client);
    else await ask(applying({ ...SETTINGS, ...TCP_SETTINGS }, 'session'));
  }
}
