import { EventEmitter } from 'node:events';
import { DEADLINES, INSTANCE, unavailable, type Scope } from '@canopy/contracts';
import { FairQueue, type Logger } from '@canopy/runtime';
import { BACKUP_BARRIER } from './advisory-locks';
import { Queries } from './connection';
import { gathering } from './gathering';
import { Heartbeat } from './heartbeat';
import { OperationRunner, TIME_TO_REPLY_MS } from './operation-runner';
import { queueOperations } from './operations';
import { storeEvents, type EventRoute } from './outbox';
import { ConnectionPool, type PoolOptions } from './pool';
import { only } from './rows';
import { runAtOnce, transact } from './sessions';
import { sql } from './sql';
import type { Result as StatementResult, Statement } from './statement-batch';
import { type StoredOperation } from './stored-operation';
import { Reader, Transaction } from './transaction';

/** The share of a process's connection pool that one organization's transactions may use. */
export const POOL_SHARE_PER_ORGANIZATION = 0.7;
export const MAX_WAITING_TRANSACTIONS = 2_000;
export const MAX_WAITING_TRANSACTIONS_PER_ORGANIZATION = 600;

const PASS_BARRIER = `pg_advisory_xact_lock_shared(${BACKUP_BARRIER})`;
const READ_ONLY = `set_config('transaction_read_only', 'on', true)`;
const RELOCATING = `set_config('canopy.relocating', 'on', true)`;
const SET_ORGANIZATION = `set_config('canopy.organization_id', $1, true)`;

const BEGIN: Statement = { text: 'begin', values: [], name: 'begin' };
const BEGIN_SNAPSHOT: Statement = { text: 'begin isolation level repeatable read', values: [] };
const UNSCOPED = { organizationId: INSTANCE };

interface DatabaseOptions extends PoolOptions {
  readonly poolSize: number;
  /** The CloudEvents `source` of this service's events. */
  readonly source: string;
  /** The cell that this service runs in, or null for the cluster's service. */
  readonly cell: string | null;
  readonly route: EventRoute;
}

/**
 * The mode of a relocation's own transaction, which may write to a frozen organization. The
 * `snapshot` mode also uses repeatable read, so that it sees a single moment.
 */
export type Mode = 'relocating' | 'snapshot';

interface PoolLoad {
  readonly pool: 'transactions' | 'lookups';
  readonly connections: { busy: number; idle: number; limit: number };
  readonly waiting: number;
}

