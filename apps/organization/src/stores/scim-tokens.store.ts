import type { Page, PageRequest, ScimToken } from '@canopy/contracts';
import { paginate, row, sql, type Queries } from '@canopy/database';

export interface TokenRow extends ScimToken {
  readonly revoked: boolean;
}

export function list(tx: Queries, page: PageRequest): Promise<Page<ScimToken>> {
  const query = sql`select * from scim_tokens where not revoked`;
  return paginate(tx, query, { by: sql`created_at`, direction: 'asc' }, page);
}

export function count(tx: Queries): Promise<number> {
  return tx.value(sql`select count(*) from scim_tokens where not revoked`);
}

export function findByDigest(tx: Queries, digest: string): Promise<TokenRow | undefined> {
  return tx.first(sql`select * from scim_tokens where digest = ${digest}`);
}

export function insert(
  tx: Queries,
  token: { name: string; digest: string; createdBy: number },
): Promise<TokenRow> {
  return tx.one(sql`insert into scim_tokens ${row(token)} returning *`);
}

export async function recordUse(tx: Queries, id: number): Promise<void> {
  await tx.run(sql`update scim_tokens set last_used_at = now() where id = ${id}`);
}

/** The row stays, so that the log of failures can say that a directory still uses a revoked token. */
export function revoke(tx: Queries, id: number): Promise<TokenRow | undefined> {
  return tx.first(
    sql`update scim_tokens set revoked = true where id = ${id} and not revoked returning *`,
  );
}
