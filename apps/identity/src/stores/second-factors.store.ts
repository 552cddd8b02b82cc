import type { Passkey } from '@canopy/contracts';
import { row, sql, type Queries } from '@canopy/database';

/** How long a new TOTP secret waits for its first code. */
const PENDING = sql`interval '30 minutes'`;

export async function findTotp(
  tx: Queries,
  userId: number,
  { confirmed }: { confirmed: boolean },
): Promise<string | undefined> {
  const [sealed] = await tx.column<string>(sql`
    select sealed from totp_secrets
    where user_id = ${userId} and confirmed = ${confirmed} and (confirmed or created_at > now() - ${PENDING})`);
  return sealed;
}

export async function savePendingTotp(tx: Queries, userId: number, sealed: string): Promise<void> {
  await tx.run(sql`
    insert into totp_secrets (user_id, confirmed, sealed) values (${userId}, false, ${sealed})
    on conflict (user_id, confirmed) do update set sealed = excluded.sealed, created_at = now()`);
}

/** Puts the pending TOTP secret in place of any confirmed one. `step` counts as used. */
export async function confirmTotp(tx: Queries, userId: number, step: number): Promise<void> {
  await tx.run(sql`delete from totp_secrets where user_id = ${userId} and confirmed`);
  await tx.run(
    sql`update totp_secrets set confirmed = true, last_step = ${step} where user_id = ${userId}`,
  );
}

/**
 * Uses up a TOTP step and all earlier ones. Returns false if it was used already. One conditional
 * update decides, so only one of several requests with the same code succeeds.
 */
export async function useTotpStep(tx: Queries, userId: number, step: number): Promise<boolean> {
  const advanced = await tx.run(sql`
    update totp_secrets set last_step = ${step} where user_id = ${userId} and confirmed and last_step < ${step}`);
  return advanced > 0;
}

export async function deleteTotp(tx: Queries, userId: number): Promise<void> {
  await tx.run(sql`delete from totp_secrets where user_id = ${userId}`);
}

export async function deletePendingTotp(tx: Queries, userId: number): Promise<void> {
  await tx.run(sql`delete from totp_secrets where user_id = ${userId} and not confirmed`);
}

export async function replaceRecoveryCodes(
  tx: Queries,
  userId: number,
  digests: string[],
): Promise<void> {
  await tx.run(sql`delete from recovery_codes where user_id = ${userId}`);
  await tx.run(sql`insert into recovery_codes select ${userId}, unnest(${digests}::text[])`);
}

export async function useRecoveryCode(
  tx: Queries,
  userId: number,
  digest: string,
): Promise<boolean> {
  return (
    (await tx.run(
      sql`delete from recovery_codes where user_id = ${userId} and digest = ${digest}`,
    )) > 0
  );
}

export function countRecoveryCodes(tx: Queries, userId: number): Promise<number> {
  return tx.value(sql`select count(*) from recovery_codes where user_id = ${userId}`);
}

export interface PasskeyRow extends Passkey {
  readonly userId: number;
  readonly credentialId: string;
  readonly publicKey: Buffer;
  readonly counter: number;
}

export function listPasskeys(tx: Queries, userId: number): Promise<PasskeyRow[]> {
  return tx.rows(sql`select * from passkeys where user_id = ${userId} order by id`);
}

export function findPasskey(tx: Queries, credentialId: string): Promise<PasskeyRow | undefined> {
  return tx.first(sql`select * from passkeys where credential_id = ${credentialId}`);
}

/** Stores a passkey. Returns undefined if any account has that credential already. */
export function insertPasskey(
  tx: Queries,
  passkey: Omit<PasskeyRow, 'id' | 'createdAt' | 'lastUsedAt'>,
): Promise<PasskeyRow | undefined> {
  return tx.first(sql`insert into passkeys ${row(passkey)} on conflict do nothing returning *`);
}

/** Records a sign-in with a passkey. Returns false if the passkey has been removed. */
export async function usePasskey(tx: Queries, id: number, counter: number): Promise<boolean> {
  const updated = await tx.run(sql`
    update passkeys set counter = greatest(counter, ${counter}), last_used_at = now() where id = ${id}`);
  return updated > 0;
}

export function deletePasskey(
  tx: Queries,
  userId: number,
  id: number,
): Promise<PasskeyRow | undefined> {
  return tx.first(sql`delete from passkeys where user_id = ${userId} and id = ${id} returning *`);
}

export function hasAny(tx: Queries, userId: number): Promise<boolean> {
  return tx.value(sql`
    select exists (select from totp_secrets where user_id = ${userId} and confirmed)
      or exists (select from passkeys where user_id = ${userId})`);
}

export async function deleteAllOf(tx: Queries, userId: number): Promise<void> {
  await deleteTotp(tx, userId);
  await replaceRecoveryCodes(tx, userId, []);
  await tx.run(sql`delete from passkeys where user_id = ${userId}`);
}
