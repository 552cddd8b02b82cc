import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { unauthenticated } from './errors';
import type { AccessFacts } from './namespace/access';
import { Id } from './primitives';
import { Named, Principal } from './principal';

export const DEFAULT_ORGANIZATION_ID = 1;

/** The organization id used for work that belongs to no organization, such as account events. */
export const INSTANCE = 0;

/** The limits of the token or the session that a request came with. */
export const Credential = z.object({
  /** The only organization that the token reaches, if it is bound to one. */
  organizationId: Id.nullable(),
  impersonation: z.boolean(),
  /** The SSO connection whose provider signed the caller in, or signed in the token's maker. */
  connectionId: Id.nullish(),
});
export type Credential = z.infer<typeof Credential>;

/** Who caused a piece of work. The origin is passed along in calls and recorded in events. */
export const Origin = z.object({
  requestId: z.string(),
  /** The acting account, or null for an anonymous caller and for Canopy's own background work. */
  actor: Principal.nullable(),
  /** The administrator behind a `sudo` call or an impersonation token. */
  impersonator: Named.nullable(),
  /** The limits of a bound token, a provider session or an impersonation token. */
  credential: Credential.optional(),
  ip: z.string().nullable(),
  /** The W3C `traceparent` of the span that the work belongs to, while tracing is on. */
  traceparent: z.string().optional(),
});
export type Origin = z.infer<typeof Origin>;

/** Identifies one request among several that share a transaction. */
export type Cause = Pick<Origin, 'requestId' | 'traceparent'>;

export function causeOf({ requestId, traceparent }: Cause): Cause {
  return { requestId, traceparent };
}

/** Where a call runs and on whose behalf. */
export interface Scope extends Origin {
  /** The cell in which the work runs, or null if it runs in the cluster. */
  readonly cell: string | null;
  readonly organizationId: number;
  /** When the caller stops waiting, on this process's `performance.now()` clock. */
  readonly deadline: number;
  /**
   * Shared by all work for one request. `deferred` is set when a write has committed but has not
   * yet been applied in every service, and the response is then 202.
   */
  readonly receipt: { deferred: boolean };
  /** Counts the database work that is done for a call, for the call's line in the log. */
  readonly work?: { commits: number; roundTrips: number; statements: number };
  /**
   * The actor's access facts that the gateway's guard has just read for a GET request. A service
   * may use them in place of reading them again. A write never has them.
   */
  readonly guardFacts?: AccessFacts;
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

/** Returns a scope for the same request in another organization. */
export function scopeIn(scope: Scope, { cell, organizationId }: Place): Scope {
  return { ...scope, cell, organizationId };
}

/**
 * Returns the scope for the work that an account change causes in one of the account's
 * organizations. If an Owner of a different organization made the change, the actor is removed, so
 * that the work appears as Canopy's own.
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

/** Returns the scope's cell, or throws. Only services that run in a cell may call this. */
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

/** Returns the id of the organization that the request's token is bound to, or null. */
export function boundOrganizationOf({ credential }: Origin): number | null {
  return credential?.organizationId ?? null;
}

/**
 * Returns whether the actor acts as an administrator. An administrator's token that is bound to one
 * organization has only an Owner's power there.
 */
export function actsAsAdministrator(origin: Origin): boolean {
  return origin.actor?.admin === true && boundOrganizationOf(origin) === null;
}

export function actorOf(origin: Origin): Principal {
  if (!origin.actor) throw unauthenticated();
  return origin.actor;
}
