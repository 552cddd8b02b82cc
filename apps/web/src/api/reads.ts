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
  /** The current organization, for the routes that do not name one in their path. */
  readonly organization?: number;
}

/** The signatures below check each path against its parameters, which the client cannot for a generic. */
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

/** The pages of a list that have been read so far. */
export interface Rows<Row> {
  readonly data: Row[] | undefined;
  readonly error: Error | null;
  readonly refetch: () => unknown;
  /** Null at the end. */
  readonly more: (() => void) | null;
  readonly isReadingMore: boolean;
  /** They are those of the search before, while the new ones are on their way. */
  readonly isOutdated: boolean;
}

/** The parameters in the `Link` header that lead on, by cursor or by number. */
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
