import { Bus } from '@canopy/bus';
import {
  authenticate,
  AUTHENTICATION_REUSE_MS,
  digestOf,
  DomainError,
  newScope,
  resumeSession,
  type Authentication,
  type Scope,
} from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { RouteDeclaration } from '../scoping/route';
import type { Fields } from '../wire/bodies';
import { invalidParameter } from '../wire/parameters';
import { assertCsrfToken, sessionSecret } from './session-cookie';

function textOf(value: unknown, name: string): string | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  if (typeof value === 'number' || (typeof value === 'string' && value.length <= 1_024))
    return String(value);
  throw invalidParameter(`${name} is invalid`);
}

export function bearerToken(headers: FastifyRequest['headers']): string | undefined {
  return /^bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
}

function secretOf({ headers }: FastifyRequest, fields: Fields): string | undefined {
  const bearer = bearerToken(headers);
  const accessToken = textOf(fields['access_token'], 'access_token');
  if (bearer && accessToken)
    throw invalidParameter(
      'Send the token in the Authorization header or as access_token, not both',
    );
  return (
    textOf(fields['private_token'] ?? headers['private-token'], 'private_token') ??
    bearer ??
    accessToken
  );
}

function sudoOf({ headers }: FastifyRequest, fields: Fields): string | undefined {
  return textOf(fields['sudo'] ?? headers['sudo'], 'sudo');
}

/** Finds out who is calling, from the request's token or its session cookie. */
@Injectable()
export class Authenticator {
  private readonly recent = new LRUCache<
    string,
    { askedAt: number; answer: Promise<Authentication | null> }
  >({ max: 10_000 });

  constructor(private readonly bus: Bus) {}

  /**
   * Returns the caller, or null if the request has no credentials. A request with a bad token is
   * refused, and is never treated as anonymous.
   */
  identify(
    request: FastifyRequest,
    fields: Fields,
    { ignoresCookie, ignoresCredentials }: RouteDeclaration,
  ): Promise<Authentication | null> {
    if (ignoresCredentials) return Promise.resolve(null);
    const token = secretOf(request, fields);
    if (token === undefined)
      return ignoresCookie ? Promise.resolve(null) : this.resume(request, fields);
    const digest = digestOf(token);
    const sudo = sudoOf(request, fields);
    return this.reuse(`token ${digest} ${sudo ?? ''}`, request, (scope) =>
      this.bus.ask(authenticate, scope, { digest, sudo }),
    );
  }

  private async resume(request: FastifyRequest, fields: Fields): Promise<Authentication | null> {
    const secret = sessionSecret(request.headers);
    if (secret === undefined) return null;
    const digest = digestOf(secret);
    const session = await this.reuse(`session ${digest}`, request, (scope) =>
      this.bus.ask(resumeSession, scope, { digest }),
    );
    if (session && sudoOf(request, fields)) throw new DomainError('insufficient_scope', 'sudo');
    if (session && request.method !== 'GET' && request.method !== 'HEAD')
      assertCsrfToken(request.headers, secret);
    return session;
  }

  /** Reuses the identity service's recent reply for the same credentials, or asks it again. */
  private reuse(
    key: string,
    request: FastifyRequest,
    ask: (scope: Scope) => Promise<Authentication | null>,
  ): Promise<Authentication | null> {
    // A cached authentication ages from the moment when the gateway asked for it, and not from the
    // reply. After a revocation the identity service waits for the same period, and relies on every
    // cached authentication having expired by then.
    const now = performance.now();
    const recent = this.recent.get(key);
    if (recent && now - recent.askedAt < AUTHENTICATION_REUSE_MS) return recent.answer;

    const answer = ask(newScope({ requestId: request.id, traceparent: request.span?.traceparent }));
    this.recent.set(key, { askedAt: now, answer });
    answer.catch(() => this.recent.delete(key));
    return answer;
  }
}
