import type { OrganizationCopy } from '@canopy/contracts';
import { assignments, row, sql, type Queries } from '@canopy/database';

/** Stores the copy of an organization, unless the stored copy has the same or a later version. */
export async function saveOrganization(tx: Queries, copy: OrganizationCopy): Promise<void> {
  const { name, path, visibility, version, updatedAt } = copy;
  const values = { name, path, visibility, version, updatedAt, deleted: copy.deletedAt !== null };
  await tx.run(sql`
    insert into organizations ${row(values)}
    on conflict (organization_id) do update set ${assignments(values)} where organizations.version < ${version}`);
}

export function getOrganization(tx: Queries): Promise<{ id: number; name: string; path: string }> {
  return tx.one(sql`select organization_id as id, name, path from organizations`);
}

export function hasOrganization(tx: Queries): Promise<boolean> {
  return tx.value(sql`select exists (select from organizations)`);
}

export function findOrganizationsAuthoredIn(unscoped: Queries, userId: number): Promise<number[]> {
  return unscoped.column(sql`select organizations_authored_in(${userId})`);
}

export async function reassignAuthorship(tx: Queries, from: number, to: number): Promise<void> {
  await tx.run(sql`update nodes set creator_id = ${to} where creator_id = ${from}`);
  await tx.run(sql`update members set created_by = ${to} where created_by = ${from}`);
}
