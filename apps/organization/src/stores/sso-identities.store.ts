import type { Input, listSsoIdentities, Page, SsoIdentity } from '@canopy/contracts';
import { all, given, paginate, row, sql, type Queries } from '@canopy/database';

export type IdentityRow = Omit<SsoIdentity, 'connectionName'>;

export function list(
  tx: Queries,
  { connectionId, userId, page }: Input<typeof listSsoIdentities>,
): Promise<Page<SsoIdentity>> {
  const matches = all(
    given(connectionId, (id) => sql`connection_id = ${id}`),
    given(userId, (id) => sql`user_id = ${id}`),
  );
  const query = sql`
    select *, (select name from sso_connections c where c.id = connection_id) as connection_name
    from sso_identities where ${matches}`;
  return paginate(tx, query, { by: sql`created_at`, direction: 'desc' }, page);
}

export function find(
  tx: Queries,
  connectionId: number,
  subject: string,
): Promise<IdentityRow | undefined> {
  return tx.first(
    sql`select * from sso_identities where connection_id = ${connectionId} and subject = ${subject}`,
  );
}

export function findUserIds(tx: Queries, connectionId: number): Promise<number[]> {
  return tx.column(sql`select user_id from sso_identities where connection_id = ${connectionId}`);
}

/** Stores a link. Returns undefined if the subject or the account is linked at that connection already. */
export function insert(
  tx: Queries,
  identity: Pick<IdentityRow, 'connectionId' | 'userId' | 'subject'>,
): Promise<IdentityRow | undefined> {
  return tx.first(
    sql`insert into sso_identities ${row(identity)} on conflict do nothing returning *`,
  );
}

export async function recordSignIn(tx: Queries, id: number, groups: string[]): Promise<void> {
  await tx.run(
    sql`update sso_identities set groups = ${groups}, last_sign_in_at = now() where id = ${id}`,
  );
}

/** Takes one group out of what some people's latest sign-ins listed. */
export async function forgetGroup(tx: Queries, userIds: number[], names: string[]): Promise<void> {
  await tx.run(sql`
    update sso_identities set groups = array(select name from unnest(groups) name where name <> all (${names}))
    where user_id = any (${userIds}) and groups && ${names}`);
}

export async function forgetGroups(tx: Queries, userId: number): Promise<void> {
  await tx.run(sql`update sso_identities set groups = '{}' where user_id = ${userId}`);
}

/** Returns whether one of some people has signed in through a connection that is enabled. */
export function hasSignedIn(tx: Queries, userIds: number[]): Promise<boolean> {
  return tx.value(sql`
    select exists (
      select from sso_identities i join sso_connections c on c.id = i.connection_id
      where i.user_id = any (${userIds}) and i.last_sign_in_at is not null and c.enabled)`);
}

/** Deletes an account's identity at one connection, or at all of them. */
export function removeOf(
  tx: Queries,
  userId: number,
  connectionId?: number,
): Promise<IdentityRow[]> {
  const matches = all(
    sql`user_id = ${userId}`,
    given(connectionId, (id) => sql`connection_id = ${id}`),
  );
  return tx.rows(sql`delete from sso_identities where ${matches} returning *`);
}
