import {
  COUNT_LIMIT,
  DomainError,
  type Direction,
  type Page,
  type PageRequest,
} from '@canopy/contracts';
import { LRUCache } from 'lru-cache';
import { DatabaseError } from 'pg';
import { z } from 'zod';
import type { Queries } from './connection';
import { raw, sql, type Sql } from './sql';
import { Transaction } from './transaction';

/** A list that had too many rows to count is not counted again for this long. */
export const RECOUNT_AFTER_MS = 5_000;

interface Ordering {
  /** The sort key: an expression over the query's columns that is never null. */
  readonly by: Sql;
  readonly direction: Direction;
}

export interface Counting {
  readonly total?: number;
  /**
   * Set this for a query that is expensive to start and usually has few rows. The query then runs
   * once to get both the page and the total.
   */
  readonly likelyFew?: boolean;
}

const FEW = 3_000;

const Cursor = z.tuple([z.string().refine((key) => !key.includes('\0')), z.int()]);

const badCursor = (): DomainError => new DomainError('invalid_parameter', 'cursor is invalid');

function decode(cursor: string): z.infer<typeof Cursor> {
  try {
    return Cursor.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw badCursor();
  }
}

/**
 * Remembers the queries that recently had too many rows to count. Counting them again would be most
 * of the cost of each page.
 */
const tooLong = new LRUCache<string, true>({
  ttl: RECOUNT_AFTER_MS,
  maxSize: 1_000_000,
  sizeCalculation: (_, key) => key.length,
});

async function countUnlessTooLong(queries: Queries, query: Sql): Promise<number | null> {
  const key = JSON.stringify([
    queries instanceof Transaction && queries.scope.organizationId,
    query.text,
    query.values,
  ]);
  if (tooLong.has(key)) return null;
  const total = await countUpTo(queries, query, COUNT_LIMIT + 1);
  if (total <= COUNT_LIMIT) return total;
  tooLong.set(key, true);
  return null;
}

/**
 * Returns one page of a query that has an `id` column. The id breaks ties in the ordering, so no
 * row is repeated or missed.
 */
export async function paginate<Row extends { id: number }>(
  queries: Queries,
  query: Sql,
  { by, direction }: Ordering,
  { size, number, cursor }: PageRequest,
  counting: Counting = {},
): Promise<Page<Row>> {
  const offset = ((number ?? 1) - 1) * size;
  const [key, id] = cursor ? decode(cursor) : [];
  const follows = cursor
    ? sql`(${by}, id) ${raw(direction === 'asc' ? '>' : '<')} (${key}, ${id})`
    : sql`true`;
  const read = (source: Sql): Promise<(Row & { sortKey: string; rowsInAll?: number })[]> =>
    queries.rows(sql`
      select *, (${by})::text as sort_key from (${source}) as listed where ${follows}
      order by ${by} ${raw(direction)}, id ${raw(direction)} limit ${raw(String(size + 1))} offset ${raw(String(offset))}`);

  const few =
    counting.likelyFew && number !== undefined && offset < FEW
      ? await read(
          sql`select *, count(*) over () as rows_in_all from (select * from (${query}) as found limit ${raw(String(FEW))}) as few`,
        )
      : undefined;
  const fewInAll = few?.[0]?.rowsInAll ?? (few && offset === 0 ? 0 : FEW);
  const rows =
    few && fewInAll < FEW
      ? few
      : await read(query).catch((error: unknown) => {
          // SQLSTATE class 22 means that a value does not fit its type, which here means that the
          // cursor came from a different ordering.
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
  if (counting.total !== undefined) return { items, next, total: counting.total };
  if (rows === few) return { items, next, total: fewInAll };

  const endsHere = !last && (items.length > 0 || offset === 0);
  const total = endsHere ? offset + items.length : await countUnlessTooLong(queries, query);
  return { items, next, total: total !== null && total <= COUNT_LIMIT ? total : null };
}

export function countUpTo(queries: Queries, query: Sql, limit: number | null): Promise<number> {
  return queries.value(
    sql`select count(*) from (select from (${query}) as listed limit ${raw(String(limit))}) as counted`,
  );
}
