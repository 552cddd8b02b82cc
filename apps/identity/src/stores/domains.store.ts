import { sql, type Queries } from '@canopy/database';

/**
 * Records that an organization has verified a domain. Returns false if another organization has
 * already verified the domain.
 */
export async function claim(tx: Queries, domain: string, organizationId: number): Promise<boolean> {
  const claimed = await tx.run(sql`
    insert into domains values (${domain}, ${organizationId})
    on conflict (domain) do update set domain = excluded.domain where domains.organization_id = ${organizationId}`);
  return claimed > 0;
}

/** Releases one verified domain of an organization, or all of them if `domain` is omitted. */
export async function release(tx: Queries, organizationId: number, domain?: string): Promise<void> {
  await tx.run(
    sql`delete from domains where organization_id = ${organizationId} and domain = coalesce(${domain}, domain)`,
  );
}

export async function holderOf(tx: Queries, domain: string | null): Promise<number | undefined> {
  if (domain === null) return undefined;
  return (
    await tx.column<number>(sql`select organization_id from domains where domain = ${domain}`)
  )[0];
}
