import { emailEvents, invalid } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { domainOf, emailKey } from '@canopy/policy';
import * as accounts from '../stores/accounts.store';
import * as directory from '../stores/directory.store';
import * as domains from '../stores/domains.store';
import { mailLink } from './mailed-links';
import { emailInUseNotice, emailProposedNotice } from '../model/mail-texts';
import { sendNotice } from './notices';

/**
 * Refuses to give an Enterprise User an email address outside the verified domains of the
 * organization that manages them, because another organization could then claim the account.
 */
export async function assertMayChangeEmailTo(
  tx: Transaction,
  account: accounts.AccountRow,
  email: string,
): Promise<void> {
  const manager = account.enterpriseOrganizationId;
  if (
    manager &&
    emailKey(email) !== emailKey(account.email) &&
    (await domains.holderOf(tx, domainOf(email))) !== manager
  )
    throw invalid(
      'email',
      'must be at a verified domain of the organization that manages this account',
    );
}

/**
 * Records a pending email address on an account that the caller has locked, and mails a
 * confirmation link to it. If an Owner proposed the change, the present email address is notified
 * too. The change needs the account's password, either with the request or with the link, so
 * reading the new mailbox is not enough to take over the account.
 */
export async function proposeEmailChange(
  tx: Transaction,
  account: accounts.AccountRow,
  email: string,
  { byHolder }: { byHolder: boolean },
): Promise<accounts.AccountRow> {
  await assertMayChangeEmailTo(tx, account, email);
  const holder = await accounts.findByConfirmedEmail(tx, email);
  if (holder?.id === account.id) return account;
  if (holder) tx.enqueue(sendNotice, emailInUseNotice(email));
  else
    await mailLink(tx, {
      purpose: 'confirm',
      userId: account.id,
      email,
      requestedByHolder: byHolder,
    });
  if (!byHolder && account.confirmedAt) {
    const manager = await directory.find(tx, tx.scope.organizationId);
    tx.enqueue(
      sendNotice,
      emailProposedNotice(account.email, account.username, email, manager?.path),
    );
  }
  tx.emit(emailEvents.change_requested({ after: { userId: account.id, email } }));
  return accounts.update(tx, account.id, { unconfirmedEmail: email });
}
