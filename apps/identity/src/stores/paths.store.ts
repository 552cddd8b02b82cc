import type { PathSpace } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';

interface Holder {
  readonly type: 'user' | 'group' | 'organization';
  readonly id: number;
}

/**
 * Claims a path for a user, a group or an organization. Returns false if the path has another
 * holder. When several holders claim a path at once, the primary key lets only one succeed.
 */
export async function claim(
  tx: Queries,
  holder: Holder,
  path: string,
  ticket: string,
  organizationId: number | null = null,
): Promise<boolean> {
  const space: PathSpace = holder.type === 'organization' ? 'organization' : 'namespace';
  const claimed = await tx.run(sql`
    insert into paths (space, key, holder_type, holder_id, organization_id, tickets)
    values (${space}, ${path.toLowerCase()}, ${holder.type}, ${holder.id}, ${organizationId}, ${[ticket]})
    on conflict (space, key) do update set tickets = paths.tickets || excluded.tickets
    where (paths.holder_type, paths.holder_id) = (excluded.holder_type, excluded.holder_id)`);
  return claimed > 0;
}

/** Releases the claim that a ticket identifies. A path becomes free once it has no tickets left. */
export async function release(tx: Queries, ticket: string): Promise<void> {
  const path = await tx.first<{ space: string; key: string }>(sql`
    update paths set tickets = array_remove(tickets, ${ticket}::uuid)
    where tickets @> array[${ticket}::uuid] returning space, key`);
  if (!path) return;
  await tx.run(
    sql`delete from paths where space = ${path.space} and key = ${path.key} and tickets = '{}'`,
  );
}

export async function releaseAllOfOrganization(tx: Queries, organizationId: number): Promise<void> {
  await tx.run(sql`delete from paths where organization_id = ${organizationId}`);
}

/**
 * Assigns the paths of transferred groups to their new organization, so that purging the old
 * organization does not free those paths.
 */
export async function reassignGroups(
  tx: Queries,
  groupIds: number[],
  from: number,
  to: number,
): Promise<void> {
  await tx.run(sql`
    update paths set organization_id = ${to}
    where organization_id = ${from} and holder_type = 'group' and holder_id = any (${groupIds})`);
}

export function findTaken(tx: Queries, space: PathSpace, paths: string[]): Promise<string[]> {
  const keys = paths.map((path) => path.toLowerCase());
  return tx.column(sql`select key from paths where space = ${space} and key = any (${keys})`);
}
