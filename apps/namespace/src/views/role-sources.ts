import type { RoleSource } from '@canopy/contracts';
import type { Reader } from '@canopy/database';
import { visibleGroupIds } from '../access/authorize';
import type { GrantPath } from '../stores/access-facts.store';
import * as nodes from '../stores/nodes.store';

function groupOf({ memberOf, invitedGroupId }: GrantPath): number {
  return invitedGroupId ?? memberOf;
}

/**
 * Returns a function that says whether a grant is direct, inherited or shared, and from which group
 * it comes. A group that the actor cannot see is not named.
 */
export async function sourcesOf(
  tx: Reader,
  grants: GrantPath[],
): Promise<(nodeId: number, grant: GrantPath) => RoleSource> {
  const ids = [...new Set(grants.map(groupOf))];
  const [visibleIds, groups] = await Promise.all([
    visibleGroupIds(tx, ids),
    nodes.summarize(tx, ids),
  ]);
  const seen = groups.filter(({ id }) => visibleIds.has(id));
  return (nodeId, grant) => {
    const shared = (grant.sharedGroupId ?? grant.invitedGroupId) !== null;
    if (!shared && grant.memberOf === nodeId) return { type: 'direct', group: null };
    const group = seen.find(({ id }) => id === groupOf(grant)) ?? null;
    return { type: shared ? 'shared' : 'inherited', group };
  };
}
