import { timingSafeEqual } from 'node:crypto';
import { digestOf, DomainError, SESSION_LIFE_DAYS } from '@canopy/contracts';
import { parse, serialize } from 'cookie';
import type { FastifyRequest } from 'fastify';

const NAME = 'canopy_session';

type Headers = FastifyRequest['headers'];

export function sessionSecret({ cookie }: Headers): string | undefined {
  return cookie === undefined ? undefined : parse(cookie)[NAME] || undefined;
}

/**
 * Returns the `Set-Cookie` value for a session, or one that clears the cookie if `secret` is null.
 */
export function sessionCookie(secret: string | null, baseUrl: string): string {
  const maxAge = secret === null ? 0 : SESSION_LIFE_DAYS * 86_400;
  return serialize(NAME, secret ?? '', {
    httpOnly: true,
    sameSite: 'lax',
    secure: baseUrl.startsWith('https:'),
    path: '/',
    maxAge,
  });
}

/**
 * Derives the CSRF token from the session's secret, so that the token needs no storage and no other
 * website can know it.
 */
export function csrfToken(secret: string): string {
  return digestOf(`csrf ${secret}`);
}

export function assertCsrfToken(headers: Headers, secret: string): void {
  const given = digestOf(String(headers['x-csrf-token']));
  if (timingSafeEqual(Buffer.from(given), Buffer.from(digestOf(csrfToken(secret))))) return;
  throw new DomainError(
    'csrf',
    '403 Forbidden - Send the csrf_token of GET /session as X-CSRF-Token',
  );
}

/**
 * Protects the sign-in route, which has no CSRF token yet, by checking the `Origin` header.
 * Otherwise another website could sign a visitor's browser in to an account of its own choosing.
 */
export function assertSameOrigin({ origin, host }: Headers, baseUrl: string): void {
  if (
    origin === undefined ||
    origin === new URL(baseUrl).origin ||
    origin.replace(/^https?:\/\//, '') === host
  )
    return;
  throw new DomainError('csrf', '403 Forbidden - The request came from another site');
}
