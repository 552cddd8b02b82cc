import { SESSION_LIFE_DAYS } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';
import type { AccountRow } from './accounts.store';

export async function begin(
  tx: Queries,
  userId: number,
  digest: string,
  ip: string | null,
): Promise<void> {
  await tx.run(
    sql`insert into sessions values (${digest}, ${userId}, now() + ${SESSION_LIFE_DAYS} * interval '1 day')`,
  );
  await tx.run(sql`
    update accounts set sign_in_count = sign_in_count + 1,
      last_sign_in_at = coalesce(current_sign_in_at, now()), current_sign_in_at = now(),
      last_sign_in_ip = coalesce(current_sign_in_ip, ${ip}), current_sign_in_ip = ${ip}
    where id = ${userId}`);
}

export function findAccount(tx: Queries, digest: string): Promise<AccountRow | undefined> {
  return tx.first(sql`
    select accounts.* from sessions join accounts on accounts.id = user_id
    where digest = ${digest} and expires_at > now() and state = 'active'`);
}

export async function end(tx: Queries, userId: number, digest: string): Promise<void> {
  await tx.run(sql`delete from sessions where user_id = ${userId} and digest = ${digest}`);
}

export async function endAllOf(tx: Queries, userId: number): Promise<void> {
  await tx.run(sql`delete from sessions where user_id = ${userId}`);
}

export async function deleteExpired(tx: Queries): Promise<void> {
  await tx.run(sql`delete from sessions where expires_at < now()`);
}
