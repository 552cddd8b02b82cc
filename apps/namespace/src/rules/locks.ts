import { notFound } from '@canopy/contracts';
import { byId, only, LOCKS, type Queries, takeLock, takeSharedLock } from '@canopy/database';
import * as nodes from '../stores/nodes.store';

/*
 * A write to an organization's tree begins by taking one of the locks in this file, and holds it
 * until the transaction ends. Reads take none of them.
 */

/**
 * Locks the organization's tree against all other writers. Take this lock to change the tree's
 * shape, or anything that nodes inherit, such as settings.
 */
export async function lockTreeExclusive(tx: Queries): Promise<void> {
  await takeLock(tx, LOCKS.tree);
}

/** Keeps the organization's tree from changing shape. Any number of writers can share this lock. */
export async function lockTreeShared(tx: Queries): Promise<void> {
  await takeSharedLock(tx, LOCKS.tree);
}

/**
 * Takes the shared tree lock and the lock of the node's top-level group, and returns the node.
 * Changes to members, shares and projects then run one at a time within that group, so that two
 * Owners who leave at once cannot each count on the other to remain.
 */
export async function lockTopLevelGroup(tx: Queries, nodeId: number): Promise<nodes.NodeRow> {
  return only(await lockTopLevelGroups(tx, [nodeId]));
}

/** Does the work of `lockTopLevelGroup` for several nodes, and returns them in order. */
export async function lockTopLevelGroups(tx: Queries, nodeIds: number[]): Promise<nodes.NodeRow[]> {
  // These statements are sent together, and PostgreSQL runs them in this order.
  const [, , found] = await Promise.all([
    lockTreeShared(tx),
    nodes.lockTopLevelsOf(tx, nodeIds),
    nodes.findMany(tx, nodeIds),
  ]);
  const known = byId(found);
  return nodeIds.map((id) => {
    const node = known.get(id);
    if (!node) throw notFound();
    return node;
  });
}
