import { DomainError, type Page, type PageRequest } from '@canopy/contracts';
import { z } from 'zod';
import type { Fields } from './bodies';

export const MAX_PER_PAGE = 100;

/** A list that supports keyset pagination refuses offset pagination beyond this many rows. */
export const MAX_OFFSET = 50_000;

/** Clients and proxies refuse long headers, so a longer `Link` header keeps only its `next` link. */
const MAX_LINKS_LENGTH = 3_000;

export const PageParams = z.object({
  page: z.int32().default(1),
  per_page: z
    .int()
    .min(1)
    .default(20)
    .describe(`The page size. A value above ${MAX_PER_PAGE} counts as ${MAX_PER_PAGE}`),
});
export type PageParams = z.infer<typeof PageParams> & { [EXACT_FIRST]?: boolean };

const EXACT_FIRST = Symbol('exact matches first');

/**
 * Marks the parameters of a request that searches and names no order, so that its page request asks
 * for exact matches first. Only the fields as sent show whether an order is the route's default.
 */
export function markedIfUnordered<T extends object>(params: T, sent: Fields): T {
  const isUnordered = (sent['search'] || sent['query']) && !sent['order_by'] && !sent['sort'];
  return isUnordered ? { ...params, [EXACT_FIRST]: true } : params;
}

export const KeysetParams = PageParams.extend({
  pagination: z.enum(['offset', 'keyset']).default('offset'),
  cursor: z
    .string()
    .max(4_096)
    .optional()
    .describe('The cursor from the `Link` header of the previous page'),
});
export type KeysetParams = z.infer<typeof KeysetParams>;

/**
 * Returns the query parameters of the next page from the last item of this page, for lists that
 * continue with parameters such as `id_after` instead of a cursor.
 */
type Continuation<T> = (last: T) => Record<string, string | number>;

export function byOffset(params: PageParams): PageRequest & { number: number } {
  const { page, per_page, [EXACT_FIRST]: exactFirst } = params;
  return { size: Math.min(per_page, MAX_PER_PAGE), number: Math.max(page, 1), exactFirst };
}

/** Returns a request for a page by keyset if the caller asks for that, and otherwise by offset. */
export function byKeysetOrOffset(
  params: KeysetParams,
  { orderAllowsKeyset = true } = {},
): PageRequest {
  const { size, number, exactFirst } = byOffset(params);
  if (params.pagination === 'keyset' || params.cursor) {
    if (orderAllowsKeyset) return { size, cursor: params.cursor || undefined, exactFirst };
    throw new DomainError(
      'unsupported_paging',
      'Keyset pagination is not yet available for this type of request',
    );
  }
  if (number * size <= MAX_OFFSET) return { size, number, exactFirst };
  throw new DomainError(
    'unsupported_paging',
    `Offset pagination has a maximum allowed offset of ${MAX_OFFSET}. Remaining records can be retrieved using keyset pagination.`,
  );
}

/**
 * A route returns a `Listing` for one page of a list. The server sends it as a JSON array, with
 * GitLab's pagination headers.
 */
export class Listing<T> {
  constructor(
    private readonly request: PageRequest,
    readonly page: Page<T>,
    private readonly continuation?: Continuation<T>,
  ) {}

  static of<Row, T>(
    request: PageRequest,
    page: Page<Row>,
    present: (row: Row) => T,
    continuation?: Continuation<T>,
  ): Listing<T> {
    return new Listing(request, { ...page, items: page.items.map(present) }, continuation);
  }

  headers(url: URL): Record<string, string | number> {
    return {
      ...this.pagingHeaders(url),
      ...(this.page.partial && { 'x-partial-results': 'true' }),
    };
  }

  private pagingHeaders(url: URL): Record<string, string | number> {
    const { size, number } = this.request;
    const link = (rel: string, changes: Record<string, string | number>): string => {
      const target = new URL(url);
      for (const [name, value] of Object.entries({ ...changes, per_page: size }))
        target.searchParams.set(name, String(value));
      return `<${target.href}>; rel="${rel}"`;
    };

    const { items, total, next } = this.page;
    if (number === undefined) {
      const last = items.at(-1);
      if (next === null || last === undefined) return {};
      if (this.continuation) return { link: link('next', this.continuation(last)) };
      return { link: link('next', { cursor: next }), 'x-next-cursor': next };
    }

    const lastPage = total === null ? null : Math.max(Math.ceil(total / size), 1);
    const pages = {
      prev: number > 1 ? number - 1 : null,
      next: next === null ? null : number + 1,
      first: 1,
      last: lastPage,
    };
    const links = Object.entries(pages)
      .flatMap(([rel, page]) => (page === null ? [] : link(rel, { page })))
      .join(', ');
    const nextOnly = pages.next === null ? '' : link('next', { page: pages.next });
    return {
      'x-page': number,
      'x-per-page': size,
      'x-next-page': pages.next ?? '',
      'x-prev-page': pages.prev ?? '',
      ...(total !== null && { 'x-total': total, 'x-total-pages': lastPage ?? 1 }),
      link: links.length > MAX_LINKS_LENGTH ? nextOnly : links,
    };
  }
}

/** Pass this page request to a call that returns a list, in order to read a single row. */
export const FIRST_ROW: PageRequest = { size: 1 };
