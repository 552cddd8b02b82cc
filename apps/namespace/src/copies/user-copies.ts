import {
  invitationEvents,
  memberEvents,
  unavailable,
  type copyUsers,
  type Input,
} from '@canopy/contracts';
import { byId, idsOf, type Transaction } from '@canopy/database';
import { supersedeInvitations } from '../rules/invitations';
import { lockTreeExclusive } from '../rules/locks';
import { keepPersonalNamespaces, returnPersonalProjects } from '../rules/personal-namespaces';
import { purgeSubtree } from '../rules/purge';
import { recountSeats } from '../rules/seats';
import * as accessRequests from '../stores/access-requests.store';
import { hasOrganization } from '../stores/copies.store';
import * as groupLinks from '../stores/group-links.store';
import * as invitations from '../stores/invitations.store';
import * as members from '../stores/members.store';
import * as membershipChanges from '../stores/membership-changes.store';
import * as nodes from '../stores/nodes.store';
import * as people from '../stores/people.store';
import * as reservations from '../stores/reservations.store';

interface Stored {
  readonly personalNamespaceIds: (number | null)[];
  /** The banned Users whose invitations were not revoked, because a transfer may have frozen them. */
  readonly bannedInTransfer: number[];
}

/** Stores the copies of different Users, and applies what follows from joining, leaving or a ban. */
export async function storeUsers(
  tx: Transaction,
  copies: Input<typeof copyUsers>,
): Promise<Stored> {
  await lockTreeExclusive(tx);
  if (!(await hasOrganization(tx))) throw unavailable('the organization has not been copied yet');

  const before = await people.saveAccounts(
    tx,
    copies.map(({ account }) => account),
  );
  const mayReturn = new Set<number>();
  for (const [at, { user, purgeOwned }] of copies.entries()) {
    const { id, role, departures } = before[at] as people.PersonRow;
    if (purgeOwned) await purgeOwnedBy(tx, id);
    if (user.departures > departures) await endAccessOf(tx, id);
    if (role === null || user.departures > departures) mayReturn.add(id);
  }
  const appointed = copies.filter(({ endInvitation }) => endInvitation);
  await supersedeInvitations(
    tx,
    appointed.map(({ account }) => ({ userId: account.id })),
    { at: null },
  );

  const changed = byId(
    await people.saveUsers(
      tx,
      copies.map(({ account, user }) => ({ ...user, id: account.id })),
    ),
  );
  const after = before.map((person) => changed.get(person.id) ?? person);
  const bannedInTransfer = [];
  for (const { id } of after.filter(({ banned }) => banned)) {
    if (await reservations.isInTransfer(tx, id)) bannedInTransfer.push(id);
    else await revokeInvitationsOf(tx, id);
  }
  const personalNamespaceIds = await keepPersonalNamespaces(tx, after);
  for (const person of after)
    if (mayReturn.has(person.id) && person.role && person.departures > 0)
      await returnPersonalProjects(tx, person);
  await recountSeats(tx, idsOf(after));
  return { personalNamespaceIds, bannedInTransfer };
}

async function endAccessOf(tx: Transaction, userId: number): Promise<void> {
  tx.emit(
    (await members.removeAllOf(tx, userId)).map((before) => memberEvents.removed({ before })),
  );
  await accessRequests.removeAllOf(tx, userId);
  await groupLinks.clearDirectoryGroups(tx, userId);
  // Record the departure as a change of membership wherever an invitation is pending. Such records
  // move with a transferred group, while the person's time of departure stays behind.
  await membershipChanges.record(tx, [userId], 'everywhere');
  await revokeInvitationsOf(tx, userId);
}

export async function revokeInvitationsOf(tx: Transaction, userId: number): Promise<void> {
  tx.emit(
    (await invitations.removeSentBy(tx, userId)).map((before) =>
      invitationEvents.revoked({ before }),
    ),
  );
}

/** Purges the groups that have no Owner but this person, and the person's personal namespace. */
async function purgeOwnedBy(tx: Transaction, userId: number): Promise<void> {
  for (
    let group;
    (group = await members.findSolelyOwned(tx, userId, { countingEveryOwner: true }));
  )
    await purgeSubtree(tx, group);
  const personal = await nodes.findPersonal(tx, userId);
  if (personal) await purgeSubtree(tx, personal);
}
