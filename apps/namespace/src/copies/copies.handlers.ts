import { isDeepStrictEqual } from 'node:util';
import { Handles } from '@canopy/bus';
import {
  cellOf,
  copyAccount,
  copyOrganization,
  copyUser,
  copyUsers,
  ignoreFenced,
  onBehalfIn,
  purgeNamespaces,
  reassignAuthorship,
  unavailable,
  userAccountEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, hasUnauditedEvents, only, purgeRows, type Transaction } from '@canopy/database';
import { Controller } from '@nestjs/common';
import pMap from 'p-map';
import { lockTreeExclusive } from '../rules/locks';
import { keepPersonalNamespaces } from '../rules/personal-namespaces';
import { recountSeats } from '../rules/seats';
import * as copies from '../stores/copies.store';
import * as people from '../stores/people.store';
import * as seats from '../stores/seats.store';
import { revokeInvitationsOf, storeUsers } from './user-copies';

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
  async user(scope: Scope, copy: Input<typeof copyUser>): Answer<typeof copyUser> {
    return only(await this.users(scope, [copy]));
  }

  @Handles(copyUsers)
  async users(scope: Scope, users: Input<typeof copyUsers>): Answer<typeof copyUsers> {
    const stored = await this.database.within(scope, (tx) => storeUsers(tx, users));
    // These banned Users' invitations are revoked in a second transaction. A transfer may have
    // frozen the invitations, and that must not stop the bans themselves from committing.
    for (const userId of stored.bannedInTransfer)
      await this.database.within(scope, (tx) => revokeInvitationsOf(tx, userId));
    return stored.personalNamespaceIds.map((personalNamespaceId) => ({ personalNamespaceId }));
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
      const after = only(await people.saveAccounts(tx, [account]));
      // Emit an event, so that the organization's Owners can see in their audit log what an
      // administrator did to the account of one of their Users.
      const change = before?.role && userAccountEvents.updated({ before, after });
      if (change && !isDeepStrictEqual(change.before, change.after)) tx.emit(change);
      await keepPersonalNamespaces(tx, [after]);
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
      if (await hasUnauditedEvents(tx)) throw unavailable('events are still being published');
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
