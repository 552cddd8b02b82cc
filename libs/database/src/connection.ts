import { Fenced, unavailable } from '@canopy/contracts';
import type { Logger } from '@canopy/runtime';
import { DatabaseError, Pool, type ClientBase, type QueryArrayResult } from 'pg';
import { parserFor, toRows } from './rows';
import type { Sql } from './sql';

/** For every connection that reads through `Queries`. */
export const SESSION = {
  // Dates mean UTC dates. Compiling short queries costs more than it saves.
  options: '-c TimeZone=UTC -c DateStyle=ISO -c jit=off',
  types: { getTypeParser: parserFor },
  keepAlive: true,
};

export function openPool(url: string, size: number, logger: Logger): Pool {
  const pool = new Pool({
    ...SESSION,
    connectionString: url,
    max: size,
    // A statement is sent without waiting for the one before.
    pipeline: true,
    connectionTimeoutMillis: 4_000,
    idleTimeoutMillis: 300_000,
    // Which also clears out the statements that it has prepared.
    maxLifetimeSeconds: 1_800,
    statement_timeout: 30_000,
    idle_in_transaction_session_timeout: 60_000,
  });
  // A connection that dies reports it to its next query. Unheard, the event would end the process.
  pool.on('connect', (client) => client.on('error', () => {}));
  pool.on('error', (err) => logger.warn({ err }, 'an idle database connection was lost'));
  return pool;
}

/** Connection, rollback, resource and operator errors: nothing is wrong with the statement. */
const TRANSIENT_STATES = /^(08|28|3D|40|53|55P03|57)/;

/** A migration has changed the columns of a prepared statement. Its connection is of no more use. */
export function isOutdated(error: unknown): boolean {
  return error instanceof DatabaseError && error.routine === 'RevalidateCachedQuery';
}

/** Turns a passing failure of the database into an `unavailable` error. */
export function translate(error: unknown): never {
  if (error instanceof DatabaseError) {
    // The states of Canopy's own class are raised by the fence.
    if (error.code?.startsWith('CN')) throw new Fenced(error.message, error.detail);
    if (!TRANSIENT_STATES.test(error.code ?? '') && !isOutdated(error)) throw error;
  }
  throw Object.assign(unavailable('the database is not answering'), { cause: error });
}

export function violates(error: unknown, constraint: string): boolean {
  return error instanceof DatabaseError && error.constraint === constraint;
}

/** Runs statements on one connection. Rows come back with their columns named in camel case. */
export class Queries {
  constructor(private readonly client: ClientBase | Pool) {}

  /** With `name`, the statement is prepared once for each connection, whatever the organization. */
  async rows<Row>(query: Sql, name?: string): Promise<Row[]> {
    const { fields, rows } = await this.send(query.text, query.values, name);
    return toRows(fields, rows);
  }

  async first<Row>(query: Sql): Promise<Row | undefined> {
    return (await this.rows<Row>(query))[0];
  }

  /** For a statement that always gives a row. */
  async one<Row>(query: Sql): Promise<Row> {
    const row = await this.first<Row>(query);
    if (!row) throw new Error(`No row came from: ${query.text}`);
    return row;
  }

  /** The first column of each row. */
  async column<Value>(query: Sql): Promise<Value[]> {
    return (await this.send(query.text, query.values)).rows.map(([value]) => value as Value);
  }

  /** The first column of a statement that always gives a row. */
  async value<Value>(query: Sql): Promise<Value> {
    return (await this.column<Value>(query))[0] as Value;
  }

  /** Answers with the number of rows affected. */
  async run(query: Sql): Promise<number> {
    return (await this.send(query.text, query.values)).rowCount ?? 0;
  }

  protected send(
    text: string,
    values: Sql['values'],
    name?: string,
  ): Promise<QueryArrayResult<unknown[]>> {
    return this.client.query<unknown[]>({ text, values, name, rowMode: 'array' }).catch(translate);
  }
}
