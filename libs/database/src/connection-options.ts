import type { ClientConfig } from 'pg';
import { parserFor } from './rows';

export const CONNECT_LIMIT_MS = 4_000;

export const APPLICATION_NAME = 'canopy';

/**
 * Rewrites a URL so that pg reads `sslmode` as PostgreSQL's own clients do. By itself, pg verifies
 * the certificate in every mode, which fails against the private authorities of managed servers.
 */
function withLibpqMeaning(text: string): string {
  const url = new URL(text);
  const { searchParams: query } = url;
  if (query.get('sslrootcert') === 'system') {
    query.delete('sslrootcert');
    query.set('sslmode', 'verify-full');
  }
  // pg cannot fall back to a connection without TLS, so these two modes require TLS.
  if (['allow', 'prefer'].includes(query.get('sslmode') ?? '')) query.set('sslmode', 'require');
  const mode = query.get('sslmode');
  const differs = mode === 'require' || (mode === 'verify-ca' && query.has('sslrootcert'));
  if (differs && !query.has('uselibpqcompat')) query.set('uselibpqcompat', 'true');
  return url.href;
}

/**
 * Returns the options with which services, migrations and commands all connect. The options contain
 * no session setting, because a connection pooler refuses or drops those that come at start-up.
 */
export function connectionOptions(url: string): ClientConfig & { enableChannelBinding: boolean } {
  return {
    connectionString: withLibpqMeaning(url),
    enableChannelBinding: new URL(url).searchParams.get('channel_binding') === 'require',
    fallback_application_name: APPLICATION_NAME,
    types: { getTypeParser: parserFor },
    connectionTimeoutMillis: CONNECT_LIMIT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 5_000,
  };
}

/**
 * The settings that every connection needs. Access expires by the date in UTC, and `rows.ts` reads
 * ISO dates. PgBouncer keeps both for a client even in transaction mode.
 */
export const DATE_SETTINGS = { TimeZone: 'UTC', DateStyle: 'ISO' };

/** Builds a statement that applies settings until the end of the session or of the transaction. */
export function applying(
  settings: Record<string, string | number>,
  until: 'session' | 'transaction',
): string {
  const calls = Object.entries(settings).map(
    ([name, value]) => `set_config('${name}', '${value}', ${until === 'transaction'})`,
  );
  return `select ${calls.join(', ')}`;
}
