import { NodeKind, type NodeFilter, type Reach, type Visibility } from '@canopy/contracts';
import { any, sql, unionAll, type Queries, type Sql } from '@canopy/database';
import { ROLES } from '@canopy/policy';

/** What a list needs to know about one person's access to the organization as a whole. */
export interface Viewer {
  /** The person's id, or null for a Non-User, because only a User's memberships count. */
  readonly userId: number | null;
  /**
   * Whether the person acts as an Owner everywhere, as the organization's Owners and administrators
   * do.
   */
  readonly implicitOwner: boolean;
  readonly ownsOrganization: boolean;
  /** The visibilities that let the person see a group or project without having a role in it. */
  readonly admitting: Visibility[];
}

/** Selects the ids of the nodes on which the viewer has a grant, and of all their descendants. */
export function grantedNodeIds(
  { userId }: Viewer,
  minAccessLevel: number = ROLES.guest,
  kinds: NodeKind[] = NodeKind.options,
): Sql {
  return sql`select id from nodes_held_by(${userId}, ${minAccessLevel}, ${kinds})`;
}

/**
 * Builds a table of the nodes in which the viewer has a role, and of the groups above any project
 * among them. The column `is_held` is true for the first sort, and false for the second.
 */
function relatedNodes({ userId }: Viewer, kinds: NodeKind[] = NodeKind.options): Sql {
  return sql`nodes_related_to(${userId}, ${kinds})`;
}

/** Builds the condition on `nodes` that a node's visibility alone lets the viewer see it. */
function visibleWithoutRole({ admitting }: Viewer): Sql | false {
  return admitting.length > 0 && sql`kind <> 'personal' and visibility = any (${admitting})`;
}

/**
 * Builds the condition on `nodes` that the viewer reaches a node in the way that `reach` names.
 * The condition is correct only for nodes of the given `kinds`, so a query must filter by kind too.
 */
export function reachedBy(
  viewer: Viewer,
  { reach, minAccessLevel, kinds }: Pick<NodeFilter, 'reach' | 'minAccessLevel' | 'kinds'>,
): Sql {
  const { userId } = viewer;
  const ownNamespace = sql`select id from nodes where holder_id = ${userId}`;
  const related = sql`id in (select id from ${relatedNodes(viewer, kinds)})`;

  switch (reach) {
    case 'visible':
      return viewer.implicitOwner ? sql`true` : any(visibleWithoutRole(viewer), related);
    case 'related':
      return viewer.ownsOrganization ? sql`true` : related;
    case 'role':
      return viewer.ownsOrganization
        ? sql`(kind <> 'personal' or holder_id = ${userId})`
        : sql`id in (${grantedNodeIds(viewer, minAccessLevel, kinds)} union ${ownNamespace})`;
    case 'member':
      return sql`id in (${grantedNodeIds(viewer, minAccessLevel, kinds)})`;
    case 'direct':
      return sql`id in (
          select node_id from live_members
          where user_id = ${userId} and access_level >= ${minAccessLevel ?? ROLES.guest}
          union ${ownNamespace})`;
  }
}

/**
 * Returns the ids of the nodes that the viewer can see, and of those whose members they can read.
 */
export function findReach(tx: Queries, viewer: Viewer): Promise<Reach> {
  const visible = visibleWithoutRole(viewer);
  const reached = unionAll(
    sql`select id, is_held as reads_members from ${relatedNodes(viewer)}`,
    visible && sql`select id, true from nodes where ${visible}`,
  );
  return tx.one(sql`
    select coalesce(array_agg(distinct id), '{}') as seen,
      coalesce(array_agg(distinct id) filter (where reads_members), '{}') as members_read
    from (${reached}) as reached`);
}
