import { assertValid, type NodeKind } from '@canopy/contracts';
import { searchable, type Transaction, type Values } from '@canopy/database';
import { fullPathProblem, MAX_ANCESTORS, visibilitiesAbove } from '@canopy/policy';
import * as nodes from '../stores/nodes.store';
import * as redirects from '../stores/redirects.store';
import { nodeEvent } from '../views/node-events';

export function searchTextOf(node: {
  kind: NodeKind;
  name: string;
  path: string;
  description?: string | null;
}): string {
  return searchable(node.name, node.path, (node.kind === 'project' && node.description) || '');
}

/**
 * Checks that a node and its descendants stay within the limits on nesting depth and path length.
 */
export function assertFits(
  kind: NodeKind,
  position: nodes.Position,
  extent: nodes.Extent = { levels: 0, extraPathLength: 0 },
): void {
  const ancestors = position.lineage.length - 1 + extent.levels;
  assertValid({
    parent_id: kind === 'group' && ancestors > MAX_ANCESTORS && 'has too deep level of nesting',
    path: fullPathProblem(position.fullPath.length + extent.extraPathLength),
  });
}

/**
 * Writes a node's new parent, name, path or visibility, and updates its descendants to match.
 * Renames, moves, scheduled deletions and restores all use this function, so that no other code has
 * to keep lineages and full paths consistent.
 */
export async function reshape(
  tx: Transaction,
  before: nodes.NodeRow,
  verb: Parameters<typeof nodeEvent>[0],
  values: nodes.Position & Values & { description?: string | null },
): Promise<nodes.NodeRow> {
  if (values.fullPath.toLowerCase() !== before.fullPath.toLowerCase()) {
    await redirects.removeAtAndBelow(tx, values.fullPath);
    await redirects.createForSubtree(tx, before);
  }
  const { description = before.description } = values;
  const search = searchTextOf({ ...values, kind: before.kind, description });
  const after = await nodes.update(tx, before.id, { ...values, search });
  tx.emit(nodeEvent(verb, { before, after }));
  if (before.kind === 'project') return after;

  for (const node of await nodes.updateDescendants(
    tx,
    before,
    after,
    visibilitiesAbove(after.visibility),
  )) {
    const { oldFullPath: fullPath, oldVisibility: visibility } = node;
    if (fullPath === node.fullPath && visibility === node.visibility) continue;
    tx.emit(nodeEvent('updated', { before: { ...node, fullPath, visibility }, after: node }));
  }
  return after;
}
