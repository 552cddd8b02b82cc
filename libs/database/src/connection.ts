import { Fenced, unavailable } from '@canopy/contracts';
import { DatabaseError, type ClientBase } from 'pg';
import { toRows } from './rows';
import type { Sql } from './sql';
import type { Result, Statement } from './statement-batch';

/**
 * The SQLSTATE codes of transient failures, in which the statement itself is not at fault: errors
 * of the connection, of a rollback, of resources, of the operator and of the server's system.
 */
const TRANSIENT_STATES = /^(08|28|3D|40|53|55P03|57|58)/;

/** Returns whether a prepared statement failed because a migration changed its columns. */
export function isOutdated(error: unknown): boolean {
  return error instanceof DatabaseError && error.routine === 'RevalidateCachedQuery';
}

/** Returns whether a write failed because the server has turned read-only, as in a failover. */
export function isReadOnly(error: unknown): boolean {
  return error instanceof DatabaseError && error.code === '25006';
}

/** Returns whether the connection on which an error occurred is of no further use. */
export function mustDiscardAfter(error: unknown): boolean {
  if (!(error instanceof DatabaseError)) return error !== undefined;
  return isOutdated(error) || isReadOnly(error) || error.severity === 'FATAL';
}

/**
 * Rethrows a database error. A transient failure becomes an `unavailable` error, and a refusal
 * because of a relocation becomes `Fenced`.
 */
export function translate(error: unknown): never {
  if (error instanceof DatabaseError) {
    // SQLSTATE class CN is Canopy's own. It is raised for work that a relocation refuses.
    if (error.code?.startsWith('CN')) throw new Fenced(error.message, error.detail);
    if (!TRANSIENT_STATES.test(error.code ?? '') && !mustDiscardAfter(error)) throw error;
  }
  const reason = isReadOnly(error) ? 'the database is read-only' : 'the database is not answering';
  throw Object.assign(unavailable(reason), { cause: error });
}

export function violates(error: unknown, constraint: string): boolean {
  return error instanceof DatabaseError && error.constraint === constraint;
}

export type Send = (statement: Statement) => Promise<Result>;

/** Returns a function that sends each statement by itself, on a connection that has `DATE_SETTINGS`. */
export function sendingSingly(client: ClientBase): Send {
  return ({ text, values, name }) =>
    client.query<unknown[]>({ text, values: [...values], name, rowMode: 'array' }).catch(translate);
}

/** Runs statements. Rows come back with their columns named in camel case. */
export class Queries {
  constructor(protected readonly send: Send) {}

  /**
   * Returns all rows of a query. If `name` is given, the statement is prepared once for each
   * connection and shared by all organizations.
   */
  async rows<Row>({ text, values }: Sql, name?: string): Promise<Row[]> {
    const { fields, rows } = await this.send({ text, values, name });
    return toRows(fields, rows);
  }

  async first<Row>(query: Sql): Promise<Row | undefined> {
    return (await this.rows<Row>(query))[0];
  }

  /** Returns the first row of a query, and throws if there is none. */
  async one<Row>(query: Sql): Promise<Row> {
    const row = await this.first<Row>(query);
    if (!row) throw new Error(`No row came from: ${query.text}`);
    return row;
  }

  /** Returns the first column of each row of a query. */
  async column<Value>({ text, values }: Sql): Promise<Value[]> {
    return (await this.send({ text, values })).rows.map(([value]) => value as Value);
  }

  /** Returns the first column of the first row, for a query that always returns a row. */
  async value<Value>(query: Sql): Promise<Value> {
    return (await this.column<Value>(query))[0] as Value;
  }

  /** Runs a statement and returns the number of rows that it affected. */
  async run({ text, values }: Sql): Promise<number> {
    return (await this.send({ text, values })).rowCount ?? 0;
  }
}
