import {
  DEADLINES,
  hasCode,
  ignoreFenced,
  newScope,
  unavailable,
  type Scope,
} from '@canopy/contracts';
import type { Logger } from '@canopy/runtime';
import type { Queries } from './connection';
import { backOff, expediteOperation, finishOperation, OPERATION_BATCH, storeOperation, takeDueOperations, withdrawOperation } from './operations';
import { type Operation, type StoredOperation } from './stored-operation';
import type { Transaction } from './transaction';

/** A step in another service, and a transaction here that must either follow it or undo it. */
interface Attempt<Payload, Result> {
  readonly prepare: () => Promise<unknown>;
  readonly commit: (tx: Transaction) => Promise<Result>;
  readonly undo: readonly [Operation<Payload>, Payload];
}

interface Transactor {
  readonly unscoped: Queries;
  within<Result>(scope: Scope, work: (tx: Transaction) => Promise<Result>): Promise<Result>;
}

export const TIME_TO_REPLY_MS = 500;

/** How long an operation is left to the call that stored it: until that call must be dead. */
function graceFor({ deadline }: Scope): number {
  return 3_000 + (deadline === Infinity ? DEADLINES.usual : deadline - performance.now());
}

function withoutDeadline(scope: Scope): Scope {
  return { ...scope, deadline: Infinity };
}

/** Sees each of a service's stored operations through, in the call that stored it or later. */
export class OperationRunner {
  private readonly performers = new Map<
    string,
    (scope: Scope, payload: unknown) => Promise<unknown>
  >();

  constructor(
    private readonly database: Transactor,
    private readonly cell: string | null,
    private readonly logger: Logger,
  ) {}

  get hasAny(): boolean {
    return this.performers.size > 0;
  }

  store(
    tx: Transaction,
    operation: Pick<StoredOperation, 'name' | 'payload'>,
  ): Promise<StoredOperation> {
    return storeOperation(tx, operation, graceFor(tx.scope));
  }

  /** Runs what a transaction has just committed. If any is left undone, the reply is marked deferred. */
  async followUp(scope: Scope, followUps: StoredOperation[]): Promise<void> {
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
  }

  /** Killed or refused at any point, an attempt ends committed or undone. */
  async attempt<Payload, Result>(
    scope: Scope,
    { prepare, commit, undo: [{ name }, payload] }: Attempt<Payload, Result>,
  ): Promise<Result> {
    const undo = await this.database.within(scope, (tx) => this.store(tx, { name, payload }));
    try {
      await prepare();
      return await this.database.within(scope, async (tx) => {
        if (!(await withdrawOperation(tx, undo.id))) throw unavailable('the request took too long');
        return commit(tx);
      });
    } catch (error) {
      // After a timeout the step may still be on its way, so the undoing is left to the sweep.
      const certain = !hasCode(error, 'unavailable');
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
  async runDue(lane: { queued: boolean }): Promise<boolean> {
    const due = await takeDueOperations(this.database.unscoped, lane);
    const { cell } = this;
    await Promise.all(
      due.map(async (stored) => {
        const scope = newScope({ ...stored.origin, cell, organizationId: stored.organizationId });
        const done = await this.perform(scope, stored);
        if (!done && lane.queued)
          await this.database.within(scope, (tx) => backOff(tx, stored.id)).catch(ignoreFenced);
      }),
    );
    return due.length === OPERATION_BATCH;
  }

  /** True once it is applied everywhere. If it handed work on, that work is another's to retry. */
  private async perform(scope: Scope, { id, name, payload }: StoredOperation): Promise<boolean> {
    try {
      const perform = this.performers.get(name);
      if (!perform) throw new Error(`No operation is named ${name}`);
      await perform(scope, payload);
      await this.database.within(withoutDeadline(scope), (tx) => finishOperation(tx, id));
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
    return this.database
      .within(withoutDeadline(scope), (tx) => expediteOperation(tx, id))
      .catch(() => false);
  }
}
