import { EventEmitter } from 'node:events';
import {
  DEADLINES,
  DomainError,
  ignoreFenced,
  INSTANCE,
  newScope,
  unavailable,
  type Scope,
} from '@canopy/contracts';
import { FairQueue, type Logger } from '@canopy/runtime';
import type { Pool, PoolClient } from 'pg';
import { isOutdated, openPool, Queries, translate } from './connection';
import { PASS_GATE } from './gate';
import {
  backOff,
  expediteOperation,
  finishOperation,
  OPERATION_BATCH,
  queueOperations,
  storeOperation,
  takeDueOperations,
  withdrawOperation,
  type Operation,
  type StoredOperation,
} from './operations';
import { storeEvents, type EventRoute } from './outbox';
import { sql } from './sql';
import { gatherWrites, Transaction } from './transaction';

export interface DatabaseOptions {
  readonly url: string;
  readonly poolSize: number;
  /** The CloudEvents `source` of this service's events. */
  readonly source: string;
  /** The cell that this service is in, or null for the cluster's. */
  readonly cell: string | null;
  readonly route: EventRoute;
}

/** A step in another service, and a transaction here that must either follow it or undo it. */
export interface Attempt<Payload, Result> {
  readonly prepare: () => Promise<unknown>;
  readonly commit: (tx: Transaction) => Promise<Result>;
  readonly undo: readonly [Operation<Payload>, Payload];
}

/** A relocation's own transactions pass the fence. With `snapshot`, one also reads a single moment. */
export type Mode = 'relocating' | 'snapshot';

export interface PoolLoad {
  readonly pool: 'transactions' | 'lookups';
  readonly connections: { busy: number; idle: number; limit: number };
  readonly waiting: number;
}

const TIME_TO_REPLY_MS = 500;

/** How long an operation is left to the call that stored it: until that call must be dead. */
function graceFor({ deadline }: Scope): number {
  return 3_000 + (deadline === Infinity ? DEADLINES.usual : deadline - performance.now());
}

/** A service's own database: scoped transactions, with their events and stored operations. */
export class Database extends EventEmitter<{ eventsStored: []; operationsQueued: [] }> {
  /**
   * Runs outside any organization, where tables look empty and only the functions named in
   * `CROSSINGS` answer. It has connections of its own, so writers that wait on locks never starve it.
   */
  readonly across: Queries;
  private readonly pool: Pool;
  private readonly crossingPool: Pool;
  private readonly turns: FairQueue<number>;
  private readonly performers = new Map<
    string,
    (scope: Scope, payload: unknown) => Promise<unknown>
  >();

  constructor(
    private readonly options: DatabaseOptions,
    private readonly logger: Logger,
  ) {
    super();
    this.pool = openPool(options.url, options.poolSize, logger);
    this.crossingPool = openPool(options.url, 4, logger);
    this.turns = new FairQueue('the database', {
      running: options.poolSize,
      runningPerKey: Math.floor(options.poolSize * 0.7),
      waiting: 2_000,
      waitingPerKey: 600,
    });
    this.across = new Queries(this.crossingPool);
  }

  /** The CloudEvents `source` of this service's events. */
  get source(): string {
    return this.options.source;
  }

  get hasOperations(): boolean {
    return this.performers.size > 0;
  }

  /** Runs `work` in one transaction that sees only the scope's organization. */
  async within<Result>(
    scope: Scope,
    work: (tx: Transaction) => Promise<Result>,
    mode?: Mode,
  ): Promise<Result> {
    const followUps: StoredOperation[] = [];
    let emitted = false;
    let queued = false;
    const result = await this.transactInTurn(scope, mode, async (client) => {
      const tx = new Transaction(client, scope);
      const outcome = await work(tx);
      emitted = tx.changes.length > 0;
      if (emitted) await storeEvents(tx, this.options.source, this.options.route);
      for (const each of tx.followUps)
        followUps.push(await storeOperation(tx, each, graceFor(scope)));
      queued = tx.queued.length > 0;
      if (queued) await queueOperations(tx);
      // The caller has been told 503 by now, so it is better that nothing happened.
      if (performance.now() > scope.deadline) throw unavailable('the request ran out of time');
      return outcome;
    });

    if (emitted) this.emit('eventsStored');
    if (queued) this.emit('operationsQueued');
    for (const stored of followUps) {
      if (scope.deadline - performance.now() < TIME_TO_REPLY_MS) {
        // The rest are left to the sweep, so that the caller hears 202 and not 503.
        scope.receipt.deferred = true;
        break;
      }
      if (await this.perform(scope, stored)) continue;
      scope.receipt.deferred = true;
      await this.expedite(scope, stored);
    }
    return result;
  }

