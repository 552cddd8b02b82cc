import type { Change, Scope } from '@canopy/contracts';
import type { Client, PoolClient, QueryArrayResult } from 'pg';
import { Queries } from './connection';
import { nameIfHot } from './hot-statements';
import type { Sql } from './sql';
import type { Operation, StoredOperation } from './stored-operation';

/** The statements of one turn of the event loop then leave in one write. */
export function gatherWrites(client: PoolClient): void {
  const { stream } = (client as unknown as Client).connection;
  if (stream.writableCorked) return;
  stream.cork();
  process.nextTick(() => stream.uncork());
}

/** Sees one organization's rows and no others, whatever its statements ask for. */
export class Transaction extends Queries {
  readonly changes: Change[] = [];
  readonly followUps: Pick<StoredOperation, 'name' | 'payload'>[] = [];

  readonly queued: Pick<StoredOperation, 'name' | 'payload'>[] = [];

  constructor(
    private readonly connection: PoolClient,
    readonly scope: Scope,
  ) {
    super(connection);
  }

  /** For `Database.alsoIn`, which sets the scope in the database too. */
  fork(organizationId: number): Transaction {
    return new Transaction(this.connection, { ...this.scope, organizationId });
  }

  /** The events are stored with this transaction, and published once it has committed. */
  emit(changes: Change | readonly Change[]): void {
    for (const change of [changes].flat()) this.changes.push(change);
  }

  /**
   * The operation is stored with this transaction, and run after its commit and before the reply.
   * If that fails the reply is marked deferred, and the operation is retried until it succeeds.
   */
  followUp<Payload>(operation: Operation<Payload>, payload: Payload): void {
    this.followUps.push({ name: operation.name, payload });
  }

  /** Like `followUp`, for work that the reply need not wait for. It is retried with a backoff. */
  enqueue<Payload>(operation: Operation<Payload>, payload: Payload): void {
    this.queued.push({ name: operation.name, payload });
  }

  protected override send(
    text: string,
    values: Sql['values'],
    name?: string,
  ): Promise<QueryArrayResult<unknown[]>> {
    gatherWrites(this.connection);
    // Without values it may be several statements, which cannot be prepared.
    const isPreparable = values.length > 0 || !text.includes(';');
    const hot = isPreparable
      ? nameIfHot(this.connection, this.scope.organizationId, text, values)
      : undefined;
    return super.send(text, values, name ?? hot);
  }
}
