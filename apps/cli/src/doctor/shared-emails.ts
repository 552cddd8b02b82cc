import type { Queries } from '@canopy/database';
import { emailKey } from '@canopy/policy';
import { findOldSpellings } from '../stores/accounts.store';

/** Describes each email address that several accounts have in different spellings. */
export async function findSharedEmails(identity: Queries): Promise<string[]> {
  const byKey = new Map<string, Awaited<ReturnType<typeof findOldSpellings>>>();
  for (const account of await findOldSpellings(identity)) {
    const key = emailKey(account.email);
    byKey.set(key, [...(byKey.get(key) ?? []), account]);
  }
  return [...byKey.values()]
    .filter((accounts) => new Set(accounts.map(({ email }) => email.toLowerCase())).size > 1)
    .map((accounts) =>
      accounts
        .map(({ id, username, email }) => `user ${id} (${username}) has ${email}`)
        .join(', and '),
    );
}
