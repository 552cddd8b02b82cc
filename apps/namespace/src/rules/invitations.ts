import { Bus } from '@canopy/bus';
import { findAccounts, Id, invitationEvents } from '@canopy/contracts';
import { Database, operation, type Transaction } from '@canopy/database';
import { Injectable } from '@nestjs/common';
import * as invitations from '../stores/invitations.store';
import * as membershipChanges from '../stores/membership-changes.store';

/** The stored operation that mails an invitation's link. `InvitationMail` carries it out. */
export const sendInvitation = operation('send_invitation', Id);

const revokeSuperseded = operation('revoke_superseded_invitations', Id);

/**
 * Ends a person's pending invitations wherever their membership has just been set or removed.
 *
 * An invitation names an email address, and this service does not know people's email addresses. So
 * the change is recorded by account id, which stops that account from accepting, whatever email
 * address it has by then. After the commit, a follow-up revokes the invitations to the account's
 * present email address.
 */
export async function supersedeInvitations(
  tx: Transaction,
  userId: number,
  levels: membershipChanges.Levels,
): Promise<void> {
  if (await membershipChanges.record(tx, userId, levels)) tx.followUp(revokeSuperseded, userId);
}

@Injectable()
export class SupersededInvitations {
  constructor(database: Database, bus: Bus) {
    database.operations.define(revokeSuperseded, async (scope, userId) => {
      const [account] = await bus.ask(findAccounts, scope, [userId]);
      if (!account?.confirmedAt) return;
      await database.within(scope, async (tx) => {
        const revoked = await invitations.removeSuperseded(tx, userId, account.email);
        tx.emit(revoked.map((before) => invitationEvents.revoked({ before })));
      });
    });
  }
}
