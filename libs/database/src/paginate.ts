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
import { Reader } from './transaction';

/** A list that had too many rows to count is not counted again for this long. */
export const RECOUNT_AFTER_MS = 5_000;

interface Ordering {
  /** The sort key: an expression over the query's columns that is never null. */
  readonly by: Sql;
  readonly direction: Direction;
  /**
   * The conditions that a row matches a search exactly, best first. If the page request has
   * `exactFirst`, such rows precede all others.
   */
  readonly exact?: readonly Sql[];
}

interface Tuning {
  /** The number of rows in the list, if the caller already knows it. */
  readonly total?: number;
  /**
   * Set this for a query that is expensive to start and usually has few rows. The query then runs
   * once to get both the page and the total. The value may be another form of the same query, which
   * is faster as long as there are few rows.
   */
  readonly likelyFew?: boolean | Sql;
  /**
   * A query for the rest of the columns of the row whose id is `page.id`. It runs only for the rows
   * of the page, so the main query can select just what the ordering needs.
   */
  readonly details?: Sql;
}

const FEW = 3_000;

/** A cursor holds the last row's sort key, its id and, if exact matches come first, its rank. */
const Cursor = z.tuple([
  z.string().refine((key) => !key.includes('\0')),
  z.int(),
  z.int32().optional(),
]);

const badCursor = (): DomainError => new DomainError('invalid_parameter', 'cursor is invalid');

/** The columns that `paginate` adds to each row. */
interface Position {
  readonly sortKey: string;
  readonly matchRank?: number;
  readonly rowsInAll?: number;
}

function encode({ sortKey, id, matchRank }: Position & { id: number }): string {
  const cursor = matchRank === undefined ? [sortKey, id] : [sortKey, id, matchRank];
  return Buffer.from(JSON.stringify(cursor)).toString('base64url');
}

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
    queries instanceof Reader && queries.scope.organizationId,
    query.text,
    query.values,
  ]);
  if (tooLong.has(key)) return null;
  const total = await countUpTo(queries, query, COUNT_LIMIT + 1);
  if (total <= COUNT_LIMIT) return total;
  tooLong.set(key, true);
  return null;
}

/** Builds the position of the first condition that a row meets. A row that meets none is last. */
function rankBy([first, ...others]: readonly Sql[], position = 0): Sql {
  const rank = raw(String(position));
  return first
    ? sql`(case when ${first} then ${rank} else ${rankBy(others, position + 1)} end)`
    : rank;
}

/**
 * Returns one page of a query that has an `id` column. The id breaks ties in the ordering, so no
 * row is repeated or missed.
 */
export async function paginate<Row extends { id: number }>(
  queries: Queries,
  query: Sql,
  { by, direction, exact = [] }: Ordering,
  { size, number, cursor, exactFirst }: PageRequest,
  { total: knownTotal, likelyFew, details }: Tuning = {},
): Promise<Page<Row>> {
  const offset = ((number ?? 1) - 1) * size;
  const [key, id, lastRank] = cursor ? decode(cursor) : [];
  // A cursor without a rank continues a list in which exact matches did not come first.
  const rank =
    exactFirst && exact.length > 0 && (!cursor || lastRank !== undefined) && rankBy(exact);
  if (!rank && lastRank !== undefined) throw badCursor();
  const later = sql`(${by}, id) ${raw(direction === 'asc' ? '>' : '<')} (${key}, ${id})`;
  const follows = !cursor
    ? sql`true`
    : rank
      ? sql`(${rank} > ${lastRank} or (${rank} = ${lastRank} and ${later}))`
      : later;
  const order = sql`order by ${raw(rank ? 'match_rank,' : '')} ${by} ${raw(direction)}, id ${raw(direction)}`;
  const read = (source: Sql): Promise<(Row & Position)[]> => {
    const page = sql`
      select *, (${by})::text as sort_key ${rank ? sql`, ${rank} as match_rank` : sql``}
      from (${source}) as listed where ${follows}
      ${order} limit ${raw(String(size + 1))} offset ${raw(String(offset))}`;
    return queries.rows(
      details
        ? sql`select * from (${page}) as page cross join lateral (${details} offset 0) as details ${order}`
        : page,
    );
  };

  const few =
    likelyFew && number !== undefined && offset < FEW
      ? await read(
          sql`select *, count(*) over () as rows_in_all
            from (select * from (${likelyFew === true ? query : likelyFew}) as found limit ${raw(String(FEW))}) as few`,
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
  const next = last ? encode(last) : null;
  if (number === undefined) return { items, next, total: null };
  if (knownTotal !== undefined) return { items, next, total: knownTotal };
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
