import { Fenced, unavailable } from '@canopy/contracts';
import type { Logger } from '@canopy/runtime';
import { DatabaseError, Pool, types, type PoolClient } from 'pg';
import type { Sql } from './sql';

const { INT8, DATE, TIMESTAMPTZ } = types.builtins;
const INT8_ARRAY = 1016;

const parseTimestamp = types.getTypeParser(TIMESTAMPTZ) as (text: string) => Date;

/** Connections are in UTC, so nearly every time needs only its punctuation changed. */
function toIso(text: string): string {
  const [, day, time, fraction = ''] =
    /^(\d{4}-\d\d-\d\d) ([\d:]{8})(?:\.(\d+))?\+00$/.exec(text) ?? [];
  return day
    ? `${day}T${time}.${fraction.padEnd(3, '0').slice(0, 3)}Z`
    : parseTimestamp(text).toISOString();
}

/** Ids are below 2^53, so they are numbers. Days and times stay text, as the contracts have them. */
const PARSERS: Record<number, (text: string) => unknown> = {
  [INT8]: Number,
  [INT8_ARRAY]: (text): unknown => JSON.parse(`[${text.slice(1, -1)}]`),
  [DATE]: String,
  [TIMESTAMPTZ]: toIso,
};

export function openPool(url: string, size: number, logger: Logger): Pool {
  const pool = new Pool({
    connectionString: url,
    max: size,
    connectionTimeoutMillis: 4_000,
    idleTimeoutMillis: 300_000,
    statement_timeout: 30_000,
    idle_in_transaction_session_timeout: 60_000,
    keepAlive: true,
    // Dates mean UTC dates. Compiling short queries costs more than it saves.
    options: '-c TimeZone=UTC -c DateStyle=ISO -c jit=off',
    types: {
      getTypeParser: (type: number): unknown => PARSERS[type] ?? types.getTypeParser(type),
    },
  });
  // A connection that dies reports it to its next query. Unheard, the event would end the process.
  pool.on('connect', (client) => client.on('error', () => {}));
  pool.on('error', (err) => logger.warn({ err }, 'an idle database connection was lost'));
  return pool;
}

/** Connection, rollback, resource and operator errors: nothing is wrong with the statement. */
const PASSING_STATES = /^(08|28|3D|40|53|55P03|57)/;

/** Turns a passing failure of the database into an `unavailable` error. */
export function translate(error: unknown): never {
  // The states of Canopy's own class are raised by the fence.
  if (error instanceof DatabaseError && error.code?.startsWith('CN'))
    throw new Fenced(error.message, error.detail);
  if (error instanceof DatabaseError && !PASSING_STATES.test(error.code ?? '')) throw error;
  throw Object.assign(unavailable('the database is not answering'), { cause: error });
}

export function violates(error: unknown, constraint: string): boolean {
  return error instanceof DatabaseError && error.constraint === constraint;
}

/** Columns have few names, and every query asks for them again. */
const camelCased = new Map<string, string>();

function camelCase(name: string): string {
  const known =
    camelCased.get(name) ?? name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
  camelCased.set(name, known);
  return known;
}

/** Runs statements on one connection. Rows come back with their columns named in camel case. */
export class Queries {
  constructor(private readonly client: PoolClient | Pool) {}

  /** With `name`, the statement is prepared once for each connection. */
  async rows<Row>({ text, values }: Sql, name?: string): Promise<Row[]> {
    const { fields, rows } = await this.client
      .query<unknown[]>({ text, values, name, rowMode: 'array' })
      .catch(translate);
    const names = fields.map((field) => camelCase(field.name));
    return rows.map((cells) => {
      const row: Record<string, unknown> = {};
      names.forEach((key, at) => (row[key] = cells[at]));
      return row as Row;
    });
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
  async column<Value>(query: Sql, name?: string): Promise<Value[]> {
    const { rows } = await this.client
      .query<[Value]>({ text: query.text, values: query.values, name, rowMode: 'array' })
      .catch(translate);
    return rows.map(([value]) => value);
  }

  /** The first column of a statement that always gives a row. */
  async value<Value>(query: Sql): Promise<Value> {
    return (await this.column<Value>(query))[0] as Value;
  }

  /** Answers with the number of rows affected. */
  async run({ text, values }: Sql): Promise<number> {
    return (await this.client.query(text, values).catch(translate)).rowCount ?? 0;
  }
}
