import { DomainError, invalid, userEvents, type Scope } from '@canopy/contracts';
import { type Queries, type Transaction } from '@canopy/database';
import { emailKey } from '@canopy/policy';
import { propagateAccount } from './account-copies';
import { assertActive, releaseAsSecondary } from './accounts';
import * as accounts from '../stores/accounts.store';
import { isPassword } from '../model/passwords';
import { claimByEmailDomain } from './enterprise-claims';
import * as secondFactors from '../stores/second-factors.store';
import * as sessions from '../stores/sessions.store';
import { assertMayChangeEmailTo } from './email-changes';
import * as links from '../stores/mailed-links.store';
import { emailChangedNotice, passwordChangedNotice } from '../model/mail-texts';
import { sendNotice } from './notices';
import { countAttempt, forgiveAttempt } from './throttle';

/**
 * Returns whether a password matches a hash. A wrong password counts towards the limits on attempts
 * for `login` and for the client's IP address.
 */
export async function tryPassword(
  unscoped: Queries,
  scope: Scope,
  login: string,
  hash: string | null | undefined,
  password: string,
): Promise<boolean> {
  await countAttempt(unscoped, 'password', login, scope);
  const right = await isPassword(hash ?? null, password);
  if (right) await forgiveAttempt(unscoped, 'password', login, scope);
  return right;
}

export async function assertPassword(
  unscoped: Queries,
  scope: Scope,
  { username, passwordHash }: { username: string; passwordHash: string | null },
  password: string | undefined,
  field = 'password',
): Promise<void> {
  if (!(await tryPassword(unscoped, scope, username, passwordHash, password ?? '')))
    throw invalid(field, 'is not correct');
}

/**
 * Ends an account's sessions and deletes its mailed links after a change of password, which shuts
 * out anyone who knew the old password. Also emits the event and notifies the holder.
 */
export async function onPasswordChanged(
  tx: Transaction,
  account: accounts.AccountRow,
): Promise<void> {
  await sessions.endAllOf(tx, account.id);
  await links.deleteAllOf(tx, account.id);
  await secondFactors.deletePendingTotp(tx, account.id);
  tx.emit(userEvents.password_changed({ after: account }));
  if (account.confirmedAt)
    tx.enqueue(sendNotice, passwordChangedNotice(account.email, account.username));
}

/**
 * Stores an email address as confirmed, once the account's holder has proved that it is theirs. The
 * caller must have locked the account.
 */
export async function confirm(
  tx: Transaction,
  before: accounts.AccountRow,
  email: string,
): Promise<accounts.AccountRow> {
  const same = emailKey(email) === emailKey(before.email);
  if (same && before.confirmedAt) return before;
  if (!same) {
    // Check the change of email address again, because the account may have been blocked, or
    // claimed by an organization, since the confirmation link was sent.
    assertActive(before);
    await assertMayChangeEmailTo(tx, before, email);
  }
  await releaseAsSecondary(tx, email, before.id);
  // Two accounts that an earlier release stored with different spellings may both be confirmed.
  const holders = await (same && accounts.hasOldSpelling(before)
    ? accounts.findMeantByEmail(tx, before.email)
    : accounts.findAllByEmail(tx, email));
  if (holders.some(({ confirmedAt }) => confirmedAt !== null))
    throw new DomainError('conflict', 'Email has already been taken');

  const after = await accounts.update(tx, before.id, {
    email,
    ...accounts.confirmationColumns(email, true),
  });
  await links.deleteAllOf(tx, before.id);
  tx.emit(userEvents.updated({ before, after }));
  if (!same && before.confirmedAt)
    tx.enqueue(sendNotice, emailChangedNotice(before.email, before.username, email));
  tx.followUp(propagateAccount, { userId: after.id });
  return claimByEmailDomain(tx, after);
}
