import { digestOf, DomainError, mailLimitReached, MAX_MAILS_AN_HOUR } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { emailKey } from '@canopy/policy';
import * as organizationMail from '../stores/organization-mail.store';

/**
 * Counts one mail to each email address against the current organization's hourly limit for that
 * recipient. Returns, for each email address, whether its mail is within the limit.
 */
export async function reserve(
  tx: Transaction,
  emails: string[],
  { dryRun = false } = {},
): Promise<boolean[]> {
  const { organizationId } = tx.scope;
  const digests = emails.map((email) => digestOf(emailKey(email)));
  await organizationMail.lock(tx, organizationId);
  const counts = await organizationMail.countRecent(tx, organizationId, digests);
  const allowed = digests.map((digest) => {
    const count = (counts.get(digest) ?? 0) + 1;
    counts.set(digest, count);
    return count <= MAX_MAILS_AN_HOUR;
  });
  if (!dryRun)
    await organizationMail.insert(
      tx,
      organizationId,
      digests.filter((_, at) => allowed[at]),
    );
  return allowed;
}

/**
 * Counts mails against the organization's hourly limit, and throws if any is over it. Use this
 * function for a change that must not happen unless its mails are sent.
 */
export async function reserveOrRefuse(tx: Transaction, emails: string[]): Promise<void> {
  const over = emails[(await reserve(tx, emails)).indexOf(false)];
  if (over !== undefined) throw new DomainError('throttled', mailLimitReached(over));
}