/** A service's own database: scoped transactions, with their events and stored operations. */
export class Database extends EventEmitter<{
  eventsStored: [];
  operationsQueued: [];
  receiptsAwaited: [];
}> {
  /**
   * Runs queries outside any organization, where tables look empty and only the functions in
   * `CROSS_ORGANIZATION_FUNCTIONS` return data. It has its own connection pool, so writers that
   * wait on locks never starve it.
   */
  readonly unscoped: Queries;
  readonly operations: OperationRunner;
  private readonly pool: ConnectionPool;
  private readonly unscopedPool: ConnectionPool;
  private readonly heartbeat: Heartbeat;
  private readonly queue: FairQueue<number>;

  constructor(
    private readonly options: DatabaseOptions,
    logger: Logger,
  ) {
    super();
    this.pool = new ConnectionPool(options, options.poolSize, logger);
    this.unscopedPool = new ConnectionPool(options, 4, logger);
    this.heartbeat = new Heartbeat(options.url, [this.pool, this.unscopedPool], logger);
    this.queue = new FairQueue('the database', {
      running: options.poolSize,
      runningPerKey: Math.floor(options.poolSize * POOL_SHARE_PER_ORGANIZATION),
      waiting: MAX_WAITING_TRANSACTIONS,
      waitingPerKey: MAX_WAITING_TRANSACTIONS_PER_ORGANIZATION,
    });
    this.unscoped = new Queries((statement) =>
      runAtOnce(this.unscopedPool, UNSCOPED, [], [statement]).then(only),
    );
    this.operations = new OperationRunner(this, options.cell, logger);
  }

  /** The CloudEvents `source` of this service's events. */
  get source(): string {
    return this.options.source;
  }

  /**
   * Runs `work`, which only reads, in the scope's organization. The statements of one tick go to
   * PostgreSQL in one round trip, and no connection is held in between. With `forDecision`, they
   * use the pool of `unscoped`.
   */
  read<Result>(
    scope: Scope,
    work: (reader: Reader) => Promise<Result>,
    { forDecision = false } = {},
  ): Promise<Result> {
    const opening = [this.entering(scope, 'enter_to_read', READ_ONLY)];
    const run = (statements: Statement[]): Promise<StatementResult[]> =>
      forDecision
        ? runAtOnce(this.unscopedPool, scope, opening, statements)
        : this.whenAdmitted(scope, undefined, () =>
            runAtOnce(this.pool, scope, opening, statements),
          );
    return work(new Reader(gathering(run), scope));
  }

  /** Runs `work` in one transaction that sees only the scope's organization. */
  async within<Result>(
    scope: Scope,
    work: (tx: Transaction) => Promise<Result>,
    mode?: Mode,
  ): Promise<Result> {
    let followUps: StoredOperation[] = [];
    let emitted = false;
    let queued = false;
    const result = await this.whenAdmitted(scope, mode, () =>
      transact(
        this.pool,
        scope,
        this.beginning(scope, mode),
        async (send) => {
          const tx = new Transaction(send, scope);
          const outcome = await work(tx);
          emitted = tx.changes.length > 0;
          queued = tx.queued.length > 0;
          [followUps] = await Promise.all([
            this.operations.store(tx, tx.followUps),
            queued && queueOperations(tx),
            emitted && storeEvents(tx, this.options.source, this.options.route),
          ]);
          // Roll back after the deadline, because the caller has already been given a 503.
          if (performance.now() > scope.deadline) throw unavailable('the request ran out of time');
          return outcome;
        },
        { isLong: mode !== undefined },
      ),
    );

    if (emitted) this.emit('eventsStored');
    if (queued) this.emit('operationsQueued');
    await this.operations.followUp(scope, followUps);
    return result;
  }

  /**
   * Runs part of a transaction in a second organization. Only a transfer within one cell needs
   * this.
   */
  async alsoIn(
    tx: Transaction,
    organizationId: number,
    work: (other: Transaction) => Promise<void>,
  ): Promise<void> {
    const enter = (id: number): Promise<number> => tx.run(sql`select enter_organization(${id})`);
    const other = tx.fork(organizationId);
    await enter(organizationId);
    await work(other);
    if (other.changes.length > 0) await storeEvents(other, this.options.source, this.options.route);
    await enter(tx.scope.organizationId);
  }

  /** Runs `work` in one transaction that is not scoped to any organization. */
  unscopedTransaction<Result>(work: (queries: Queries) => Promise<Result>): Promise<Result> {
    return transact(this.pool, UNSCOPED, [BEGIN], (send) => work(new Queries(send)));
  }

  load(): PoolLoad[] {
    const { connections, waiting } = this.pool.load;
    return [
      { pool: 'transactions', connections, waiting: this.queue.length + waiting },
      { pool: 'lookups', ...this.unscopedPool.load },
    ];
  }

  async close(): Promise<void> {
    this.heartbeat.stop();
    await Promise.all([this.pool.close(), this.unscopedPool.close()]);
  }

  /** Builds the statement that scopes a transaction to an organization, after calling `first`. */
  private entering({ organizationId }: Scope, name: string, first: string): Statement {
    const enter = this.options.cell ? 'enter_organization($1)' : SET_ORGANIZATION;
    return { name, text: `select ${first}, ${enter}`, values: [organizationId] };
  }

  private beginning(scope: Scope, mode?: Mode): Statement[] {
    if (!mode) return [BEGIN, this.entering(scope, 'enter_to_write', PASS_BARRIER)];
    const text = `select ${PASS_BARRIER}, ${SET_ORGANIZATION}, ${RELOCATING}`;
    return [mode === 'snapshot' ? BEGIN_SNAPSHOT : BEGIN, { text, values: [scope.organizationId] }];
  }

  /**
   * Queues for a connection, sharing the pool fairly among organizations. The wait ends before the
   * caller's deadline, because a missing reply would count towards opening the circuit breaker for
   * every organization.
   */
  private whenAdmitted<Result>(
    scope: Scope,
    mode: Mode | undefined,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const key = mode || scope.organizationId === INSTANCE ? null : scope.organizationId;
    const patienceMs = Math.min(
      scope.deadline - performance.now() - TIME_TO_REPLY_MS,
      DEADLINES.step,
    );
    return this.queue.run(key, patienceMs, work);
  }
}
