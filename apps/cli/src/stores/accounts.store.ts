import { sql, type Queries } from '@canopy/database';

/**
 * Returns the accounts whose email address has other spellings and was stored by a release that
 * told spellings apart, and the accounts that have the same `mailbox_key` as one of those.
 */
export function findOldSpellings(
  identity: Queries,
): Promise<{ id: number; username: string; email: string }[]> {
  return identity.rows(sql`
    select id, username, email from accounts
    where state <> 'deleted' and mailbox_key in (select mailbox_key from accounts where old_spelling = email_key)
    order by id`);
}
