import { sql, type Queries } from '@canopy/database';
import * as nodes from './nodes.store';

/*
 * Every write begins with one of these, and takes no other. They are held until the commit.
 */

/** For changes to the shape of the tree or to what flows down it. Waits for all other writers. */
export async function lockTree(tx: Queries): Promise<void> {
  await tx.run(sql`select pg_advisory_xact_lock(current_organization())`);
}

/** For writes that rely on the tree keeping its shape. Any number can go on at once. */
export async function steadyTree(tx: Queries): Promise<void> {
  await tx.run(sql`select pg_advisory_xact_lock_shared(current_organization())`);
}

/**
 * For changes to members and shares. They take turns within each top-level group, so that two
 * Owners leaving at once do not each count the other.
 */
export async function lockHierarchyOf(tx: Queries, nodeId: number): Promise<nodes.NodeRow> {
  await steadyTree(tx);
  // Negative, to stay apart from organizations' ids.
  await tx.run(sql`select pg_advisory_xact_lock(-lineage[1]) from nodes where id = ${nodeId}`);
  return nodes.get(tx, nodeId);
}
