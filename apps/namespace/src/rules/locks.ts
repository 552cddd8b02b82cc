import { LOCKS, type Queries, takeLock, takeSharedLock } from '@canopy/database';
import * as nodes from '../stores/nodes.store';

/*
 * Every write begins with one of these, and takes no other. They are held until the commit.
 */

/** For changes to the shape of the tree or to what flows down it. Waits for all other writers. */
export async function lockTreeExclusive(tx: Queries): Promise<void> {
  await takeLock(tx, LOCKS.tree);
}

/** For writes that rely on the tree keeping its shape. Any number can go on at once. */
export async function lockTreeShared(tx: Queries): Promise<void> {
  await takeSharedLock(tx, LOCKS.tree);
}

/**
 * For changes to members and shares. They take turns within each top-level group, so that two
 * Owners leaving at once do not each count the other.
 */
export async function lockTopLevelGroup(tx: Queries, nodeId: number): Promise<nodes.NodeRow> {
  await lockTreeShared(tx);
  await takeLock(tx, LOCKS.topLevelGroup(nodes.topLevelIdOf(nodeId)));
  return nodes.get(tx, nodeId);
}
