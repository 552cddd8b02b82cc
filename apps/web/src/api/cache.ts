import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { CanopyError } from 'canopy-orgs/rest';

export const SESSION_KEY = ['session'];

/**
 * Reads the session again if an API error suggests that the session has ended, or was replaced by a
 * sign-in in another browser tab.
 */
function checkSession(error: Error): void {
  const suspect = ['unauthenticated', 'csrf', 'account_inactive'];
  if (error instanceof CanopyError && suspect.includes(error.code ?? ''))
    void cache.invalidateQueries({ queryKey: SESSION_KEY }, { cancelRefetch: false });
}

export const cache: QueryClient = new QueryClient({
  queryCache: new QueryCache({
    onError: (error, { queryKey }) => queryKey[0] !== SESSION_KEY[0] && checkSession(error),
  }),
  mutationCache: new MutationCache({ onError: checkSession }),
  defaultOptions: {
    queries: {
      staleTime: 2_000,
      networkMode: 'always',
      retry: (failures, error) =>
        failures < 1 && !(error instanceof CanopyError && error.status < 500),
    },
    mutations: { networkMode: 'always' },
  },
});

/**
 * Marks every cached query as stale, so that the page reads its data again. The API shows a write
 * to every read as soon as the write has returned, so the console never edits its cache.
 */
export function readAgain(): Promise<void> {
  return cache.invalidateQueries();
}
