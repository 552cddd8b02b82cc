import { Bus } from '@canopy/bus';
import {
  authenticate,
  AUTHENTICATION_REUSE_MS,
  digestOf,
  newScope,
  type Authentication,
} from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Fields } from '../wire/bodies';
import { invalidParameter } from '../wire/parameters';

function textOf(value: unknown, name: string): string | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  if (typeof value === 'number' || (typeof value === 'string' && value.length <= 1_024))
    return String(value);
  throw invalidParameter(`${name} is invalid`);
}

function secretOf({ headers }: FastifyRequest, fields: Fields): string | undefined {
  const bearer = /^bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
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

/** Finds out who is calling. */
@Injectable()
export class Authenticator {
  private readonly recent = new LRUCache<
    string,
    { askedAt: number; answer: Promise<Authentication> }
  >({ max: 10_000 });

  constructor(private readonly bus: Bus) {}

  /** Null for a request with no credentials. Bad credentials are refused, never taken for none. */
  identify(request: FastifyRequest, fields: Fields): Promise<Authentication> | null {
    const secret = secretOf(request, fields);
    if (secret === undefined) return null;
    const digest = digestOf(secret);
    const sudo = textOf(fields['sudo'] ?? request.headers['sudo'], 'sudo');

    // Counted from the asking, not the answer: identity's wait after a revocation relies on that.
    const key = `${digest} ${sudo ?? ''}`;
    const now = performance.now();
    const recent = this.recent.get(key);
    if (recent && now - recent.askedAt < AUTHENTICATION_REUSE_MS) return recent.answer;

    const answer = this.bus.ask(authenticate, newScope({ requestId: request.id }), {
      digest,
      sudo,
    });
    this.recent.set(key, { askedAt: now, answer });
    answer.catch(() => this.recent.delete(key));
    return answer;
  }
}
