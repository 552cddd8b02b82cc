import {
  SESSION_LIFE_DAYS,
  type Page,
  type PageRequest,
  type ProviderAccess,
  type Session,
} from '@canopy/contracts';
import { all, given, paginate, row, sql, type Queries, type Sql } from '@canopy/database';
import type { AccountRow } from './accounts.store';

export interface SessionTerms {
  readonly userId: number;
  readonly userAgent?: string;
  /** These three are set for a provider session. */
  readonly organizationId?: number;
  readonly connectionId?: number;
  readonly expiresAt?: string;
}

export async function begin(
  tx: Queries,
  digest: string,
  ip: string | null,
  terms: SessionTerms,
): Promise<void> {
  const expiresAt = terms.expiresAt ?? sql`now() + ${SESSION_LIFE_DAYS} * interval '1 day'`;
  await tx.run(sql`insert into sessions ${row({ ...terms, digest, ip, expiresAt })}`);
  await tx.run(sql`
    update accounts set sign_in_count = sign_in_count + 1,
      last_sign_in_at = coalesce(current_sign_in_at, now()), current_sign_in_at = now(),
      last_sign_in_ip = coalesce(current_sign_in_ip, ${ip}), current_sign_in_ip = ${ip}
    where id = ${terms.userId}`);
}

interface Resumed extends AccountRow {
  readonly boundTo: number | null;
  readonly connectionId: number | null;
  readonly lastUsedAt: string;
  readonly signedInTo: { organizationId: number; connectionId: number }[];
  readonly bypassing: number[];
}

export function findAccount(tx: Queries, digest: string): Promise<Resumed | undefined> {
  const passes = sql`session_passes p where p.digest = s.digest and p.expires_at > now()`;
  return tx.first(sql`
    select accounts.*, s.organization_id as bound_to, s.connection_id, s.last_used_at,
      to_json(array(select json_build_object('organizationId', p.organization_id, 'connectionId', p.connection_id)
        from ${passes} and p.connection_id is not null)) as signed_in_to,
      array(select p.organization_id from ${passes} and p.connection_id is null) as bypassing
    from sessions s join accounts on accounts.id = user_id
    where digest = ${digest} and expires_at > now() and state = 'active'`);
}

export async function recordUse(tx: Queries, digest: string): Promise<void> {
  await tx.run(sql`update sessions set last_used_at = now() where digest = ${digest}`);
}

function isFull(userId: number, digest: string | undefined): Sql {
  return sql`digest = ${digest ?? ''} and user_id = ${userId} and organization_id is null and expires_at > now()`;
}

/** Returns whether a digest names a live session of the account that no provider began. */
export function isFullSessionOf(tx: Queries, userId: number, digest?: string): Promise<boolean> {
  return tx.value(sql`select exists (select from sessions where ${isFull(userId, digest)})`);
}

/**
 * Lets a full session meet one organization's `require_sso`. A pass with no connection is an
 * Owner's bypass. Returns false if the account has no such session.
 */
export async function addPass(
  tx: Queries,
  userId: number,
  digest: string | undefined,
  pass: { organizationId: number; connectionId: number | null; expiresAt: string },
): Promise<boolean> {
  const added = await tx.run(sql`
    insert into session_passes
    select digest, ${pass.organizationId}, ${pass.connectionId}, ${pass.expiresAt}
    from sessions where ${isFull(userId, digest)} for key share
    on conflict (digest, organization_id) do update
    set connection_id = excluded.connection_id, expires_at = excluded.expires_at`);
  return added > 0;
}

export function list(
  tx: Queries,
  userId: number,
  digest: string | undefined,
  page: PageRequest,
): Promise<Page<Session>> {
  const query = sql`
    select *, digest = ${digest ?? ''} as current from sessions where user_id = ${userId} and expires_at > now()`;
  return paginate(tx, query, { by: sql`id`, direction: 'desc' }, page);
}

export async function end(tx: Queries, userId: number, digest: string): Promise<void> {
  await tx.run(sql`delete from sessions where user_id = ${userId} and digest = ${digest}`);
}

export async function endById(tx: Queries, userId: number, id: number): Promise<boolean> {
  return (await tx.run(sql`delete from sessions where user_id = ${userId} and id = ${id}`)) > 0;
}

export async function endAllOf(tx: Queries, userId: number, apartFrom = ''): Promise<void> {
  await tx.run(sql`delete from sessions where user_id = ${userId} and digest <> ${apartFrom}`);
}

/** Ends an organization's provider sessions and passes. An absent filter matches all of them. */
export async function endBoundTo(
  tx: Queries,
  organizationId: number,
  { userId, connectionId }: ProviderAccess = {},
): Promise<void> {
  const here = all(
    sql`organization_id = ${organizationId}`,
    given(connectionId, (id) => sql`connection_id = ${id}`),
  );
  const own = given(
    userId,
    (id) => sql`digest in (select digest from sessions where user_id = ${id})`,
  );
  await tx.run(sql`delete from session_passes where ${all(here, own)}`);
  await tx.run(sql`delete from sessions where ${all(here, own)}`);
}

export async function deleteExpired(tx: Queries): Promise<void> {
  await tx.run(sql`delete from sessions where expires_at < now()`);
}
