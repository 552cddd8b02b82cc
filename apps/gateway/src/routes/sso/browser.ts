import {
  digestOf,
  Id,
  notFound,
  SSO_ATTEMPT_MINUTES,
  type finishSso,
  type Input,
} from '@canopy/contracts';
import { settingValue } from '@canopy/policy';
import { parse, serialize } from 'cookie';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { userAgentOf } from '../../authentication/proof';
import { sessionCookie, sessionSecret } from '../../authentication/session-cookie';
import type { Locator } from '../../scoping/locator';
import type { LevelScope, RequestScope } from '../../scoping/scope';
import { Text } from '../../wire/fields';

/* What ties the requests of one sign-in through a provider to one browser. */

const COOKIE = 'canopy_sso';

export const AtConnection = z.object({
  organization_id: Id,
  handle: Text.describe("The random part of a connection's URLs"),
});
export type AtConnection = z.infer<typeof AtConnection>;

export const WithTicket = AtConnection.extend({ ticket: Text });
export type WithTicket = z.infer<typeof WithTicket>;

/** A missing organization answers exactly as a missing connection does. */
export function enterFor(
  locator: Locator,
  scope: RequestScope,
  { organization_id }: AtConnection,
): Promise<LevelScope> {
  return locator.enterUnchecked(scope, organization_id, notFound('SSO Connection'));
}

export function browserSecret({ headers }: RequestScope): string | undefined {
  return /^[\w-]{43}$/.exec(parse(headers.cookie ?? '')[COOKIE] ?? '')?.[0];
}

export function browserCookie(secret: string, { baseUrl }: RequestScope): string {
  return serialize(COOKIE, secret, {
    httpOnly: true,
    sameSite: 'lax',
    secure: baseUrl.startsWith('https:'),
    path: '/',
    // The provider may take its time, and so may the holder who is asked to agree to a link.
    maxAge: 2 * SSO_ATTEMPT_MINUTES * 60,
  });
}

export function finishing(
  scope: LevelScope,
  { handle, ticket }: WithTicket,
): Input<typeof finishSso> {
  const session = sessionSecret(scope.headers);
  return {
    handle,
    ticketDigest: digestOf(ticket),
    browserDigest: digestOf(browserSecret(scope) ?? ''),
    allowedDomains: settingValue(scope.facts.settings, 'allowed_email_domains'),
    sessionDigest: session && digestOf(session),
    userAgent: userAgentOf(scope),
  };
}

/** Gives the browser its new session, if it has one, and returns the local path to open. */
export function signedIn(
  scope: LevelScope,
  reply: FastifyReply,
  { secret, next }: { secret: string | null; next: string | null },
): string {
  if (secret) reply.header('set-cookie', sessionCookie(secret, scope.baseUrl));
  return next ?? `/-/organizations/${scope.facts.organization.path}`;
}
