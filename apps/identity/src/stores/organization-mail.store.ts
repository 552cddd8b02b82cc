import { LOCKS, type Queries, sql, takeLock } from '@canopy/database';

const WITHIN_THE_HOUR = sql`sent_at > now() - interval '1 hour'`;

/** Makes other transactions that count this organization's mail wait until this one ends. */
export async function lock(tx: Queries, organizationId: number): Promise<void> {
  await takeLock(tx, LOCKS.organizationMail(organizationId));
}

export async function countRecent(
  tx: Queries,
  organizationId: number,
  digests: string[],
): Promise<Map<string, number>> {
  const rows = await tx.rows<{ addressDigest: string; count: number }>(sql`
    select address_digest, count(*) from organization_mail
    where organization_id = ${organizationId} and address_digest = any (${digests}) and ${WITHIN_THE_HOUR}
    group by address_digest`);
  return new Map(rows.map(({ addressDigest, count }) => [addressDigest, count]));
}

export async function insert(
  tx: Queries,
  organizationId: number,
  digests: string[],
): Promise<void> {
  await tx.run(sql`
    insert into organization_mail (organization_id, address_digest)
    select ${organizationId}, unnest(${digests}::text[])`);
}

export async function removeOld(tx: Queries): Promise<void> {
  await tx.run(sql`delete from organization_mail where not ${WITHIN_THE_HOUR}`);
}
