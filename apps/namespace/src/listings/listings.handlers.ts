import { Handles } from '@canopy/bus';
import {
  countContents,
  listNodes,
  readStatistics,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, idsOf, type Reader } from '@canopy/database';
import { can } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { actorFacts } from '../access/authorize';
import { viewerOf } from '../access/viewer';
import * as listings from '../stores/listings.store';
import * as nodes from '../stores/nodes.store';
import { countUsersSeenBy } from '../stores/user-lists.store';
import { viewsOf } from '../views/node-views';

/** Returns the ids of those candidate groups into which the policy lets the actor move the node. */
async function keepAccepting(
  tx: Reader,
  node: nodes.NodeRow,
  groupIds: number[],
): Promise<number[]> {
  const facts = await actorFacts(tx, groupIds);
  const ability = node.kind === 'project' ? 'transfer_projects' : 'create_subgroup';
  return facts.flatMap((each) =>
    each?.node && can(tx.scope.actor, ability, each) ? each.node.id : [],
  );
}

@Controller()
export class ListingsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(listNodes)
  list(scope: Scope, input: Input<typeof listNodes>): Answer<typeof listNodes> {
    return this.database.read(scope, async (tx) => {
      const viewer = await viewerOf(tx, scope.actor);
      let matches = listings.matching(viewer, input);

      if (input.relativeTo) {
        const { nodeId, relations, minShareLevel } = input.relativeTo;
        const node = await nodes.get(tx, nodeId);
        matches = listings.narrowToRelated(matches, node, relations, minShareLevel);
        if (relations.includes('destinations')) {
          const managed = await listings.findManagedGroupIds(tx, viewer, matches);
          matches = listings.withIds(await keepAccepting(tx, node, managed));
        }
      }
      const page = await listings.list(tx, viewer, matches, input);
      // The API shows the shares of each project in a list, but not those of each group.
      const withShares = input.kinds.includes('project');
      return { ...page, items: await viewsOf(tx, idsOf(page.items), { withShares }) };
    });
  }

  @Handles(countContents)
  contents(scope: Scope, ids: Input<typeof countContents>): Answer<typeof countContents> {
    return this.database.within(scope, (tx) => listings.countContents(tx, ids));
  }

  @Handles(readStatistics)
  statistics(scope: Scope): Answer<typeof readStatistics> {
    return this.database.within(scope, async (tx) => {
      const viewer = await viewerOf(tx, scope.actor);
      return {
        groups: await listings.countVisible(tx, viewer, 'group'),
        projects: await listings.countVisible(tx, viewer, 'project'),
        users: await countUsersSeenBy(tx, viewer),
      };
    });
  }
}
