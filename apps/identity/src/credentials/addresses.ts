import { addressEvents, invalid } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { domainOf, emailKey } from '@canopy/policy';
import * as accounts from '../accounts/accounts.store';
import * as domains from '../enterprise/domains.store';
import { sendNotice } from '../mail/mail.handlers';
import { mailLink } from './mailed-links';
import { addressInUse } from './messages';

/**
 * Notes a new address on a locked account, and mails it a link. Following the link takes the
 * account's password too, so whoever reads that mailbox gains no way into the account.
 */
export async function proposeAddress(
  tx: Transaction,
  account: accounts.AccountRow,
  email: string,
): Promise<accounts.AccountRow> {
  const manager = account.enterpriseOrganizationId;
  if (
    manager &&
    emailKey(email) !== emailKey(account.email) &&
    (await domains.holderOf(tx, domainOf(email))) !== manager
  ) {
    throw invalid(
      'email',
      'must be at a verified domain of the organization that manages this account',
    );
  }

  const holder = await accounts.findByAddress(tx, email);
  if (holder?.id === account.id) return account;
  if (holder) tx.enqueue(sendNotice, addressInUse(email));
  else await mailLink(tx, { purpose: 'confirm', userId: account.id, email });
  tx.emit(addressEvents.change_requested({ after: { userId: account.id, email } }));
  return accounts.update(tx, account.id, { unconfirmedEmail: email });
}
