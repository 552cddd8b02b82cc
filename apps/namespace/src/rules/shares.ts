import type { NodeRow } from '../stores/nodes.store';

/** Whether a top-level group lets its groups and projects invite only groups from its own tree. */
export function keepsSharesInside(root: NodeRow): boolean {
  return root.attributes['prevent_sharing_groups_outside_hierarchy'] === true;
}
