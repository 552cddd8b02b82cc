import { Handles } from '@canopy/bus';
import {
  countContents,
  listNodes,
  readStatistics,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { all, any, countUpTo, Database, sql, type Sql, type Transaction } from '@canopy/database';
import { can, ROLES } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { actorFacts } from '../access/authorize';
import { Viewer } from '../access/viewer';
import * as nodes from '../stores/nodes.store';
import { viewsOf } from '../views/node-views';
import { usersSeenBy } from '../stores/user-lists.store';
import * as listings from '../stores/listings.store';

/** Narrows groups to those that would take the node, by asking the policy about each. */
async function accepting(
  tx: Transaction,
  viewer: Viewer,
  node: nodes.NodeRow,
  groups: Sql,
): Promise<Sql> {
  const managed =
    !viewer.implicitOwner &&
    viewer.reaches({ reach: 'member', minAccessLevel: ROLES.maintainer, kinds: ['group'] });
  const ids = await tx.column<number>(sql`select id from nodes where ${all(groups, managed)}`);
  const facts = await actorFacts(tx, ids);
  const ability = node.kind === 'project' ? 'transfer_projects' : 'create_subgroup';
  const accepted = facts.flatMap((each) =>
    each?.node && can(tx.scope.actor, ability, each) ? each.node.id : [],
  );
  return sql`id = any (${accepted})`;
}

@Controller()
export class ListingsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(listNodes)
  list(scope: Scope, input: Input<typeof listNodes>): Answer<typeof listNodes> {
    return this.database.within(scope, async (tx) => {
      const viewer = await Viewer.of(tx, scope.actor);
      let matches = listings.matching(viewer, input);

      if (input.relativeTo) {
        const { nodeId, relations } = input.relativeTo;
        const node = await nodes.get(tx, nodeId);
        matches = all(
          matches,
          any(...relations.map((relation) => listings.relatedTo(node, relation))),
        );
        if (relations.includes('destinations'))
          matches = await accepting(tx, viewer, node, matches);
      }
      const page = await listings.list(tx, viewer, matches, input);
      return { ...page, items: await viewsOf(tx, page.items) };
    });
  }

  @Handles(countContents)
  contents(scope: Scope, ids: Input<typeof countContents>): Answer<typeof countContents> {
    return this.database.within(scope, (tx) => listings.countContents(tx, ids));
  }

  @Handles(readStatistics)
  statistics(scope: Scope): Answer<typeof readStatistics> {
    return this.database.within(scope, async (tx) => {
      const viewer = await Viewer.of(tx, scope.actor);
      const count = (kind: 'group' | 'project'): Promise<number> =>
        countUpTo(
          tx,
          sql`select from nodes where ${listings.matching(viewer, { kinds: [kind], reach: 'visible' })}`,
          null,
        );
      return {
        groups: await count('group'),
        projects: await count('project'),
        users: await countUpTo(tx, sql`select from people where ${usersSeenBy(viewer)}`, null),
      };
    });
  }
}
