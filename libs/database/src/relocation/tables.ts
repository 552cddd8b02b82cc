import type { Queries } from '../connection';
import { raw, sql, type Sql } from '../sql';

/**
 * A table of organizations' data, as PostgreSQL's catalogue describes it. Table and column names
 * are already quoted where SQL needs that.
 */
export interface Table {
  readonly name: string;
  /** The table's writable columns, apart from `organization_id`. */
  readonly columns: string[];
  /** The columns of the table's primary key, apart from `organization_id`. */
  readonly key: string[];
  /** The columns by which a row belongs to a group or project. */
  readonly nodeColumns: string[] | null;
  /** Whether the table is append-only for the service. Such a log can grow to any length. */
  readonly isLog: boolean;
  /**
   * Every column with its type, in order. A row can be copied as text between two tables that have
   * the same shape.
   */
  readonly shape: string;
  readonly references: string[];
}

/** Returns the data tables, with each table after the tables that its foreign keys refer to. */
export async function readTables(queries: Queries): Promise<Table[]> {
  const names = (condition: Sql): Sql => sql`array(
    select quote_ident(attname) from pg_attribute
    where attrelid = relation and attnum > 0 and not attisdropped and attname <> 'organization_id' and ${condition} order by attnum)`;
  const tables = await queries.rows<Table>(sql`
    select relation::text as name, ${names(sql`attgenerated = ''`)} as columns,
      ${names(sql`attnum in (select unnest(conkey) from pg_constraint where conrelid = relation and contype = 'p')`)} as key,
      node_columns(relation) as node_columns, not has_table_privilege(relation, 'update') as is_log,
      (select string_agg(attname || ' ' || format_type(atttypid, atttypmod), ', ' order by attnum)
       from pg_attribute where attrelid = relation and attnum > 0 and not attisdropped) as shape,
      array(select confrelid::regclass::text from pg_constraint
        where conrelid = relation and contype = 'f' and confrelid <> relation) as references
    from data_tables order by 1`);

  return inOrderOfReference(tables);
}

export function inOrderOfReference<T extends Pick<Table, 'name' | 'references'>>(tables: T[]): T[] {
  const waiting = [...tables];
  const ordered: T[] = [];
  while (waiting.length > 0) {
    const at = waiting.findIndex(
      ({ references }) => !waiting.some(({ name }) => references.includes(name)),
    );
    if (at === -1) throw new Error('Tables refer to each other in a circle');
    ordered.push(...waiting.splice(at, 1));
  }
  return ordered;
}

/**
 * Finds a table by name, or throws. A table name from a call must pass through here before it is
 * used in SQL.
 */
export function tableNamed(tables: Table[], name: string): Table {
  const table = tables.find((each) => each.name === name);
  if (!table) throw new Error(`No table is named ${name}`);
  return table;
}

/**
 * Builds a column list that starts with `organization_id`, with an optional prefix on each name.
 */
export function columnList(columns: string[], prefix = ''): Sql {
  return raw(['organization_id', ...columns].map((column) => prefix + column).join(', '));
}

/**
 * Builds an insert, into the organization in scope, of the rows that `images` selects as text. Here
 * and in the other relocation queries, `offset 0` stops the planner from flattening a subquery,
 * which in this one would parse the row again for each column.
 */
export function insertion({ name, columns }: Pick<Table, 'name' | 'columns'>, images: Sql): Sql {
  return sql`
    insert into ${raw(name)} (${columnList(columns)})
    select ${raw(['current_organization()', ...columns.map((column) => `(r).${column}`)].join(', '))}
    from (select image::${raw(name)} as r from (${images}) as given (image) offset 0) as parsed`;
}

const PAGE_ROWS = 2_000;
const PAGE_CHARACTERS = 400_000;

/** Limits an ordered query to the first rows that fit in one NATS message, and at least one row. */
export function firstPage(ordered: Sql, size: Sql): Sql {
  return sql`
    select * from (
      select *, sum(${size}) over (rows between unbounded preceding and 1 preceding) as size_before
      from (${ordered} limit ${PAGE_ROWS}) as first) as sized
    where coalesce(size_before, 0) < ${PAGE_CHARACTERS}`;
}
