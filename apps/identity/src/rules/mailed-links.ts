import { Id } from '@canopy/contracts';
import { operation, type Transaction } from '@canopy/database';
import type * as accounts from '../stores/accounts.store';
import * as links from '../stores/mailed-links.store';

/** The stored operation that mails a one-time link. Its payload is the id of the link's row. */
export const sendLink = operation('send_link', Id);

export async function mailLink(tx: Transaction, link: links.NewLink): Promise<void> {
  tx.enqueue(sendLink, await links.insert(tx, link));
}

/**
 * Mails a link that confirms an account's email address. If the account has no password yet, the
 * link asks its holder to choose one.
 */
export function mailFirstLink(
  tx: Transaction,
  { id: userId, email, passwordHash }: accounts.AccountRow,
): Promise<void> {
  return mailLink(tx, { purpose: passwordHash ? 'confirm' : 'welcome', userId, email });
}
