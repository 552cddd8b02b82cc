import { Handles } from '@canopy/bus';
import {
  createShare,
  declineShare,
  DomainError,
  notFound,
  refused,
  removeShare,
  shareEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { expiryProblem, NO_ACCESS, settingValue } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { actorAccessLevel, authorize, factsIfVisible } from '../access/authorize';
import { withoutOwnGain } from '../access/own-access';
import { lockTopLevelGroup } from '../rules/locks';
import { keepsSharesInside } from '../rules/shares';
import * as nodes from '../stores/nodes.store';
import * as shares from '../stores/shares.store';
import { viewOf } from '../views/node-views';

/**
 * Returns the group that a share is to invite. Throws the same 404 for every group that may not be
 * invited, including a group of another organization.
 */
async function invitable(
  tx: Transaction,
  node: nodes.NodeRow,
  groupId: number,
): Promise<nodes.NodeRow> {
  const facts = await factsIfVisible(tx, groupId);
  const known =
    facts?.node?.kind === 'group' &&
    (node.kind === 'group' || actorAccessLevel(tx, facts) > NO_ACCESS);
  const invited = known ? await nodes.get(tx, groupId) : null;
  const root = await nodes.rootOf(tx, node);
  if (!invited || (keepsSharesInside(root) && invited.lineage[0] !== root.id)) {
    throw new DomainError('not_found', 'Not Found');
  }
  return invited;
}

function linkProblem(
  node: nodes.NodeRow,
  invited: nodes.NodeRow,
  expiresAt?: string | null,
): string | null {
  if (invited.id === node.id) return 'A group cannot be shared with itself.';
  if (node.kind === 'project' && node.lineage.includes(invited.id)) {
    return 'Project cannot be shared with the group it is in or one of its ancestors.';
  }
  const expiry = expiryProblem(expiresAt);
  return expiry && `Expires at ${expiry}`;
}

async function end(tx: Transaction, nodeId: number, groupId: number): Promise<null> {
  const before = await shares.remove(tx, nodeId, groupId);
  if (!before) throw notFound('Group Link');
  tx.emit(shareEvents.removed({ before }));
  return null;
}

@Controller()
export class SharesHandlers {
  constructor(private readonly database: Database) {}

  @Handles(createShare)
  create(
    scope: Scope,
    { nodeId, groupId, ...terms }: Input<typeof createShare>,
  ): Answer<typeof createShare> {
    return this.database.within(scope, async (tx) => {
      const node = await lockTopLevelGroup(tx, nodeId);
      const facts = await authorize(tx, nodeId, 'create_group_link');
      if (node.kind === 'project' && settingValue(facts.settings, 'share_with_group_lock')) {
        throw refused('The project sharing with group is disabled');
      }
      const problem = linkProblem(node, await invitable(tx, node, groupId), terms.expiresAt);
      if (problem) throw new DomainError('conflict', problem);

      tx.emit(
        (await shares.removeExpired(tx, nodeId)).map((before) => shareEvents.expired({ before })),
      );
      const share = await withoutOwnGain(tx, nodeId, () => shares.insert(tx, node, groupId, terms));
      if (!share)
        throw new DomainError('conflict', `The ${node.kind} is already shared with this group`);
      tx.emit(shareEvents.created({ after: share }));
      return { share, node: await viewOf(tx, node) };
    });
  }

  @Handles(removeShare)
  remove(scope: Scope, { nodeId, groupId }: Input<typeof removeShare>): Answer<typeof removeShare> {
    return this.database.within(scope, async (tx) => {
      await lockTopLevelGroup(tx, nodeId);
      await authorize(tx, nodeId, 'delete_group_link');
      return end(tx, nodeId, groupId);
    });
  }

  @Handles(declineShare)
  decline(
    scope: Scope,
    { groupId, projectId }: Input<typeof declineShare>,
  ): Answer<typeof declineShare> {
    return this.database.within(scope, async (tx) => {
      await lockTopLevelGroup(tx, groupId);
      await authorize(tx, groupId, 'delete_group_link');
      if ((await nodes.find(tx, projectId))?.kind !== 'project') throw notFound('Group Link');
      return end(tx, projectId, groupId);
    });
  }
}
