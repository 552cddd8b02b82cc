import { actorOf, forbidden } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { hasGained } from '@canopy/policy';
import * as shares from '../stores/shares.store';
import { actorFacts } from './authorize';

/**
 * Runs a change to a group or project, and refuses the change if it has raised or extended the
 * actor's own access. Comparing the actor's access before and after catches a gain from any cause,
 * whether a membership, a share or a move.
 */
export async function withoutOwnGain<Result>(
  tx: Transaction,
  nodeId: number,
  change: () => Promise<Result>,
): Promise<Result> {
  const actor = actorOf(tx.scope);
  // Becoming a direct member of a group also gives a role in the groups that are shared with it.
  const affected = [nodeId, ...(await shares.findGroupsSharedWith(tx, nodeId))];
  const before = await actorFacts(tx, affected);
  const result = await change();
  for (const [at, after] of (await actorFacts(tx, affected)).entries()) {
    const earlier = before[at];
    if (earlier && after && hasGained(actor, earlier, after))
      throw forbidden(
        'You cannot raise or extend your own access. Ask someone else who manages it',
      );
  }
  return result;
}

/**
 * Runs a change to the memberships of different people. If one of those people is the actor, the
 * change is refused when it raises or extends the actor's access.
 */
export function withoutOwnGainAsMember<Result>(
  tx: Transaction,
  memberships: { nodeId: number; userId: number }[],
  change: () => Promise<Result>,
): Promise<Result> {
  const own = memberships.find(({ userId }) => userId === tx.scope.actor?.id);
  return own ? withoutOwnGain(tx, own.nodeId, change) : change();
}
