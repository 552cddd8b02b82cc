import {
  causeOf,
  DEADLINES,
  hasCode,
  newScope,
  originOf,
  unavailable,
  type Cause,
  type Scope,
} from '@canopy/contracts';
import type { Logger } from '@canopy/runtime';
import type { Queries } from './connection';
import {
  backOff,
  expediteOperations,
  finishOperations,
  OPERATION_BATCH,
  renewLease,
  storeOperations,
  takeDueOperations,
  withdrawOperation,
} from './operations';
import { type NewOperation, type Operation, type StoredOperation } from './stored-operation';
import { idsOf } from './rows';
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

/** One stored operation among several of its kind that are performed together. */
export interface Task<Payload> {
  readonly payload: Payload;
  readonly cause: Cause;
}

interface Performer {
  readonly takesMany: boolean;
  readonly perform: (scope: Scope, operations: Group) => Promise<unknown>;
}

/** Stored operations of one kind. */
type Group = [StoredOperation, ...StoredOperation[]];

export const TIME_TO_REPLY_MS = 500;

const RENEW_LEASE_EVERY_MS = 10_000;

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
  private readonly performers = new Map<string, Performer>();
  private readonly queuedWork = new Set<Promise<void>>();

  constructor(
    private readonly database: Transactor,
    private readonly cell: string | null,
    private readonly logger: Logger,
  ) {}

  get hasAny(): boolean {
    return this.performers.size > 0;
  }

  async store(tx: Transaction, operations: NewOperation[]): Promise<StoredOperation[]> {
    return operations.length > 0 ? storeOperations(tx, operations, graceFor(tx.scope)) : [];
  }

  /**
   * Runs the follow-ups that a transaction has just committed. If any of them is left unfinished,
   * the reply is marked as deferred.
   */
  async followUp(scope: Scope, followUps: StoredOperation[]): Promise<void> {
    for (const group of this.inGroups(followUps)) {
      if (scope.deadline - performance.now() < TIME_TO_REPLY_MS) {
        // Leave the remaining follow-ups to the sweep, so that the caller gets 202 and not 503.
        scope.receipt.deferred = true;
        break;
      }
      if (await this.perform(scope, group)) continue;
      scope.receipt.deferred = true;
      await this.expedite(scope, group);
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
    const undo = (await this.database.within(scope, (tx) =>
      this.store(tx, [{ name, payload, origin: originOf(scope) }]),
    )) as Group;
    try {
      await prepare();
      return await this.database.within(scope, async (tx) => {
        if (!(await withdrawOperation(tx, undo[0].id)))
          throw unavailable('the request took too long');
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
    this.performers.set(operation.name, {
      takesMany: false,
      perform: (scope, [{ payload, origin }]) =>
        perform({ ...scope, ...causeOf(origin) }, operation.payload.parse(payload)),
    });
  }

  /**
   * Registers a function that performs any number of stored operations of one kind. It receives a
   * transaction's consecutive follow-ups together, and each retry by itself.
   */
  defineForMany<Payload>(
    operation: Operation<Payload>,
    perform: (scope: Scope, tasks: Task<Payload>[]) => Promise<unknown>,
  ): void {
    const toTask = ({ payload, origin }: StoredOperation): Task<Payload> => ({
      payload: operation.payload.parse(payload),
      cause: causeOf(origin),
    });
    this.performers.set(operation.name, {
      takesMany: true,
      perform: (scope, operations) => perform(scope, operations.map(toTask)),
    });
  }

  /**
   * Runs a batch of the operations that their calls left unfinished. Returns true if more may be
   * waiting.
   */
  async resumeDue(): Promise<boolean> {
    const due = await takeDueOperations(this.database.unscoped, { queued: false });
    await Promise.all(due.map((stored) => this.perform(this.scopeOf(stored), [stored])));
    return due.length === OPERATION_BATCH;
  }

  /**
   * Starts as many queued operations as there is room for, and calls `onRoom` as each ends. It does
   * not wait for them, because one mail can take minutes.
   */
  async startQueued(onRoom: () => void): Promise<void> {
    const most = OPERATION_BATCH - this.queuedWork.size;
    for (const stored of await takeDueOperations(this.database.unscoped, { queued: true, most })) {
      const work = this.performQueued(stored).finally(() => {
        this.queuedWork.delete(work);
        onRoom();
      });
      this.queuedWork.add(work);
    }
  }

  async finishQueued(): Promise<void> {
    await Promise.all(this.queuedWork);
  }

  private scopeOf({ origin, organizationId }: StoredOperation): Scope {
    return newScope({ ...origin, cell: this.cell, organizationId });
  }

  private async performQueued(stored: StoredOperation): Promise<void> {
    const scope = this.scopeOf(stored);
    // If the schedule cannot be changed, the operation is retried when its lease ends.
    const reschedule = (change: typeof backOff): Promise<void> =>
      this.database.within(scope, (tx) => change(tx, stored.id)).catch(() => {});
    const renewal = setInterval(() => void reschedule(renewLease), RENEW_LEASE_EVERY_MS);
    const isDone = await this.perform(scope, [stored]);
    clearInterval(renewal);
    if (!isDone) await reschedule(backOff);
  }

  private inGroups(operations: StoredOperation[]): Group[] {
    const groups: Group[] = [];
    for (const each of operations) {
      const last = groups.at(-1);
      if (last?.[0].name === each.name && this.performers.get(each.name)?.takesMany)
        last.push(each);
      else groups.push([each]);
    }
    return groups;
  }

  /**
   * Performs stored operations, deletes them and returns true. Returns false if they must be
   * retried. Any work that an operation handed to another service is that service's to retry.
   */
  private async perform(scope: Scope, group: Group): Promise<boolean> {
    const [{ name }] = group;
    try {
      const performer = this.performers.get(name);
      if (!performer) throw new Error(`No operation is named ${name}`);
      await performer.perform(scope, group);
      await this.database.within(withoutDeadline(scope), (tx) =>
        finishOperations(tx, idsOf(group)),
      );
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
   * Makes stored operations due soon. If that fails, the sweep still runs the operations once their
   * grace period is over.
   */
  private expedite(scope: Scope, group: Group): Promise<boolean> {
    return this.database
      .within(withoutDeadline(scope), (tx) => expediteOperations(tx, idsOf(group)))
      .catch(() => false);
  }
}
