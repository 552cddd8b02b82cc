import { LRUCache } from 'lru-cache';
import { types } from 'pg';

const { INT8, DATE, TIMESTAMPTZ } = types.builtins;
const INT8_ARRAY = 1016;

const parseTimestamp = types.getTypeParser(TIMESTAMPTZ) as (text: string) => Date;

/**
 * Converts a PostgreSQL timestamp to ISO 8601. Connections use UTC, so nearly every timestamp needs
 * only its punctuation changed.
 */
function toIso(text: string): string {
  const [, day, time, fraction = ''] =
    /^(\d{4}-\d\d-\d\d) ([\d:]{8})(?:\.(\d+))?\+00$/.exec(text) ?? [];
  return day
    ? `${day}T${time}.${fraction.padEnd(3, '0').slice(0, 3)}Z`
    : parseTimestamp(text).toISOString();
}

/**
 * The parsers that replace pg's defaults. Ids are below 2^53, so `bigint` becomes a number. Dates
 * and timestamps stay strings, as the contracts define them.
 */
const PARSERS: Record<number, (text: string) => unknown> = {
  [INT8]: Number,
  [INT8_ARRAY]: (text): unknown => JSON.parse(`[${text.slice(1, -1)}]`),
  [DATE]: String,
  [TIMESTAMPTZ]: toIso,
};

export function parserFor(type: number): unknown {
  return PARSERS[type] ?? types.getTypeParser(type);
}

const shapes = new LRUCache<string, { names: string[]; blank: object }>({ max: 1_000 });

/** Turns rows from arrays into objects whose keys are the column names in camel case. */
export function toRows<Row>(fields: { name: string }[], rows: unknown[][]): Row[] {
  if (rows.length === 0) return [];
  const key = fields.map(({ name }) => name).join();
  let shape = shapes.get(key);
  if (!shape) {
    const names = fields.map(({ name }) =>
      name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase()),
    );
    // Create the template row with `JSON.parse`, because V8 stores a wide object that is built key
    // by key as a slow dictionary.
    const blank = JSON.parse(
      JSON.stringify(Object.fromEntries(names.map((name) => [name, null]))),
    ) as object;
    shapes.set(key, (shape = { names, blank }));
  }
  const { names, blank } = shape;
  return rows.map((cells) => {
    const row: Record<string, unknown> = { ...blank };
    names.forEach((name, at) => (row[name] = cells[at]));
    return row as Row;
  });
}

export function idsOf(rows: readonly { id: number }[]): number[] {
  return rows.map(({ id }) => id);
}

export function byId<Row extends { id: number }>(rows: readonly Row[]): Map<number | null, Row> {
  return new Map(rows.map((row) => [row.id, row]));
}

/** Returns the result of a function on lists that was called with a list of one. */
export function only<Item>(items: readonly Item[]): Item {
  if (items.length !== 1) throw new Error(`Expected one result, and got ${items.length}`);
  return items[0] as Item;
}
