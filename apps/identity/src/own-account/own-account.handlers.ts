import { Handles } from '@canopy/bus';
import {
  actorOf,
  addSecondaryEmail,
  emailEvents,
  invalid,
  listSecondaryEmails,
  MAX_SECONDARY_EMAILS,
  notFound,
  refused,
  removeSecondaryEmail,
  updateOwnAccount,
  userEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, searchable } from '@canopy/database';
import { emailKey } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { assertHolderInPerson, assertUnbound } from '../access/authorize';
import { emailInUseNotice } from '../model/mail-texts';
import { propagateAccount } from '../rules/account-copies';
import { assertValidFields, claimUsername, lockForChange } from '../rules/accounts';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import { mailLink } from '../rules/mailed-links';
import { sendNotice, tellHolder } from '../rules/notices';
import { Proofs } from '../rules/proofs';
import { countAttempt } from '../rules/throttle';
import * as accounts from '../stores/accounts.store';
import * as identities from '../stores/external-identities.store';
import * as secondaryEmails from '../stores/secondary-emails.store';

@Controller()
export class OwnAccountHandlers {
  constructor(
    private readonly database: Database,
    private readonly proofs: Proofs,
  ) {}

  @Handles(updateOwnAccount)
  async update(
    scope: Scope,
    { proof, ...changes }: Input<typeof updateOwnAccount>,
  ): Answer<typeof updateOwnAccount> {
    assertHolderInPerson(scope);
    assertValidFields(changes);
    const { id, username: present } = actorOf(scope);
    const renamed = changes.username !== undefined && changes.username !== present;
    if (renamed && !proof) throw invalid('password', 'is needed to change the username');
    if (proof) await this.proofs.assert(scope, proof);

    const updated = await this.database.within(scope, async (tx) => {
      const before = await lockForChange(tx, id);
      const { name = before.name } = changes;
      const username = (renamed && changes.username) || before.username;
      const after = await accounts.update(tx, id, {
        name,
        username,
        search: searchable(username, name),
        ...(renamed && { pathTicket: await claimUsername(tx, id, username) }),
      });
      tx.emit(userEvents.updated({ before, after }));
      const what = `Your username was changed from ${before.username} to ${username}.`;
      if (renamed) tellHolder(tx, after, 'Your username was changed', what);
      const oldPathTicket = renamed ? before.pathTicket : undefined;
      tx.followUp(propagateAccount, { userId: id, oldPathTicket });
      return { ...after, identities: await identities.of(tx, id) };
    });
    await waitOutAuthenticationReuse();
    return updated;
  }

  @Handles(listSecondaryEmails)
  listEmails(scope: Scope): Answer<typeof listSecondaryEmails> {
    assertUnbound(scope);
    return secondaryEmails.list(this.database.unscoped, actorOf(scope).id);
  }

  @Handles(addSecondaryEmail)
  async addEmail(
    scope: Scope,
    { email, proof }: Input<typeof addSecondaryEmail>,
  ): Answer<typeof addSecondaryEmail> {
    assertValidFields({ email });
    const { id: userId, username } = await this.proofs.assert(scope, proof);
    await countAttempt(this.database.unscoped, 'mail', email, scope);

    return this.database.within(scope, async (tx) => {
      const account = await lockForChange(tx, userId);
      if (emailKey(email) === emailKey(account.email))
        throw invalid('email', 'is the primary email address of this account');
      const saved = await secondaryEmails.save(tx, userId, email);
      if (saved.confirmedAt) throw invalid('email', 'is confirmed for this account already');
      if ((await secondaryEmails.list(tx, userId)).length > MAX_SECONDARY_EMAILS)
        throw refused(`An account can have ${MAX_SECONDARY_EMAILS} secondary email addresses`);

      // Only the reader of the mailbox learns whether another account has the email address.
      const [holderId] = await accounts.findEmailHolders(tx, [email]);
      if (holderId) tx.enqueue(sendNotice, emailInUseNotice(email));
      else
        await mailLink(tx, {
          purpose: 'secondary',
          userId,
          email: saved.email,
          requestedByHolder: true,
        });
      tx.emit(emailEvents.added({ after: { userId, email } }));
      const what = `${email} was added to ${username}, and awaits its confirmation.`;
      tellHolder(tx, account, 'An email address was added to your account', what);
      return saved;
    });
  }

  @Handles(removeSecondaryEmail)
  removeEmail(
    scope: Scope,
    { id }: Input<typeof removeSecondaryEmail>,
  ): Answer<typeof removeSecondaryEmail> {
    assertHolderInPerson(scope);
    return this.database.within(scope, async (tx) => {
      const account = await lockForChange(tx, actorOf(scope).id);
      const removed = await secondaryEmails.remove(tx, account.id, id);
      if (!removed) throw notFound('Email');
      tx.emit(emailEvents.removed({ before: { userId: account.id, email: removed.email } }));
      const what = `${removed.email} was removed from ${account.username}.`;
      tellHolder(tx, account, 'An email address was removed from your account', what);
      return null;
    });
  }
}
