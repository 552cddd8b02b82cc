import { types, type FieldDef } from 'pg';

const { INT8, DATE, TIMESTAMPTZ } = types.builtins;
const INT8_ARRAY = 1016;
const TEXT_ARRAY = 1009;

const parseTexts = types.getTypeParser(TEXT_ARRAY as never) as (text: string) => string[];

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
  [TEXT_ARRAY]: (text) => (text === '{}' ? [] : parseTexts(text)),
  [DATE]: String,
  [TIMESTAMPTZ]: toIso,
};

export function parserFor(type: number): unknown {
  return PARSERS[type] ?? types.getTypeParser(type);
}

/** Returns a function that converts a row's cells from text, in place. */
export function rowParserFor(fields: readonly FieldDef[]): (cells: (string | null)[]) => unknown[] {
  const parsers = fields.map(
    ({ dataTypeID }) => parserFor(dataTypeID) as (text: string) => unknown,
  );
  return (cells: unknown[]) => {
    for (let at = 0; at < cells.length; at++)
      if (cells[at] !== null) cells[at] = parsers[at]?.(cells[at] as string);
    return cells;
  };
}

interface Shape {
  readonly names: string[];
  readonly blank: object;
}

/** A prepared statement always has the same array of fields, so its shape is computed once. */
const shapes = new WeakMap<object, Shape>();

function shapeOf(fields: readonly { name: string }[]): Shape {
  const names = fields.map(({ name }) =>
    name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase()),
  );
  // Create the template row with `JSON.parse`, because V8 stores a wide object that is built key
  // by key as a slow dictionary.
  const blank = JSON.parse(
    JSON.stringify(Object.fromEntries(names.map((name) => [name, null]))),
  ) as object;
  const shape = { names, blank };
  shapes.set(fields, shape);
  return shape;
}

/** Turns rows from arrays into objects whose keys are the column names in camel case. */
export function toRows<Row>(fields: readonly { name: string }[], rows: unknown[][]): Row[] {
  if (rows.length === 0) return [];
  const { names, blank } = shapes.get(fields) ?? shapeOf(fields);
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
