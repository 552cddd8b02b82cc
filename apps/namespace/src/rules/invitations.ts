import { Bus } from '@canopy/bus';
import { findAccounts, Id, invitationEvents } from '@canopy/contracts';
import { Database, operation, type Caused, type Transaction } from '@canopy/database';
import { Injectable } from '@nestjs/common';
import * as invitations from '../stores/invitations.store';
import * as membershipChanges from '../stores/membership-changes.store';

/** The stored operation that mails an invitation's link. `InvitationMail` carries it out. */
export const sendInvitation = operation('send_invitation', Id);

const revokeSuperseded = operation('revoke_superseded_invitations', Id);

/**
 * Ends people's pending invitations wherever their membership has just been set or removed.
 *
 * An invitation names an email address, and this service does not know people's email addresses. So
 * the change is recorded by account id, which stops that account from accepting, whatever email
 * address it has by then. After the commit, a follow-up revokes the invitations to the account's
 * present email address.
 */
export async function supersedeInvitations(
  tx: Transaction,
  people: Caused<{ userId: number }>[],
  levels: membershipChanges.Levels,
): Promise<void> {
  const userIds = people.map(({ userId }) => userId);
  if (userIds.length === 0 || !(await membershipChanges.record(tx, userIds, levels))) return;
  for (const { userId, cause } of people) tx.causedBy(cause).followUp(revokeSuperseded, userId);
}

@Injectable()
export class SupersededInvitations {
  constructor(database: Database, bus: Bus) {
    database.operations.defineForMany(revokeSuperseded, async (scope, tasks) => {
      const accounts = await bus.ask(
        findAccounts,
        scope,
        tasks.map(({ payload }) => payload),
      );
      await database.within(scope, async (tx) => {
        for (const [at, account] of accounts.entries()) {
          if (!account?.confirmedAt) continue;
          const revoked = await invitations.removeSuperseded(tx, account.id, account.email);
          tx.causedBy(tasks[at]?.cause).emit(
            revoked.map((before) => invitationEvents.revoked({ before })),
          );
        }
      });
    });
  }
}
