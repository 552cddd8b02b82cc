import { digestOf, type Found } from '@canopy/contracts';
import { z } from 'zod';
import { Text } from '../../wire/fields';
import { invalidParameter } from '../../wire/parameters';

export const DEFAULT_LIMIT = 100;
export const MAX_LIMIT = 1_000;

export const SearchPage = z
  .object({
    token: Text.optional().describe(
      'The `next_token` of the previous page. The rest of the request must stay the same',
    ),
    limit: z
      .int()
      .min(0)
      .optional()
      .describe(
        `The page size, by default ${DEFAULT_LIMIT}. A value above ${MAX_LIMIT} counts as ${MAX_LIMIT}`,
      ),
  })
  .optional();

export interface SearchAnswer<Result> {
  page: { next_token: string; count: number };
  results: Result[];
}

export function searchAnswer<Result>(result: z.ZodType<Result>): z.ZodType<SearchAnswer<Result>> {
  return z.object({
    page: z.object({
      next_token: z
        .string()
        .describe(
          'The token for the next page, or empty on the last page. A short page is not always the last',
        ),
      count: z.int(),
    }),
    results: z.array(result),
  });
}

export interface Window {
  readonly after: number;
  readonly limit: number;
}

export const NOTHING: Found = { ids: [], resumeAfter: null };

/**
 * Merges the ascending ids from several searches into one page. The page ends at the lowest id at
 * which any search stopped, because that search may still find ids beyond that point.
 */
export function merge({ limit }: Window, ...searches: Found[]): Found {
  const lookedUpTo = Math.min(...searches.map(({ resumeAfter }) => resumeAfter ?? Infinity));
  const ids = [...new Set(searches.flatMap((found) => found.ids))]
    .filter((id) => id <= lookedUpTo)
    .sort((a, b) => a - b);
  if (ids.length > limit) return { ids: ids.slice(0, limit), resumeAfter: ids[limit - 1] ?? null };
  return { ids, resumeAfter: lookedUpTo === Infinity ? null : lookedUpTo };
}

/** Returns one page of a search whose complete list of ids is already in memory. */
export function within(window: Window, ids: number[]): Found {
  return merge(window, { ids: ids.filter((id) => id > window.after), resumeAfter: null });
}

/**
 * Runs one page of an AuthZEN search. A page token contains the id after which to resume, and a
 * fingerprint of the request, so that the token cannot be used with a different search.
 */
export async function searchPage<Result>(
  { page, ...question }: { page?: z.infer<typeof SearchPage> },
  find: (window: Window) => Promise<Found>,
  present: (id: number) => Result,
): Promise<SearchAnswer<Result>> {
  const fingerprint = digestOf(JSON.stringify(question)).slice(0, 12);
  const [position, given] = page?.token ? page.token.split('.') : ['0', fingerprint];
  const after = Number(position);
  if (given !== fingerprint || !Number.isSafeInteger(after))
    throw invalidParameter('page[token] does not belong to this search');

  const limit = Math.min(page?.limit ?? DEFAULT_LIMIT, MAX_LIMIT);
  const { ids, resumeAfter } =
    limit === 0 ? { ids: [], resumeAfter: after } : await find({ after, limit });
  return {
    page: {
      next_token: resumeAfter === null ? '' : `${resumeAfter}.${fingerprint}`,
      count: ids.length,
    },
    results: ids.map(present),
  };
}
