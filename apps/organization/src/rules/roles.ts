import {
  actorOf,
  DomainError,
  forbidden,
  organizationUserEvents,
  type Named,
  type OrganizationRole,
} from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import * as organizations from '../stores/organizations.store';
import * as users from '../stores/users.store';

/*
 * A write that relies on the checks in this file must first lock the organization's row, for
 * example with `lockAsOwner`.
 */

/**
 * Refuses unless the actor is an Owner of the organization or an administrator. The gateway has
 * checked this already, but the actor may have been demoted or banned since.
 */
export async function assertActorIsOwner(tx: Transaction): Promise<void> {
  const { id, admin } = actorOf(tx.scope);
  const user = await users.find(tx, id);
  if (!admin && (user?.role !== 'owner' || user.banned)) throw forbidden();
}

export async function lockAsOwner(tx: Transaction): Promise<organizations.OrganizationRow> {
  const organization = await organizations.lock(tx);
  await assertActorIsOwner(tx);
  return organization;
}

/**
 * Returns whether a User is the organization's last Owner. An active Owner is the last unless
 * another active Owner remains. An inactive Owner, such as a blocked one, is the last only if no
 * other Owner remains. `activeIds` comes from `Copies.activeOwnerIds`.
 */
export async function isLastOwner(
  tx: Transaction,
  userId: number,
  activeIds: Set<number>,
): Promise<boolean> {
  if ((await users.roleOf(tx, userId)) !== 'owner') return false;
  const others = (await users.findOwnerIds(tx)).filter((id) => id !== userId);
  return activeIds.has(userId) ? !others.some((id) => activeIds.has(id)) : others.length === 0;
}

export async function assertNotLastOwner(
  tx: Transaction,
  userId: number,
  activeIds: Set<number>,
): Promise<void> {
  if (await isLastOwner(tx, userId, activeIds)) {
    throw new DomainError(
      'last_organization_owner',
      'The organization must keep at least one Owner',
    );
  }
}

/**
 * Stores a person's role in the organization, or their departure if `role` is null, and emits the
 * matching event.
 */
export async function setRole(
  tx: Transaction,
  { id: userId, username }: Named,
  role: OrganizationRole | null,
): Promise<void> {
  const previous = await users.roleOf(tx, userId);
  if (previous === role) return;
  if (role && (await users.isBeingDeleted(tx, userId))) {
    throw new DomainError('conflict', 'The user is being deleted');
  }
  await users.saveRole(tx, userId, role, { byChoice: userId === tx.scope.actor?.id });

  const before = previous && { userId, username, accessLevel: previous };
  const after = role && { userId, username, accessLevel: role };
  if (before && after) tx.emit(organizationUserEvents.updated({ before, after }));
  else if (after) tx.emit(organizationUserEvents.added({ after }));
  else if (before) tx.emit(organizationUserEvents.removed({ before }));
}
