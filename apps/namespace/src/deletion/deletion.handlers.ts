import { randomBytes } from 'node:crypto';
import { Handles } from '@canopy/bus';
import {
  hasCode,
  purgeNode,
  refused,
  restoreNode,
  scheduleDeletion,
  type Answer,
  type Input,
  type NodeView,
  type Scope,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { deletionSuffix } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { authorize } from '../access/authorize';
import { lockTreeExclusive } from '../rules/locks';
import { purgeSubtree } from '../rules/purge';
import { reshape } from '../rules/reshape';
import { assertUnmoved, releasePathOf, TopLevelPaths } from '../rules/top-level-paths';
import * as nodes from '../stores/nodes.store';
import { viewOf } from '../views/node-views';

const REMOVE = { group: 'remove_group', project: 'remove_project' } as const;

function nounOf({ kind }: nodes.NodeRow): string {
  return kind === 'project' ? 'Project' : 'Group';
}

/** Removes the suffix that was added to a node's name or path when its deletion was scheduled. */
function unsuffixed(node: nodes.NodeRow, text: string): string {
  const suffix = deletionSuffix(node.id);
  return text.endsWith(suffix) ? text.slice(0, -suffix.length) : text;
}

@Controller()
export class DeletionHandlers {
  constructor(
    private readonly database: Database,
    private readonly topLevelPaths: TopLevelPaths,
  ) {}

  @Handles(scheduleDeletion)
  schedule(
    scope: Scope,
    { nodeId }: Input<typeof scheduleDeletion>,
  ): Answer<typeof scheduleDeletion> {
    return this.database.within(scope, async (tx) => {
      await lockTreeExclusive(tx);
      const facts = await authorize(tx, nodeId, REMOVE);
      const node = await nodes.get(tx, nodeId);
      if (node.markedForDeletionAt)
        throw refused(`${nounOf(node)} has been already marked for deletion`);
      if (facts.node?.scheduledForDeletion) return null;

      // No other path may end in a deletion suffix, so the renamed path cannot collide and needs no
      // claim in the directory.
      const suffix = deletionSuffix(node.id);
      const names = { name: node.name + suffix, path: node.path + suffix };
      const position = nodes.positionOf(node.id, await nodes.parentOf(tx, node), names);
      await reshape(tx, node, 'deletion_scheduled', {
        ...position,
        ...nodes.MARKED_FOR_DELETION_NOW,
        pathTicket: null,
      });
      releasePathOf(tx, node);
      return null;
    });
  }

  @Handles(restoreNode)
  async restore(scope: Scope, { nodeId }: Input<typeof restoreNode>): Answer<typeof restoreNode> {
    const node = await this.database.within(scope, (tx) => nodes.get(tx, nodeId));
    try {
      return await this.restoreAs(scope, node, '');
    } catch (error) {
      // The node's old name or path has been taken since its deletion was scheduled, so restore the
      // node with a random ending.
      if (!hasCode(error, 'path_taken', 'invalid')) throw error;
      return this.restoreAs(scope, node, `-${randomBytes(3).toString('hex').slice(1)}`);
    }
  }

  @Handles(purgeNode)
  purge(scope: Scope, { nodeId, fullPath }: Input<typeof purgeNode>): Answer<typeof purgeNode> {
    return this.database.within(scope, async (tx) => {
      await lockTreeExclusive(tx);
      await authorize(tx, nodeId, REMOVE);
      const node = await nodes.get(tx, nodeId);
      if (!node.markedForDeletionAt)
        throw refused(`${nounOf(node)} must be marked for deletion first.`);
      if (fullPath !== node.fullPath && fullPath !== unsuffixed(node, node.fullPath)) {
        throw refused(
          `\`full_path\` is incorrect. You must enter the complete path for the ${node.kind}.`,
        );
      }
      await purgeSubtree(tx, node);
      return null;
    });
  }

  private restoreAs(scope: Scope, earlier: nodes.NodeRow, ending: string): Promise<NodeView> {
    const names = {
      name: unsuffixed(earlier, earlier.name) + ending,
      path: unsuffixed(earlier, earlier.path) + ending,
    };
    const claim = earlier.parentId === null ? { groupId: earlier.id, path: names.path } : null;

    return this.topLevelPaths.within(scope, claim, async (tx: Transaction, pathTicket) => {
      await lockTreeExclusive(tx);
      await authorize(tx, earlier.id, REMOVE);
      const node = await nodes.get(tx, earlier.id);
      if (!node.markedForDeletionAt)
        throw refused(`${nounOf(node)} has not been marked for deletion`);
      assertUnmoved(earlier, node);

      const position = nodes.positionOf(node.id, await nodes.parentOf(tx, node), names);
      return viewOf(
        tx,
        await reshape(tx, node, 'restored', { ...position, markedForDeletionAt: null, pathTicket }),
      );
    });
  }
}
