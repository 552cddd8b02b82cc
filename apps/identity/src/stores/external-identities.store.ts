import { invalid, type ExternalIdentity } from '@canopy/contracts';
import { sql, violates, type Queries, type Sql } from '@canopy/database';

/** A column for a query of `accounts`, which holds each account's external identities. */
export const IDENTITIES = sql`(
  select coalesce(jsonb_agg(jsonb_build_object('provider', provider, 'externUid', extern_uid) order by provider), '[]')
  from external_identities where user_id = accounts.id) as identities`;

/** Builds the condition that an account has an identity. The provider's id matches in any case. */
export function hasIdentity({ provider, externUid }: ExternalIdentity): Sql {
  return sql`id = (
    select user_id from external_identities where provider = ${provider}
      and lower(extern_uid collate "und-x-icu") collate "C" = lower(${externUid}::text collate "und-x-icu") collate "C")`;
}

export function of(tx: Queries, userId: number): Promise<ExternalIdentity[]> {
  return tx.rows(
    sql`select provider, extern_uid from external_identities where user_id = ${userId} order by provider`,
  );
}

export async function save(
  tx: Queries,
  userId: number,
  { provider, externUid }: ExternalIdentity,
): Promise<void> {
  await tx
    .run(
      sql`insert into external_identities (user_id, provider, extern_uid) values (${userId}, ${provider}, ${externUid})
          on conflict (user_id, provider) do update set extern_uid = excluded.extern_uid`,
    )
    .catch((error: unknown) => {
      throw violates(error, 'external_identities_uid')
        ? invalid('identities.extern_uid', 'has already been taken')
        : error;
    });
}

export function remove(
  tx: Queries,
  userId: number,
  provider: string,
): Promise<ExternalIdentity | undefined> {
  return tx.first(sql`
    delete from external_identities where user_id = ${userId} and provider = ${provider}
    returning provider, extern_uid`);
}

export async function deleteAllOf(tx: Queries, userId: number): Promise<void> {
  await tx.run(sql`delete from external_identities where user_id = ${userId}`);
}
