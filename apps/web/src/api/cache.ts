import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { CanopyError } from 'canopy-orgs/rest';

export const SESSION_KEY = ['session'];

/** The session may have ended, or been replaced in another tab. */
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

/** Once a write has answered, every read sees it. So nothing is patched by hand: all is read again. */
export function readAgain(): Promise<void> {
  return cache.invalidateQueries();
}
