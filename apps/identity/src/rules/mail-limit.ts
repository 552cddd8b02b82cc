import { digestOf, DomainError, mailLimitReached, MAX_MAILS_AN_HOUR } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { domainOf, emailKey } from '@canopy/policy';
import * as organizationMail from '../stores/organization-mail.store';

/** The same for every spelling of an address: in any letter case, and with its domain in Unicode or ASCII. */
function emailDigest(email: string): string {
  const key = emailKey(email);
  return digestOf(domainOf(key) ? key.slice(0, key.lastIndexOf('@') + 1) + domainOf(key) : key);
}

/** Counts one message to each address against the scope's organization. False marks those over the limit. */
export async function reserve(
  tx: Transaction,
  emails: string[],
  { dryRun = false } = {},
): Promise<boolean[]> {
  const { organizationId } = tx.scope;
  const digests = emails.map(emailDigest);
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

/** For a change that cannot be made without its messages. */
export async function reserveOrRefuse(tx: Transaction, emails: string[]): Promise<void> {
  const over = emails[(await reserve(tx, emails)).indexOf(false)];
  if (over !== undefined) throw new DomainError('throttled', mailLimitReached(over));
}
