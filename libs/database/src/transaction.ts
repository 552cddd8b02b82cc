import { originOf, type Cause, type Change, type Scope } from '@canopy/contracts';
import { Queries, type Send } from './connection';
import type { NewOperation, Operation } from './stored-operation';

/** Runs statements that row-level security limits to one organization, whatever they ask. */
export class Reader extends Queries {
  constructor(
    send: Send,
    readonly scope: Scope,
  ) {
    super(send);
  }
}

/** A transaction in one organization, with the events and the operations that it will store. */
export class Transaction extends Reader {
  constructor(
    send: Send,
    scope: Scope,
    readonly changes: { change: Change; scope: Scope }[] = [],
    readonly followUps: NewOperation[] = [],
    readonly queued: NewOperation[] = [],
  ) {
    super(send, scope);
  }

  /**
   * Returns this transaction as seen by one of the requests that share it. The events and
   * operations that are added through the result carry the id of that request.
   */
  causedBy(cause: Cause | undefined): Transaction {
    if (!cause) return this;
    const { send, scope, changes, followUps, queued } = this;
    return new Transaction(send, { ...scope, ...cause }, changes, followUps, queued);
  }

  /**
   * Returns this transaction as seen from another organization. Only `Database.alsoIn` may call
   * this, because it also changes the organization in PostgreSQL.
   */
  fork(organizationId: number): Transaction {
    return new Transaction(this.send, { ...this.scope, organizationId });
  }

  /** Adds events that are stored with this transaction and published after it commits. */
  emit(changes: Change | readonly Change[]): void {
    for (const change of [changes].flat()) this.changes.push({ change, scope: this.scope });
  }

  /**
   * Adds an operation that is stored with this transaction, and runs after the commit and before
   * the reply. If it fails, the reply is marked as deferred and it is retried until it succeeds.
   */
  followUp<Payload>(operation: Operation<Payload>, payload: Payload): void {
    this.followUps.push({ name: operation.name, payload, origin: originOf(this.scope) });
  }

  /** Adds a stored operation that the reply does not wait for. It is retried with a backoff. */
  enqueue<Payload>(operation: Operation<Payload>, payload: Payload): void {
    this.queued.push({ name: operation.name, payload, origin: originOf(this.scope) });
  }
}
