import { Mail } from '@canopy/contracts';
import { operation, type Transaction } from '@canopy/database';
import { securityNotice } from '../model/mail-texts';
import type { AccountRow } from '../stores/accounts.store';

/**
 * The stored operation that sends a notice. A notice is a mail with no secret in it, so its whole
 * text can be stored until it is sent.
 */
export const sendNotice = operation('send_notice', Mail);

/** Tells an account's holder of a sensitive change, if their email address is confirmed. */
export function tellHolder(
  tx: Transaction,
  account: AccountRow,
  subject: string,
  what: string,
): void {
  if (account.confirmedAt) tx.enqueue(sendNotice, securityNotice(account.email, subject, what));
}
