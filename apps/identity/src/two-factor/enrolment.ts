import { refused } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { newRecoveryCodes, recoveryCodeDigest } from '../model/one-time-codes';
import * as accounts from '../stores/accounts.store';
import * as secondFactors from '../stores/second-factors.store';
import * as sessions from '../stores/sessions.store';

/* The caller of each function that takes a transaction must have locked the account. */

/** Without this check, whoever made an account under another's address could lock its real holder out. */
export function assertMayEnrol({ confirmedAt }: accounts.AccountRow): void {
  if (!confirmedAt)
    throw refused('Confirm your email address before you set up two-factor authentication');
}

export async function issueRecoveryCodes(tx: Transaction, userId: number): Promise<string[]> {
  const codes = newRecoveryCodes();
  await secondFactors.replaceRecoveryCodes(
    tx,
    userId,
    codes.map((code) => recoveryCodeDigest(userId, code)),
  );
  return codes;
}

/**
 * Turns two-factor authentication on, and ends the account's other sessions, which began without a
 * second factor.
 */
export async function turnOn(
  tx: Transaction,
  account: accounts.AccountRow,
  sessionDigest: string | undefined,
): Promise<void> {
  if (account.twoFactorEnabled) return;
  await accounts.update(tx, account.id, { twoFactorEnabled: true });
  await sessions.endAllOf(tx, account.id, sessionDigest);
}

export async function turnOff(tx: Transaction, userId: number): Promise<void> {
  await secondFactors.deleteAllOf(tx, userId);
  await accounts.update(tx, userId, { twoFactorEnabled: false });
}

export async function turnOffIfNoneLeft(tx: Transaction, userId: number): Promise<void> {
  if (!(await secondFactors.hasAny(tx, userId))) await turnOff(tx, userId);
}
