import { useQuery } from '@tanstack/react-query';
import { createContext, use, type ReactNode } from 'react';
import { cache, SESSION_KEY } from '../api/cache';
import { api, bodyOf, sendCsrfToken } from '../api/client';
import { hasCode, hasStatus } from '../api/problems';
import type { Offerings, OwnAccount } from '../api/types';
import { Failure } from '../ui/states';

interface Session {
  /** The viewer's own account, or null if the viewer is not signed in. */
  readonly me: OwnAccount | null;
  /** The only organization that the session reaches, if its identity provider began the session. */
  readonly confinedTo: number | null;
  readonly isAdministrator: boolean;
  readonly offerings: Offerings;
}

const SessionContext = createContext<Session | null>(null);

async function readOwnAccount(): Promise<Pick<Session, 'me' | 'confinedTo'>> {
  try {
    const [session, account] = await Promise.all([
      bodyOf(api.GET('/api/v4/session')),
      bodyOf(api.GET('/api/v4/user')),
    ]);
    sendCsrfToken(session.csrf_token);
    return { me: account as OwnAccount, confinedTo: session.organization_id };
  } catch (error) {
    if (hasStatus(error, 401, 403)) return { me: null, confinedTo: null };
    throw error;
  }
}

/**
 * Replaces the current page by fully loading the given URL. The returned promise never resolves,
 * because the page is unloaded.
 */
export function leaveFor(url: string): Promise<never> {
  history.replaceState(null, '', url);
  location.reload();
  return new Promise(() => {});
}

async function readSession(): Promise<Session> {
  const [{ me, confinedTo }, offerings] = await Promise.all([
    readOwnAccount(),
    bodyOf(api.GET('/api/v4/application/offerings')),
  ]);
  const before = cache.getQueryData<Session>(SESSION_KEY);
  // Reload the page when the signed-in account has signed out or changed, so that nothing that one
  // person has read or typed stays in memory for the next person.
  if (before?.me && before.me.id !== me?.id) await leaveFor(location.href);
  if (before && (before.me?.id !== me?.id || before.confinedTo !== confinedTo))
    void cache.resetQueries({ predicate: ({ queryKey }) => queryKey[0] !== SESSION_KEY[0] });
  return {
    me,
    confinedTo,
    offerings,
    isAdministrator: me !== null && 'is_admin' in me && me.is_admin,
  };
}

export function SessionProvider({ children }: { children: ReactNode }): ReactNode {
  const { data, error, refetch } = useQuery({ queryKey: SESSION_KEY, queryFn: readSession });
  if (data) return <SessionContext value={data}>{children}</SessionContext>;
  return (
    error && (
      <main>
        <Failure error={error} retry={refetch} whole />
      </main>
    )
  );
}

export function useSession(): Session {
  return use(SessionContext) as Session;
}

/** Returns the viewer's account. Use this hook only where the viewer is known to be signed in. */
export function useMe(): OwnAccount {
  return useSession().me as OwnAccount;
}

/** Has the current page read the session that a sign-in has just begun. */
export function readNewSession(): Promise<void> {
  return cache.invalidateQueries({ queryKey: SESSION_KEY });
}

/**
 * Signs in with a password that another form has just taken. If `to` is given, the browser then
 * fully loads that path. An account with a second factor is sent to the sign-in page instead.
 */
export async function signIn(login: string, password: string, to?: string): Promise<void> {
  await api.POST('/api/v4/session', { body: { login, password } }).catch((error: unknown) => {
    if (!hasCode(error, 'two_factor_required')) throw error;
    return leaveFor('/-/sign_in');
  });
  await (to === undefined ? readNewSession() : leaveFor(to));
}

/** Signs out and then reloads the console, so that none of the account's data stays in memory. */
export async function signOut({ everywhere = false, to = '/-/sign_in' } = {}): Promise<void> {
  await api.DELETE('/api/v4/session', { params: { query: { everywhere } } }).catch((error) => {
    if (!hasStatus(error, 401)) throw error;
  });
  await leaveFor(to);
}
