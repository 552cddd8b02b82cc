import type { Invitation } from '@canopy/contracts';
import { sql, type Queries, type Sql } from '@canopy/database';
import { subtreeIds, type NodeRow } from './nodes.store';

/**
 * Says where a person's membership has changed: at one group or project (null stands for the
 * organization), within a whole subtree, or everywhere in the organization.
 */
export type Levels = { at: number | null } | { within: NodeRow } | 'everywhere';

function among(levels: Levels): Sql {
  // Skip the nodes that are frozen for a transfer. Writing to them would fail, and would delay the
  // removal of a User.
  if (levels === 'everywhere') return sql`not exists (select from held_nodes where id = node_id)`;
  if ('within' in levels) return sql`node_id in (${subtreeIds(levels.within)})`;
  return levels.at === null ? sql`node_id is null` : sql`node_id = ${levels.at}`;
}

/**
 * Records that some people's memberships have changed, at each of the given levels that has any
 * pending invitation. Returns false if none of the levels has one.
 */
export async function record(tx: Queries, userIds: number[], levels: Levels): Promise<boolean> {
  const recorded = await tx.run(sql`
    insert into membership_changes (node_id, user_id, changed_at)
    select node_id, user_id, clock_timestamp()
    from (select distinct node_id from invitations where ${among(levels)}) as invited, unnest(${userIds}::bigint[]) as user_id
    on conflict (organization_id, node_id, user_id) do update set changed_at = excluded.changed_at`);
  return recorded > 0;
}

/**
 * Builds the condition on `invitations` that a person's membership of the invitation's group,
 * project or organization has changed since the invitation was sent.
 */
export function supersededFor(userId: number): Sql {
  return sql`exists (
    select from membership_changes c
    where c.user_id = ${userId} and c.node_id is not distinct from invitations.node_id
      and c.changed_at >= invitations.created_at)`;
}

export function hasChangedSince(
  tx: Queries,
  userId: number,
  { nodeId, createdAt }: Invitation,
): Promise<boolean> {
  return tx.value(sql`
    select exists (
      select from membership_changes
      where ${among({ at: nodeId })} and user_id = ${userId} and changed_at >= ${createdAt})`);
}

/**
 * Deletes the records of membership changes that are older than 90 days. No invitation lasts longer
 * than that, so those records can no longer void one.
 */
export async function removeOld(tx: Queries): Promise<void> {
  await tx.run(sql`
    delete from membership_changes where changed_at < now() - interval '90 days' and ${among('everywhere')}`);
}
