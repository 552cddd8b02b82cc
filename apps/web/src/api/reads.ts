import {
  keepPreviousData,
  useInfiniteQuery,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { paths } from 'canopy-orgs/rest';
import { api, bodyOf } from './client';

type Readable = { [P in keyof paths]: paths[P] extends { get: object } ? P : never }[keyof paths];
type ParamsOf<P extends Readable> = paths[P]['get']['parameters'];

export type Answer<P extends Readable> = paths[P]['get'] extends {
  responses: { 200: { content: { 'application/json': infer Body } } };
}
  ? Body
  : never;

type RowOf<P extends Readable> = Answer<P> extends readonly (infer Row)[] ? Row : never;

interface ReadOptions {
  readonly enabled?: boolean;
  readonly refetchInterval?: number;
  /** The id of the organization to send in a header, for routes whose path names none. */
  readonly organization?: number;
}

/**
 * The API client's GET method, loosely typed because its own types cannot handle a generic path.
 * The signatures of `useRead` and `useRows` check each path against its parameters instead.
 */
const get = api.GET as <T>(
  path: string,
  init: { params: object; headers: object; signal: AbortSignal },
) => Promise<{ data?: T; response: Response }>;

export function useRead<P extends Readable>(
  path: P,
  params: ParamsOf<P>,
  { organization, ...options }: ReadOptions = {},
): UseQueryResult<Answer<P>> {
  const headers = { 'x-gitlab-organization-id': organization };
  return useQuery({
    queryKey: [path, params, headers],
    queryFn: ({ signal }) => bodyOf(get<Answer<P>>(path, { params, headers, signal })),
    ...options,
  });
}

/** The rows of a paginated list that have been read so far, and a way to read more. */
export interface Rows<Row> {
  readonly data: Row[] | undefined;
  readonly error: Error | null;
  readonly refetch: () => unknown;
  /** Reads the next page of the list. The value is null when there are no more pages. */
  readonly more: (() => void) | null;
  readonly isReadingMore: boolean;
  /** True while the rows of the previous search are shown and the new rows are still loading. */
  readonly isOutdated: boolean;
}

/**
 * Returns the query parameters of the next page from a response's `Link` header, or null on the
 * last page. Both keyset and offset pagination use that header.
 */
function continuationOf({ headers }: Response): Record<string, string> | null {
  const next = /<([^>]+)>; rel="next"/.exec(headers.get('link') ?? '')?.[1];
  return next ? Object.fromEntries(new URL(next).searchParams) : null;
}

export function useRows<P extends Readable>(
  path: P,
  params: ParamsOf<P>,
  { organization, ...options }: ReadOptions = {},
): Rows<RowOf<P>> {
  const headers = { 'x-gitlab-organization-id': organization };
  const list = useInfiniteQuery({
    queryKey: ['rows', path, params, headers],
    initialPageParam: null as Record<string, string> | null,
    queryFn: async ({ pageParam, signal }) => {
      const { data = [], response } = await get<RowOf<P>[]>(path, {
        params: pageParam ? { ...params, query: pageParam } : params,
        headers,
        signal,
      });
      return { rows: data, next: continuationOf(response) };
    },
    getNextPageParam: ({ next }) => next,
    placeholderData: keepPreviousData,
    ...options,
  });
  return {
    data: list.data?.pages.flatMap(({ rows }) => rows),
    error: list.error,
    refetch: list.refetch,
    more: list.hasNextPage ? () => void list.fetchNextPage() : null,
    isReadingMore: list.isFetchingNextPage,
    isOutdated: list.isPlaceholderData,
  };
}
