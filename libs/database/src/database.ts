import { EventEmitter } from 'node:events';
import { DEADLINES, INSTANCE, unavailable, type Scope } from '@canopy/contracts';
import { FairQueue, type Logger } from '@canopy/runtime';
import type { Pool, PoolClient } from 'pg';
import { BACKUP_BARRIER } from './advisory-locks';
import { isOutdated, openPool, Queries, translate } from './connection';
import { OperationRunner, TIME_TO_REPLY_MS } from './operation-runner';
import { queueOperations } from './operations';
import { storeEvents, type EventRoute } from './outbox';
import { sql } from './sql';
import { type StoredOperation } from './stored-operation';
import { gatherWrites, Transaction } from './transaction';

/** The share of a process's connection pool that one organization's transactions may use. */
export const POOL_SHARE_PER_ORGANIZATION = 0.7;
export const MAX_WAITING_TRANSACTIONS = 2_000;
export const MAX_WAITING_TRANSACTIONS_PER_ORGANIZATION = 600;

const PASS_BARRIER = `pg_advisory_xact_lock_shared(${BACKUP_BARRIER})`;

interface DatabaseOptions {
  readonly url: string;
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
export class Database extends EventEmitter<{ eventsStored: []; operationsQueued: [] }> {
  /**
   * Runs queries outside any organization, where tables look empty and only the functions in
   * `CROSS_ORGANIZATION_FUNCTIONS` return data. It has its own connection pool, so writers that
   * wait on locks never starve it.
   */
  readonly unscoped: Queries;
  readonly operations: OperationRunner;
  private readonly pool: Pool;
  private readonly unscopedPool: Pool;
  private readonly queue: FairQueue<number>;

  constructor(
    private readonly options: DatabaseOptions,
    logger: Logger,
  ) {
    super();
    this.pool = openPool(options.url, options.poolSize, logger);
    this.unscopedPool = openPool(options.url, 4, logger);
    this.queue = new FairQueue('the database', {
      running: options.poolSize,
      runningPerKey: Math.floor(options.poolSize * POOL_SHARE_PER_ORGANIZATION),
      waiting: MAX_WAITING_TRANSACTIONS,
      waitingPerKey: MAX_WAITING_TRANSACTIONS_PER_ORGANIZATION,
    });
    this.unscoped = new Queries(this.unscopedPool);
    this.operations = new OperationRunner(this, options.cell, logger);
  }

  /** The CloudEvents `source` of this service's events. */
  get source(): string {
    return this.options.source;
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
    const result = await this.transactWhenAdmitted(scope, mode, async (client) => {
      if (scope.work) scope.work.transactions++;
      const tx = new Transaction(client, scope);
      const outcome = await work(tx);
      emitted = tx.changes.length > 0;
      queued = tx.queued.length > 0;
      [followUps] = await Promise.all([
        this.operations.store(tx, tx.followUps),
        queued && queueOperations(tx),
      ]);
      if (emitted) await storeEvents(tx, this.options.source, this.options.route);
      // Roll back after the deadline, because the caller has already been given a 503.
      if (performance.now() > scope.deadline) throw unavailable('the request ran out of time');
      return outcome;
    });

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
    return this.transact('begin', (client) => work(new Queries(client)));
  }

  load(): PoolLoad[] {
    const connectionsOf = ({ totalCount, idleCount, options }: Pool): PoolLoad['connections'] => ({
      busy: totalCount - idleCount,
      idle: idleCount,
      limit: options.max,
    });
    return [
      {
        pool: 'transactions',
        connections: connectionsOf(this.pool),
        waiting: this.queue.length + this.pool.waitingCount,
      },
      {
        pool: 'lookups',
        connections: connectionsOf(this.unscopedPool),
        waiting: this.unscopedPool.waitingCount,
      },
    ];
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.end(), this.unscopedPool.end()]);
  }

  private beginning({ organizationId }: Scope, mode?: Mode): string {
    const id = Number(organizationId);
    const scoped = `select ${PASS_BARRIER}; set local canopy.organization_id = ${id}`;
    if (mode)
      return `begin${mode === 'snapshot' ? ' isolation level repeatable read' : ''}; ${scoped}; set local canopy.relocating = on`;
    return `begin; ${this.options.cell ? `select ${PASS_BARRIER}, enter_organization(${id})` : scoped}`;
  }

  /**
   * Queues for a connection, sharing the pool fairly among organizations, and runs the transaction.
   * The wait ends before the caller's deadline, because a missing reply would count towards opening
   * the circuit breaker for every organization.
   */
  private transactWhenAdmitted<Result>(
    scope: Scope,
    mode: Mode | undefined,
    work: (client: PoolClient) => Promise<Result>,
  ): Promise<Result> {
    const key = mode || scope.organizationId === INSTANCE ? null : scope.organizationId;
    const patienceMs = Math.min(
      scope.deadline - performance.now() - TIME_TO_REPLY_MS,
      DEADLINES.step,
    );
    return this.queue.run(key, patienceMs, () => this.transact(this.beginning(scope, mode), work));
  }

  private async transact<Result>(
    begin: string,
    work: (client: PoolClient) => Promise<Result>,
  ): Promise<Result> {
    const client = await this.pool.connect().catch(translate);
    let broken = false;
    // `begin` is sent together with the first statement of the work, without being awaited. If
    // `begin` fails, the statements after it fail too.
    gatherWrites(client);
    const begun = client.query(begin).catch(translate);
    begun.catch(() => {});
    try {
      const result = await work(client);
      await begun;
      await client.query('commit').catch(translate);
      return result;
    } catch (error) {
      broken = error instanceof Error && isOutdated(error.cause);
      await client.query('rollback').catch(() => (broken = true));
      await begun;
      throw error;
    } finally {
      client.release(broken);
    }
  }
}
