import type { NodeRow } from '../stores/nodes.store';

/**
 * Returns whether a top-level group forbids sharing itself and its descendants with groups outside
 * its own hierarchy.
 */
export function keepsSharesInside(root: NodeRow): boolean {
  return root.attributes['prevent_sharing_groups_outside_hierarchy'] === true;
}
