import { isDeepStrictEqual } from 'node:util';
import { Handles } from '@canopy/bus';
import {
  cellOf,
  copyAccount,
  copyOrganization,
  copyUser,
  ignoreFenced,
  invitationEvents,
  memberEvents,
  onBehalfIn,
  purgeNamespaces,
  reassignAuthorship,
  unavailable,
  userAccountEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, hasUnpublishedEvents, purgeRows, type Transaction } from '@canopy/database';
import { Controller } from '@nestjs/common';
import pMap from 'p-map';
import { supersedeInvitations } from '../rules/invitations';
import { lockTreeExclusive } from '../rules/locks';
import { keepPersonalNamespace, returnPersonalProjects } from '../rules/personal-namespaces';
import { purgeSubtree } from '../rules/purge';
import { recountSeats } from '../rules/seats';
import * as accessRequests from '../stores/access-requests.store';
import * as copies from '../stores/copies.store';
import * as invitations from '../stores/invitations.store';
import * as members from '../stores/members.store';
import * as membershipChanges from '../stores/membership-changes.store';
import * as nodes from '../stores/nodes.store';
import * as people from '../stores/people.store';
import * as reservations from '../stores/reservations.store';
import * as seats from '../stores/seats.store';

/**
 * Stores this service's copies of the organizations, Users and accounts that other services own. A
 * copy may arrive twice, or after a newer one.
 */
@Controller()
export class CopiesHandlers {
  constructor(private readonly database: Database) {}

  @Handles(copyOrganization)
  async organization(
    scope: Scope,
    copy: Input<typeof copyOrganization>,
  ): Answer<typeof copyOrganization> {
    await this.database.within(scope, async (tx) => {
      await copies.saveOrganization(tx, copy);
      await seats.create(tx);
    });
    return null;
  }

  @Handles(copyUser)
  async user(
    scope: Scope,
    { account, user, purgeOwned, endInvitation }: Input<typeof copyUser>,
  ): Answer<typeof copyUser> {
    const { mustRevoke, ...copied } = await this.database.within(scope, async (tx) => {
      await lockTreeExclusive(tx);
      if (!(await copies.hasOrganization(tx)))
        throw unavailable('the organization has not been copied yet');

      let person = await people.saveAccount(tx, account);
      if (purgeOwned) await purgeOwnedBy(tx, person.id);
      if (user.departures > person.departures) await endAccessOf(tx, person.id);
      if (endInvitation) await supersedeInvitations(tx, person.id, { at: null });
      const returns = person.role === null || user.departures > person.departures;
      if (user.version > person.userVersion) person = await people.saveUser(tx, person.id, user);
      const mustRevoke = person.banned && (await reservations.isInTransfer(tx, person.id));
      if (person.banned && !mustRevoke) await revokeInvitationsOf(tx, person.id);
      const personalNamespaceId = await keepPersonalNamespace(tx, person);
      if (returns && person.role && person.departures > 0) await returnPersonalProjects(tx, person);
      await recountSeats(tx, [person.id]);
      return { personalNamespaceId, mustRevoke };
    });
    // The banned User's invitations are revoked in a second transaction. A transfer may have frozen
    // those invitations, and that must not stop the ban itself from committing.
    if (mustRevoke) await this.database.within(scope, (tx) => revokeInvitationsOf(tx, account.id));
    return copied;
  }

  @Handles(copyAccount)
  async account(
    scope: Scope,
    { account, organizationIds }: Input<typeof copyAccount>,
  ): Answer<typeof copyAccount> {
    await this.inEach(scope, organizationIds, async (tx) => {
      await lockTreeExclusive(tx);
      if (!(await copies.hasOrganization(tx))) return;
      const before = await people.find(tx, account.id);
      const after = await people.saveAccount(tx, account);
      // Emit an event, so that the organization's Owners can see in their audit log what an
      // administrator did to the account of one of their Users.
      const change = before?.role && userAccountEvents.updated({ before, after });
      if (change && !isDeepStrictEqual(change.before, change.after)) tx.emit(change);
      await keepPersonalNamespace(tx, after);
      await recountSeats(tx, [account.id]);
    });
    return null;
  }

  @Handles(reassignAuthorship)
  async reassign(
    scope: Scope,
    { from, to }: Input<typeof reassignAuthorship>,
  ): Answer<typeof reassignAuthorship> {
    const organizationIds = await copies.findOrganizationsAuthoredIn(this.database.unscoped, from);
    await this.inEach(scope, organizationIds, (tx) => copies.reassignAuthorship(tx, from, to));
    return null;
  }

  @Handles(purgeNamespaces)
  purge(scope: Scope): Answer<typeof purgeNamespaces> {
    return this.database.within(scope, async (tx) => {
      await lockTreeExclusive(tx);
      // The event that announces an organization's purge must be its last event, so the purge waits
      // until all earlier events have been published.
      if (await hasUnpublishedEvents(tx)) throw unavailable('events are still being published');
      await purgeRows(tx);
      return null;
    });
  }

  private async inEach(
    scope: Scope,
    organizationIds: number[],
    work: (tx: Transaction) => Promise<void>,
  ): Promise<void> {
    // Skip an organization that is being moved, so that the others are still updated. The call then
    // fails as unavailable and is retried. Passing on the move's own error could redirect the whole
    // call to that organization's new cell.
    let isPostponed = false;
    await pMap(
      organizationIds,
      (organizationId) =>
        this.database
          .within(onBehalfIn(scope, { cell: cellOf(scope), organizationId }), work)
          .catch((error: unknown) => {
            ignoreFenced(error);
            isPostponed = true;
          }),
      { concurrency: 4 },
    );
    if (isPostponed) throw unavailable('an organization is being moved');
  }
}

async function endAccessOf(tx: Transaction, userId: number): Promise<void> {
  tx.emit(
    (await members.removeAllOf(tx, userId)).map((before) => memberEvents.removed({ before })),
  );
  await accessRequests.removeAllOf(tx, userId);
  // Record the departure as a change of membership wherever an invitation is pending. Such records
  // move with a transferred group, while the person's time of departure stays behind.
  await membershipChanges.record(tx, userId, 'everywhere');
  await revokeInvitationsOf(tx, userId);
}

async function revokeInvitationsOf(tx: Transaction, userId: number): Promise<void> {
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