  /** Does part of a transaction in a second organization. Only a transfer inside one cell has that need. */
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

  /** One transaction outside any organization. */
  acrossInTransaction<Result>(work: (queries: Queries) => Promise<Result>): Promise<Result> {
    return this.transact('begin', (client) => work(new Queries(client)));
  }

  /** Killed or refused at any point, an attempt ends committed or undone. */
  async attempt<Payload, Result>(
    scope: Scope,
    { prepare, commit, undo: [{ name }, payload] }: Attempt<Payload, Result>,
  ): Promise<Result> {
    const undo = await this.within(scope, (tx) =>
      storeOperation(tx, { name, payload }, graceFor(scope)),
    );
    try {
      await prepare();
      return await this.within(scope, async (tx) => {
        if (!(await withdrawOperation(tx, undo.id))) throw unavailable('the request took too long');
        return commit(tx);
      });
    } catch (error) {
      // After a timeout the step may still be on its way, so the undoing is left to the sweep.
      const certain = !(error instanceof DomainError) || error.code !== 'unavailable';
      if ((await this.expedite(scope, undo)) && certain) await this.perform(scope, undo);
      throw error;
    }
  }

  /** Says how an operation is done. */
  define<Payload>(
    operation: Operation<Payload>,
    perform: (scope: Scope, payload: Payload) => Promise<unknown>,
  ): void {
    this.performers.set(operation.name, (scope, payload) =>
      perform(scope, operation.payload.parse(payload)),
    );
  }

  /** Runs queued operations, or those that their calls left unfinished. True if more may be waiting. */
  async runDueOperations(lane: { queued: boolean }): Promise<boolean> {
    const due = await takeDueOperations(this.across, lane);
    const { cell } = this.options;
    await Promise.all(
      due.map(async (stored) => {
        const scope = newScope({ ...stored.origin, cell, organizationId: stored.organizationId });
        const done = await this.perform(scope, stored);
        if (!done && lane.queued)
          await this.within(scope, (tx) => backOff(tx, stored.id)).catch(ignoreFenced);
      }),
    );
    return due.length === OPERATION_BATCH;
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
        waiting: this.turns.length + this.pool.waitingCount,
      },
      {
        pool: 'lookups',
        connections: connectionsOf(this.crossingPool),
        waiting: this.crossingPool.waitingCount,
      },
    ];
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.end(), this.crossingPool.end()]);
  }

  private beginning({ organizationId }: Scope, mode?: Mode): string {
    const id = Number(organizationId);
    const scoped = `select ${PASS_GATE}; set local canopy.organization_id = ${id}`;
    if (mode)
      return `begin${mode === 'snapshot' ? ' isolation level repeatable read' : ''}; ${scoped}; set local canopy.relocating = on`;
    return `begin; ${this.options.cell ? `select ${PASS_GATE}, enter_organization(${id})` : scoped}`;
  }

  /** True once it is applied everywhere. If it handed work on, that work is another's to retry. */
  private async perform(scope: Scope, { id, name, payload }: StoredOperation): Promise<boolean> {
    try {
      const perform = this.performers.get(name);
      if (!perform) throw new Error(`No operation is named ${name}`);
      await perform(scope, payload);
      await this.within(unhurried(scope), (tx) => finishOperation(tx, id));
      return true;
    } catch (err) {
      this.logger.warn(
        { err, requestId: scope.requestId, operation: name },
        'operation will be retried',
      );
      return false;
    }
  }

  /** If this fails too, the sweep still comes once the grace period is over. */
  private expedite(scope: Scope, { id }: StoredOperation): Promise<boolean> {
    return this.within(unhurried(scope), (tx) => expediteOperation(tx, id)).catch(() => false);
  }

  /** It gives up while the caller still listens: a reply that never came would open the breaker for everyone. */
  private transactInTurn<Result>(
    scope: Scope,
    mode: Mode | undefined,
    work: (client: PoolClient) => Promise<Result>,
  ): Promise<Result> {
    const key = mode || scope.organizationId === INSTANCE ? null : scope.organizationId;
    const patienceMs = Math.min(
      scope.deadline - performance.now() - TIME_TO_REPLY_MS,
      DEADLINES.step,
    );
    return this.turns.run(key, patienceMs, () => this.transact(this.beginning(scope, mode), work));
  }

  private async transact<Result>(
    begin: string,
    work: (client: PoolClient) => Promise<Result>,
  ): Promise<Result> {
    const client = await this.pool.connect().catch(translate);
    let broken = false;
    // It travels with the first statement of the work. If it fails, so does all that follows it.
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

function unhurried(scope: Scope): Scope {
  return { ...scope, deadline: Infinity };
}
