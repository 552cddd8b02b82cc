import { snakeCase } from '@canopy/contracts';
import { join, raw, Sql, type RawValue } from 'sql-template-tag';

export { raw, Sql };

/** Tags an SQL template. Values become parameters, and nested fragments become part of the text. */
export function sql(strings: TemplateStringsArray, ...values: unknown[]): Sql {
  return new Sql(strings, values as RawValue[]);
}

export function json(value: unknown): Sql {
  return sql`${JSON.stringify(value)}::jsonb`;
}

/**
 * Builds `any (…)` for a list of ids that an index will look up. The subquery hides the list's length from the planner, which
 * would otherwise plan a prepared statement again whenever the list is shorter than ten.
 */
export function anyId(ids: readonly number[]): Sql {
  return sql`any ((select ${`{${ids.join(',')}}`}::bigint[])::bigint[])`;
}

export type Condition = Sql | false | null | undefined;

function joined(conditions: Condition[], operator: string, ifNone: Sql): Sql {
  const present = conditions.filter((condition) => condition instanceof Sql);
  return present.length > 0 ? sql`((${join(present, `) ${operator} (`)}))` : ifNone;
}

export function all(...conditions: Condition[]): Sql {
  return joined(conditions, 'and', sql`true`);
}

export function any(...conditions: Condition[]): Sql {
  return joined(conditions, 'or', sql`false`);
}

/** Returns the SQL condition for an optional filter, or false if the filter is absent. */
export function given<T>(value: T | undefined, condition: (value: T) => Condition): Condition {
  return value !== undefined && condition(value);
}

/** Column values, keyed by camel-case column name. Undefined values are left out of the SQL. */
export type Values = Record<string, unknown>;

function quoted(column: string): string {
  return `"${column.replaceAll('"', '""')}"`;
}

function columnsOf(values: Values): [column: Sql, value: unknown][] {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [raw(quoted(snakeCase(name))), value]);
}

/** Builds the `(a, b) values ($1, $2)` part of an insert statement. */
export function row(values: Values): Sql {
  const columns = columnsOf(values);
  const names = join(columns.map(([column]) => column));
  return sql`(${names}) values (${join(columns.map(([, value]) => sql`${value}`))})`;
}

/**
 * Builds the `table (a, b) select …` part of an insert of many rows, which are sent as one JSON
 * parameter. A value that one row defines and another does not is stored as null in the other.
 */
export function rowsInto(table: string, rows: Values[]): Sql {
  const records = rows.map((values) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [snakeCase(name), value])),
  );
  const columns = raw([...new Set(records.flatMap(Object.keys))].map(quoted).join(', '));
  return sql`${raw(table)} (${columns}) select ${columns} from jsonb_populate_recordset(null::${raw(table)}, ${json(records)})`;
}

/** Builds the `a = $1, b = $2` part of an update statement. */
export function assignments(values: Values): Sql {
  return join(columnsOf(values).map(([column, value]) => sql`${column} = ${value}`));
}

export function unionAll(...queries: Condition[]): Sql {
  return join(
    queries.filter((query) => query instanceof Sql),
    ' union all ',
  );
}
