import { DomainError } from '@canopy/contracts';
import { json, sql, type Queries } from '@canopy/database';
import { LIFE_HOURS, type Purpose } from '../model/mail-texts';

/** The details from a sign-up form, which become an account once the email address is confirmed. */
interface SignUpDetails {
  readonly username: string;
  readonly name: string;
  readonly passwordHash: string;
}

export interface NewLink {
  readonly purpose: Purpose;
  readonly email: string;
  readonly userId: number | null;
  readonly details?: SignUpDetails;
  /** True if the account's holder asked for the new email address, and gave their password. */
  readonly requestedByHolder?: boolean;
}

interface LinkRow extends NewLink {
  readonly id: number;
}

/**
 * Stores a link that is to be mailed, and returns its id. Any earlier link with the same account
 * and purpose is deleted, unless it is for another secondary email address.
 */
export async function insert(
  tx: Queries,
  { purpose, userId, email, details, requestedByHolder = false }: NewLink,
): Promise<number> {
  await tx.run(sql`
    delete from mailed_links
    where user_id = ${userId} and purpose = ${purpose} and (purpose <> 'secondary' or email = ${email})`);
  return tx.value(sql`
    insert into mailed_links (purpose, user_id, email, details, requested_by_holder, expires_at)
    values (${purpose}, ${userId}, ${email}, ${json(details ?? null)}, ${requestedByHolder},
      now() + ${LIFE_HOURS[purpose]} * interval '1 hour')
    returning id`);
}

/**
 * Stores the digest of a link's secret just before the link is mailed. Returns undefined if the
 * link was replaced or expired while its mail was queued.
 */
export function setDigest(tx: Queries, id: number, digest: string): Promise<LinkRow | undefined> {
  return tx.first(
    sql`update mailed_links set digest = ${digest} where id = ${id} and expires_at > now() returning *`,
  );
}

function required(link: LinkRow | undefined): LinkRow {
  if (!link)
    throw new DomainError(
      'not_found',
      '404 The link is not valid: it was used or replaced, or has expired',
    );
  return link;
}

export async function get(tx: Queries, digest: string, purposes: Purpose[]): Promise<LinkRow> {
  return required(
    await tx.first(
      sql`select * from mailed_links where digest = ${digest} and purpose = any (${purposes}) and expires_at > now()`,
    ),
  );
}

/**
 * Deletes a one-time link, or throws if it is already gone. If several requests use the same link
 * at once, only one succeeds.
 */
export async function consume(tx: Queries, { id }: LinkRow): Promise<void> {
  required(await tx.first(sql`delete from mailed_links where id = ${id} returning *`));
}

/**
 * Deletes all of an account's mailed links, so that an old link cannot undo a change of password or
 * email address.
 */
export async function deleteAllOf(tx: Queries, userId: number): Promise<void> {
  await tx.run(sql`delete from mailed_links where user_id = ${userId}`);
}

export async function deleteExpired(tx: Queries): Promise<void> {
  await tx.run(sql`delete from mailed_links where expires_at < now()`);
}
