import {
  actorOf,
  actsAsAdministrator,
  boundOrganizationOf,
  boundTokenRefused,
  forbidden,
  type Scope,
} from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import * as accounts from '../stores/accounts.store';
import * as directory from '../stores/directory.store';

/*
 * The gateway has checked each call already, but the actor may have been blocked or demoted since.
 * Every write checks again here, against the accounts and roles as they are stored now.
 */

async function currentActor(tx: Queries, scope: Scope): Promise<accounts.AccountRow> {
  const actor = await accounts.findEvenIfDeleted(tx, actorOf(scope).id);
  if (actor?.state !== 'active') throw forbidden();
  return actor;
}

export async function isAdministrator(tx: Queries, scope: Scope): Promise<boolean> {
  return (await currentActor(tx, scope)).admin && actsAsAdministrator(scope);
}

export async function assertAdministrator(tx: Queries, scope: Scope): Promise<void> {
  if (!(await isAdministrator(tx, scope))) throw forbidden();
}

/**
 * Refuses unless the actor is an Owner of the organization or an administrator. A token that is
 * bound to another organization is refused too.
 */
export async function assertOwnerOf(
  tx: Queries,
  scope: Scope,
  organizationId: number,
): Promise<void> {
  if ((boundOrganizationOf(scope) ?? organizationId) !== organizationId) throw boundTokenRefused();
  const { id, admin } = await currentActor(tx, scope);
  // The actor of a provider session is no administrator, even if the stored account is one.
  if (admin && actorOf(scope).admin) return;
  if (!(await directory.isOwner(tx, id, organizationId))) throw forbidden();
}

/**
 * Refuses a token that is bound to one organization. Call this check before a change that would
 * affect all of the actor's organizations.
 */
export function assertUnbound(scope: Scope): void {
  if (boundOrganizationOf(scope) !== null) throw boundTokenRefused();
}

/**
 * Returns whether the account's holder is calling in person, which means without impersonation by
 * an administrator and without a token that is bound to one organization.
 */
export function isHolderInPerson(scope: Scope, userId: number | null): boolean {
  return scope.actor?.id === userId && !scope.impersonator && !scope.credential;
}

/**
 * Refuses an impersonated actor, and a token that is bound to one organization. Call this check
 * before a change to how the actor signs in, such as a new password.
 */
export function assertHolderInPerson(scope: Scope): void {
  assertUnbound(scope);
  if (!isHolderInPerson(scope, actorOf(scope).id))
    throw forbidden('Only the holder of an account can change how it signs in');
}
