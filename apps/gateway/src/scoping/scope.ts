import {
  DomainError,
  unauthenticated,
  type AccessFacts,
  type Authentication,
  type Key,
  type Named,
  type Scope,
} from '@canopy/contracts';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Fields } from '../wire/bodies';

/** The scope of a request that the guard has admitted, with its caller and its parameters. */
export interface RequestScope extends Scope {
  readonly caller: Authentication | null;
  /** The only organization that the request may touch, if its header or its token names one. */
  readonly confinedTo: number | null;
  /** Whether the caller is admitted without meeting an organization's sign-in requirements. */
  readonly despiteRequirements: boolean;
  readonly fields: Fields;
  readonly headers: FastifyRequest['headers'];
  readonly baseUrl: string;
  /** The host name in `baseUrl`. */
  readonly hostname: string;
}

/**
 * The scope of a request that acts on an organization, a group or a project. `nodeId` is null for
 * an organization.
 */
export interface LevelScope extends RequestScope {
  /** The caller's access facts on the organization, group or project that the request acts on. */
  readonly facts: AccessFacts;
  readonly nodeId: number | null;
}

/** The scope of a request that acts on a group or a project. */
export interface NodeScope extends LevelScope {
  readonly nodeId: number;
}

declare module 'fastify' {
  interface FastifyRequest {
    scope: RequestScope | null;
  }
}

export const Scoped = createParamDecorator(
  (_: unknown, context: ExecutionContext) =>
    context.switchToHttp().getRequest<FastifyRequest>().scope,
);

export function callerOf({ caller }: RequestScope): Authentication {
  if (!caller) throw unauthenticated();
  return caller;
}

export function isNamedBy(actor: Named | null, key: Key): boolean {
  return typeof key === 'number'
    ? key === actor?.id
    : key.toLowerCase() === actor?.username.toLowerCase();
}

/**
 * Throws 412 if the resource changed after the time in the `If-Unmodified-Since` header. The header
 * has no fractions of a second, so the comparison uses whole seconds.
 */
export function assertUnmodified({ headers }: RequestScope, updatedAt: string): void {
  const since = Date.parse(headers['if-unmodified-since'] ?? '');
  if (Math.floor(Date.parse(updatedAt) / 1_000) * 1_000 > since) {
    throw new DomainError('precondition_failed', '412 Precondition Failed');
  }
}
