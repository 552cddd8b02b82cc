import { shareEvents } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import * as members from '../stores/members.store';
import * as nodes from '../stores/nodes.store';
import * as shares from '../stores/shares.store';
import { nodeEvent } from '../views/node-events';
import { forgetInGovernance } from './governance-cleanup';
import { recountSeats } from './seats';
import { releasePathOf } from './top-level-paths';

/** Permanently deletes a node and its descendants. The caller must hold the exclusive tree lock. */
export async function purgeSubtree(tx: Transaction, node: nodes.NodeRow): Promise<void> {
  const lost = await shares.removeThoseInviting(tx, node);
  tx.emit(lost.map((before) => shareEvents.removed({ before })));
  const userIds = await members.findUserIdsIn(tx, node);
  const deleted = await nodes.deleteSubtree(tx, node);
  tx.emit(deleted.flatMap((before) => nodeEvent('deleted', { before })));
  const ids = deleted.filter(({ kind }) => kind !== 'personal').map(({ id }) => id);
  if (ids.length > 0) tx.followUp(forgetInGovernance, ids);
  await recountSeats(tx, userIds);
  releasePathOf(tx, node);
}
