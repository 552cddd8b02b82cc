import { originOf, type Cause, type Change, type Scope } from '@canopy/contracts';
import type { Client, PoolClient, QueryArrayResult } from 'pg';
import { Queries } from './connection';
import { nameIfHot } from './hot-statements';
import type { Sql } from './sql';
import type { NewOperation, Operation } from './stored-operation';

/** Buffers the connection's socket, so that all statements of this tick are sent in one write. */
export function gatherWrites(client: PoolClient): void {
  const { stream } = (client as unknown as Client).connection;
  if (stream.writableCorked) return;
  stream.cork();
  process.nextTick(() => stream.uncork());
}

/** A transaction that row-level security limits to one organization, whatever its queries ask. */
export class Transaction extends Queries {
  constructor(
    private readonly connection: PoolClient,
    readonly scope: Scope,
    readonly changes: { change: Change; scope: Scope }[] = [],
    readonly followUps: NewOperation[] = [],
    readonly queued: NewOperation[] = [],
  ) {
    super(connection);
  }

  /**
   * Returns this transaction as seen by one of the requests that share it. The events and
   * operations that are added through the result carry the id of that request.
   */
  causedBy(cause: Cause | undefined): Transaction {
    if (!cause) return this;
    const { connection, scope, changes, followUps, queued } = this;
    return new Transaction(connection, { ...scope, ...cause }, changes, followUps, queued);
  }

  /**
   * Returns this transaction as seen from another organization. Only `Database.alsoIn` may call
   * this, because it also changes the organization in PostgreSQL.
   */
  fork(organizationId: number): Transaction {
    return new Transaction(this.connection, { ...this.scope, organizationId });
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

  protected override send(
    text: string,
    values: Sql['values'],
    name?: string,
  ): Promise<QueryArrayResult<unknown[]>> {
    gatherWrites(this.connection);
    if (this.scope.work) this.scope.work.statements++;
    // A query without parameters may contain several statements, which cannot be prepared.
    const isPreparable = values.length > 0 || !text.includes(';');
    const hot = isPreparable
      ? nameIfHot(this.connection, this.scope.organizationId, text, values)
      : undefined;
    return super.send(text, values, name ?? hot);
  }
}
