import type { SecondaryEmail } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';
import { emailKey } from '@canopy/policy';

export function list(tx: Queries, userId: number): Promise<SecondaryEmail[]> {
  return tx.rows(sql`select * from secondary_emails where user_id = ${userId} order by id`);
}

/** Stores an unconfirmed email address, or returns the row that the account has for it already. */
export function save(tx: Queries, userId: number, email: string): Promise<SecondaryEmail> {
  return tx.one(sql`
    insert into secondary_emails (user_id, email, key) values (${userId}, ${email}, ${emailKey(email)})
    on conflict (user_id, key) do update set key = excluded.key returning *`);
}

/** Marks an email address as confirmed. Returns false if the account no longer has it. */
export async function confirm(tx: Queries, userId: number, email: string): Promise<boolean> {
  const confirmed = await tx.run(sql`
    update secondary_emails set confirmed_at = now() where user_id = ${userId} and key = ${emailKey(email)}`);
  return confirmed > 0;
}

/** Returns the id of the account that has confirmed an email address as a secondary one. */
export async function holderOf(tx: Queries, email: string): Promise<number | undefined> {
  const [userId] = await tx.column<number>(
    sql`select user_id from secondary_emails where key = ${emailKey(email)} and confirmed_at is not null`,
  );
  return userId;
}

export function remove(
  tx: Queries,
  userId: number,
  id: number,
): Promise<SecondaryEmail | undefined> {
  return tx.first(
    sql`delete from secondary_emails where user_id = ${userId} and id = ${id} returning *`,
  );
}

export async function removeByEmail(tx: Queries, userId: number, email: string): Promise<void> {
  await tx.run(
    sql`delete from secondary_emails where user_id = ${userId} and key = ${emailKey(email)}`,
  );
}

export async function deleteAllOf(tx: Queries, userId: number): Promise<void> {
  await tx.run(sql`delete from secondary_emails where user_id = ${userId}`);
}
