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
import {
  backOff,
  expediteOperation,
  finishOperation,
  OPERATION_BATCH,
  storeOperation,
  takeDueOperations,
  withdrawOperation,
} from './operations';
import { type Operation, type StoredOperation } from './stored-operation';
import type { Transaction } from './transaction';

/**
 * A saga: `prepare` calls another service, and `commit` is the local transaction that completes the
 * work. If that transaction does not commit, the stored operation `undo` compensates.
 */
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

/**
 * Returns how long the sweep leaves a new stored operation alone, which is until the call that
 * stored it has certainly ended.
 */
function graceFor({ deadline }: Scope): number {
  return 3_000 + (deadline === Infinity ? DEADLINES.usual : deadline - performance.now());
}

function withoutDeadline(scope: Scope): Scope {
  return { ...scope, deadline: Infinity };
}

/** Runs a service's stored operations until they succeed, in the call that stored them or later. */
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

  /**
   * Runs the follow-ups that a transaction has just committed. If any of them is left unfinished,
   * the reply is marked as deferred.
   */
  async followUp(scope: Scope, followUps: StoredOperation[]): Promise<void> {
    for (const stored of followUps) {
      if (scope.deadline - performance.now() < TIME_TO_REPLY_MS) {
        // Leave the remaining follow-ups to the sweep, so that the caller gets 202 and not 503.
        scope.receipt.deferred = true;
        break;
      }
      if (await this.perform(scope, stored)) continue;
      scope.receipt.deferred = true;
      await this.expedite(scope, stored);
    }
  }

  /**
   * Runs a saga: stores the compensation, calls the other service, and then commits locally, which
   * deletes the compensation. After a crash or a refusal at any point, the work ends either
   * committed or undone.
   */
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
      // After a timeout the other service may still do its step, so the sweep compensates later.
      const certain = !hasCode(error, 'unavailable');
      if ((await this.expedite(scope, undo)) && certain) await this.perform(scope, undo);
      throw error;
    }
  }

  /** Registers the function that performs a stored operation. */
  define<Payload>(
    operation: Operation<Payload>,
    perform: (scope: Scope, payload: Payload) => Promise<unknown>,
  ): void {
    this.performers.set(operation.name, (scope, payload) =>
      perform(scope, operation.payload.parse(payload)),
    );
  }

  /**
   * Runs a batch of queued operations, or of operations that their calls left unfinished. Returns
   * true if more may be waiting.
   */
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

  /**
   * Performs a stored operation, deletes it and returns true. Returns false if it must be retried.
   * Any work that the operation handed to another service is that service's to retry.
   */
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

  /**
   * Makes a stored operation due soon. If that fails, the sweep still runs the operation once its
   * grace period is over.
   */
  private expedite(scope: Scope, { id }: StoredOperation): Promise<boolean> {
    return this.database
      .within(withoutDeadline(scope), (tx) => expediteOperation(tx, id))
      .catch(() => false);
  }
}
