import {
  actorOf,
  DomainError,
  forbidden,
  organizationUserEvents,
  type Named,
  type OrganizationRole,
} from '@canopy/contracts';
import { byId, type Caused, type Transaction } from '@canopy/database';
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

interface Appointment {
  readonly account: Named;
  readonly role: OrganizationRole;
}

/** Gives each person a role in the organization, and emits an event for each role that changes. */
export async function setRoles(
  tx: Transaction,
  appointments: Caused<Appointment>[],
): Promise<void> {
  const accountIds = (some: Appointment[]): number[] => some.map(({ account }) => account.id);
  const known = byId(await users.findMany(tx, accountIds(appointments)));
  const changes = appointments.filter(({ account, role }) => known.get(account.id)?.role !== role);
  if (changes.length === 0) return;
  if (await users.isAnyBeingDeleted(tx, accountIds(changes)))
    throw new DomainError('conflict', 'The user is being deleted');
  await users.saveRoles(
    tx,
    changes.map(({ account, role }) => ({ userId: account.id, role })),
  );

  for (const { account, role, cause } of changes) {
    const previous = known.get(account.id)?.role;
    const after = { userId: account.id, username: account.username, accessLevel: role };
    tx.causedBy(cause).emit(
      previous
        ? organizationUserEvents.updated({ before: { ...after, accessLevel: previous }, after })
        : organizationUserEvents.added({ after }),
    );
  }
}

/** Stores a User's departure from the organization, and emits its event. */
export async function endRole(
  tx: Transaction,
  { id: userId, username }: Named,
  { byDirectory = false } = {},
): Promise<void> {
  const accessLevel = await users.roleOf(tx, userId);
  if (!accessLevel) return;
  await users.saveDeparture(tx, userId, { byChoice: userId === tx.scope.actor?.id, byDirectory });
  tx.emit(organizationUserEvents.removed({ before: { userId, username, accessLevel } }));
}
