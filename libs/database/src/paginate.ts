import {
  COUNT_LIMIT,
  DomainError,
  type Direction,
  type Page,
  type PageRequest,
} from '@canopy/contracts';
import { DatabaseError } from 'pg';
import { z } from 'zod';
import type { Queries } from './connection';
import { raw, sql, type Sql } from './sql';

export interface Ordering {
  /** An expression over the query's columns that is never null. */
  readonly by: Sql;
  readonly direction: Direction;
}

const Cursor = z.tuple([z.string().refine((key) => !key.includes('\0')), z.int()]);
const badCursor = (): DomainError => new DomainError('invalid_parameter', 'cursor is invalid');

function decode(cursor: string): z.infer<typeof Cursor> {
  try {
    return Cursor.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw badCursor();
  }
}

/** One page of a query that has an `id` column. The id breaks ties, so no row repeats or is missed. */
export async function paginate<Row extends { id: number }>(
  queries: Queries,
  query: Sql,
  { by, direction }: Ordering,
  { size, number, cursor }: PageRequest,
  knownTotal?: number,
): Promise<Page<Row>> {
  const offset = ((number ?? 1) - 1) * size;
  const [key, id] = cursor ? decode(cursor) : [];
  const follows = cursor
    ? sql`(${by}, id) ${raw(direction === 'asc' ? '>' : '<')} (${key}, ${id})`
    : sql`true`;

  const rows = await queries
    .rows<Row & { sortKey: string }>(
      sql`select *, (${by})::text as sort_key from (${query}) as listed where ${follows}
          order by ${by} ${raw(direction)}, id ${raw(direction)}
          limit ${size + 1} offset ${offset}`,
    )
    .catch((error: unknown) => {
      // Class 22 is a value that does not fit its type: here, a cursor from another ordering.
      throw cursor && error instanceof DatabaseError && error.code?.startsWith('22')
        ? badCursor()
        : error;
    });

  const items = rows.slice(0, size);
  const last = rows.length > size ? items.at(-1) : undefined;
  const next = last
    ? Buffer.from(JSON.stringify([last.sortKey, last.id])).toString('base64url')
    : null;
  if (number === undefined) return { items, next, total: null };

  if (knownTotal !== undefined) return { items, next, total: knownTotal };

  const endsHere = !last && (items.length > 0 || offset === 0);
  const total = endsHere ? offset + items.length : await countUpTo(queries, query, COUNT_LIMIT + 1);
  return { items, next, total: total > COUNT_LIMIT ? null : total };
}

export function countUpTo(queries: Queries, query: Sql, limit: number | null): Promise<number> {
  return queries.value(
    sql`select count(*) from (select from (${query}) as listed limit ${limit}) as counted`,
  );
}
