import { Bus, Handles } from '@canopy/bus';
import {
  actorOf,
  actsAsAdministrator,
  type Answer,
  cancelAccountDeletion,
  DomainError,
  finishAccountDeletion,
  forbidden,
  hasCode,
  reserveDeparture,
  type Input,
  prepareAccountDeletion,
  releaseReservation,
  type Scope,
  unavailable,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { Copies, propagateUser } from '../rules/copies';
import { markDeleted } from '../rules/deletion';
import { isLastOwner, endRole, setRoles } from '../rules/roles';
import * as organizations from '../stores/organizations.store';
import * as scimUsers from '../stores/scim-users.store';
import * as identities from '../stores/sso-identities.store';
import * as users from '../stores/users.store';

function soleOwnerOf(what: string): DomainError {
  return new DomainError('sole_owner', `User cannot be removed while is the sole-owner of ${what}`);
}

/**
 * Returns whether the actor may take over the organizations of an account that is being deleted.
 * Anyone can make an account the only Owner of an organization, by appointing it and leaving. So an
 * administrator's hard deletion goes ahead even then, and the administrator becomes the Owner.
 */
function takesOver(scope: Scope, userId: number, hard: boolean): boolean {
  return hard && actsAsAdministrator(scope) && scope.actor?.id !== userId;
}

/**
 * Runs one organization's steps in the deletion of an account. The identity service coordinates the
 * deletion as a saga, and cancels the prepared steps if the deletion cannot go ahead.
 */
@Controller()
export class AccountDeletionHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly copies: Copies,
  ) {}

  @Handles(prepareAccountDeletion)
  async prepare(
    scope: Scope,
    { userId, ticket, hard }: Input<typeof prepareAccountDeletion>,
  ): Answer<typeof prepareAccountDeletion> {
    const activeIds = await this.copies.activeOwnerIds(scope);
    const exists = await this.database.within(scope, async (tx) => {
      if (!(await organizations.tryLock(tx))) {
        if (await organizations.lockIfPurging(tx)) return false;
        // The directory lists this organization but its row does not exist yet, so the account's
        // holder must be creating the organization right now, and is about to become its Owner.
        throw new DomainError('conflict', 'The user is creating an organization. Try again');
      }
      if (
        !actsAsAdministrator(scope) &&
        (await users.find(tx, userId))?.bannedBy === 'administrator'
      )
        throw forbidden(
          'An administrator has banned this account, and only an administrator can delete it',
        );
      if (!takesOver(scope, userId, hard) && (await isLastOwner(tx, userId, activeIds)))
        throw soleOwnerOf('an organization');
      await users.markBeingDeleted(tx, userId, ticket);
      return true;
    });
    if (!exists) return null;

    return this.bus
      .ask(reserveDeparture, scope, { ticket, userId, evenIfLastOwner: hard })
      .catch((error: unknown) => {
        throw hasCode(error, 'refused') ? soleOwnerOf('a group') : error;
      });
  }

  @Handles(cancelAccountDeletion)
  async cancel(
    scope: Scope,
    { ticket }: Input<typeof cancelAccountDeletion>,
  ): Answer<typeof cancelAccountDeletion> {
    await this.database.within(scope, (tx) => users.unmarkBeingDeleted(tx, ticket));
    return this.bus.ask(releaseReservation, scope, { ticket });
  }

  @Handles(finishAccountDeletion)
  async finish(
    scope: Scope,
    { userId, ticket, hard }: Input<typeof finishAccountDeletion>,
  ): Answer<typeof finishAccountDeletion> {
    const account = await this.copies.link(scope, userId);
    if (takesOver(scope, userId, hard)) await this.takeOverFrom(scope, userId);
    await this.database.within(scope, async (tx) => {
      if (!(await organizations.tryLock(tx))) return;
      await endRole(tx, account);
      // Someone who has only requested access has no row in `users`. Create one, because the
      // deletion reaches their copy in the namespace service only through such a row.
      if (!(await users.find(tx, userId))) await users.saveDeparture(tx, userId);
      await users.unmarkBeingDeleted(tx, ticket);
      await identities.removeOf(tx, userId);
      await scimUsers.removeOfAccount(tx, userId);
      tx.followUp(propagateUser, { userId, hold: ticket, purgeOwned: hard });
    });
    // The identity service frees the username next. Fail until the follow-up has run, because a
    // personal namespace may still have that username as its path.
    if (scope.receipt.deferred) throw unavailable('the deletion has not been applied everywhere');
    return null;
  }

  /**
   * Makes the actor an Owner if deleting an account leaves the organization with no active Owner.
   * If the account was the organization's only User, the organization is also marked as deleted.
   */
  private async takeOverFrom(scope: Scope, userId: number): Promise<void> {
    if ((await this.database.within(scope, (tx) => users.roleOf(tx, userId))) !== 'owner') return;
    if ((await this.copies.activeOwnerIds(scope)).size > 0) return;
    const successor = await this.copies.link(scope, actorOf(scope).id);
    await this.database.within(scope, async (tx) => {
      const before = await organizations.tryLock(tx);
      if (!before) return;
      if (!before.deletedAt && !(await users.hasUsersBesides(tx, userId)))
        await markDeleted(tx, before);
      if (successor.state === 'deleted') return;
      await setRoles(tx, [{ account: successor, role: 'owner' }]);
      tx.followUp(propagateUser, { userId: successor.id });
    });
  }
}
