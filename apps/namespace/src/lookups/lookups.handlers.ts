import { Handles } from '@canopy/bus';
import {
  findApprovers,
  findSecurityReach,
  lookUpNames,
  pageProjects,
  readPaths,
  readRoles,
  readNodeContext,
  type AccessFacts,
  type Answer,
  type Input,
  type Scope,
  type NodeContext,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { can, canSee, accessContextOf } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { actorFacts, visibleFacts } from '../access/authorize';
import { viewerOf } from '../access/viewer';
import { factsHere } from '../stores/access-facts.store';
import * as lookups from '../stores/lookups.store';
import * as nodes from '../stores/nodes.store';

async function contextsOf(
  tx: Transaction,
  rows: nodes.NodeRow[],
  facts: (AccessFacts | null)[],
): Promise<(NodeContext & { id: number })[]> {
  const above = await nodes.findMany(tx, [...new Set(rows.flatMap(({ lineage }) => lineage))]);
  const byId = new Map(above.map((node) => [node.id, node]));
  return rows.flatMap(({ id, lineage, createdAt }, at) => {
    const chain = lineage.flatMap((each) => byId.get(each) ?? []);
    return facts[at] ? { id, chain, facts: facts[at], createdAt } : [];
  });
}

/**
 * Answers other services' questions about the tree and its people. Most come from the governance
 * service, which keeps no copy of either.
 */
@Controller()
export class LookupsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(readNodeContext)
  context(scope: Scope, { nodeId }: Input<typeof readNodeContext>): Answer<typeof readNodeContext> {
    return this.database.within(scope, async (tx) => {
      const facts = await visibleFacts(tx, nodeId);
      if (nodeId === null) return { chain: [], facts, createdAt: null };
      const { lineage, createdAt } = await nodes.get(tx, nodeId);
      return { chain: await lookups.chainOf(tx, lineage), facts, createdAt };
    });
  }

  @Handles(findSecurityReach)
  reach(
    scope: Scope,
    { nodeId, includeArchived = false }: Input<typeof findSecurityReach>,
  ): Answer<typeof findSecurityReach> {
    return this.database.within(scope, async (tx) =>
      lookups.securityReach(
        tx,
        await viewerOf(tx, scope.actor),
        nodeId === null ? null : await nodes.get(tx, nodeId),
        includeArchived,
      ),
    );
  }

  @Handles(lookUpNames)
  names(scope: Scope, wanted: Input<typeof lookUpNames>): Answer<typeof lookUpNames> {
    return this.database.within(scope, async (tx) => {
      const found = await lookups.findNodes(tx, wanted);
      const facts = await actorFacts(
        tx,
        found.map(({ id }) => id),
      );
      const isSeen = facts.map((each) => each !== null && canSee(scope.actor, each));
      return {
        people: await lookups.findUsers(
          tx,
          wanted,
          wanted.seenOnly ? await viewerOf(tx, scope.actor) : null,
        ),
        nodes: found.filter((_, at) => isSeen[at]),
        hiddenIds: found.filter((_, at) => !isSeen[at]).map(({ id }) => id),
      };
    });
  }

  @Handles(readPaths)
  paths(scope: Scope, nodeIds: Input<typeof readPaths>): Answer<typeof readPaths> {
    return this.database.within(scope, (tx) => lookups.findNodes(tx, { nodeIds }));
  }

  @Handles(findApprovers)
  approvers(
    scope: Scope,
    { nodeId, groupIds }: Input<typeof findApprovers>,
  ): Answer<typeof findApprovers> {
    return this.database.within(scope, async (tx) => {
      const found = await lookups.withRoleToApprove(tx, await nodes.get(tx, nodeId), groupIds);
      // Any other obstacle to approving, such as the project being archived, applies to all
      // approvers alike. So checking the first approver against the policy is enough.
      const [facts] = await factsHere(tx, [{ nodeId, userId: found[0]?.id ?? null }]);
      return facts?.account && can(facts.account, 'approve_merge_request', facts) ? found : [];
    });
  }

  @Handles(readRoles)
  roles(scope: Scope, { userId, nodeIds }: Input<typeof readRoles>): Answer<typeof readRoles> {
    return this.database.within(scope, async (tx) => {
      const [here, ...inEach] = await factsHere(
        tx,
        [null, ...nodeIds].map((nodeId) => ({ nodeId, userId })),
      );
      const account = here?.role ? here.account : null;
      if (account?.state !== 'active') return null;
      const levels = inEach.map((facts) => (facts ? accessContextOf(account, facts).level : 0));
      return { username: account.username, levels };
    });
  }

  @Handles(pageProjects)
  projects(scope: Scope, wanted: Input<typeof pageProjects>): Answer<typeof pageProjects> {
    return this.database.within(scope, async (tx) => {
      const page = await lookups.pageProjects(tx, wanted);
      const ids = page.items.map(({ id }) => id);
      const contexts = await contextsOf(tx, page.items, await actorFacts(tx, ids));
      const owners = await lookups.countOwners(tx, ids);
      return {
        ...page,
        items: contexts.map((context) => ({ ...context, owners: owners.get(context.id) ?? 0 })),
      };
    });
  }
}
