import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { unauthenticated } from './errors';
import { Id } from './primitives';

export const DEFAULT_ORGANIZATION_ID = 1;

/** Stands in for an organization's id in work that belongs to none, such as account events. */
export const INSTANCE = 0;

export const AccountState = z.enum(['active', 'blocked', 'banned', 'deactivated', 'deleted']);
export type AccountState = z.infer<typeof AccountState>;

export const Named = z.object({ id: Id, username: z.string(), name: z.string() });
export type Named = z.infer<typeof Named>;

/** All that a decision needs to know about an account. */
export const Principal = Named.extend({
  state: AccountState,
  admin: z.boolean(),
  external: z.boolean(),
  canCreateGroup: z.boolean(),
  projectsLimit: z.int(),
});
export type Principal = z.infer<typeof Principal>;

/** The limits of the token that a request came with. */
export const Credential = z.object({
  /** The only organization that the token reaches, if it is bound to one. */
  organizationId: Id.nullable(),
  impersonation: z.boolean(),
});
export type Credential = z.infer<typeof Credential>;

/** Who caused a piece of work. It follows the work across services and into its events. */
export const Origin = z.object({
  requestId: z.string(),
  /** Null for an anonymous caller, and for Canopy's own background work. */
  actor: Principal.nullable(),
  /** The administrator behind a `sudo` call or an impersonation token. */
  impersonator: Named.nullable(),
  /** Present only for a token that is bound to one organization or impersonates its account. */
  credential: Credential.optional(),
  ip: z.string().nullable(),
  /** The span that it is part of, while tracing is on. */
  traceparent: z.string().optional(),
});
export type Origin = z.infer<typeof Origin>;

/** Where a call runs and on whose behalf. */
export interface Scope extends Origin {
  /** Null where the work is the cluster's. */
  readonly cell: string | null;
  readonly organizationId: number;
  /** When the caller stops waiting, on this process's `performance.now()` clock. */
  readonly deadline: number;
  /** Shared by all work for one request: set once a write is stored but not applied everywhere. */
  readonly receipt: { deferred: boolean };
}

export interface Place {
  readonly cell: string;
  readonly organizationId: number;
}

export function newScope(known: Partial<Scope> = {}): Scope {
  return {
    requestId: known.requestId ?? randomUUID(),
    actor: null,
    impersonator: null,
    ip: null,
    cell: null,
    organizationId: INSTANCE,
    deadline: Infinity,
    receipt: { deferred: false },
    ...known,
  };
}

/** The same request, in another organization. */
export function scopeIn(scope: Scope, { cell, organizationId }: Place): Scope {
  return { ...scope, cell, organizationId };
}

/**
 * For work that a change to an account causes in each of its organizations. An Owner who made the
 * change in one of them is nobody to the others, so there it is Canopy's own.
 */
export function onBehalfIn(scope: Scope, place: Place): Scope {
  const elsewhere =
    scope.organizationId !== INSTANCE && scope.organizationId !== place.organizationId;
  return {
    ...scopeIn(scope, place),
    ...(elsewhere &&
      !actsAsAdministrator(scope) && {
        actor: null,
        impersonator: null,
        credential: undefined,
        ip: null,
      }),
  };
}

/** For a service that runs in a cell, which every scope it is given names. */
export function cellOf({ cell }: Scope): string {
  if (cell === null) throw new Error('This scope is not in a cell');
  return cell;
}

export function originOf({
  requestId,
  actor,
  impersonator,
  credential,
  ip,
  traceparent,
}: Origin): Origin {
  return { requestId, actor, impersonator, credential, ip, traceparent };
}

/** The organization that the request's token is bound to, or null. */
export function boundOrganizationOf({ credential }: Origin): number | null {
  return credential?.organizationId ?? null;
}

/** An administrator's token that is bound to one organization has only the power of an Owner there. */
export function actsAsAdministrator(origin: Origin): boolean {
  return origin.actor?.admin === true && boundOrganizationOf(origin) === null;
}

export function actorOf(origin: Origin): Principal {
  if (!origin.actor) throw unauthenticated();
  return origin.actor;
}
