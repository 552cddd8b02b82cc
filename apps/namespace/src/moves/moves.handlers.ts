import { Handles } from '@canopy/bus';
import {
  actorOf,
  assertValid,
  hasCode,
  moveNode,
  notFound,
  refused,
  type AccessFacts,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { can, NO_ACCESS, nodePathProblem } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { actorAccessLevel, authorize, factsIfVisible } from '../access/authorize';
import { withoutOwnGain } from '../access/own-access';
import { lockTreeExclusive } from '../rules/locks';
import { makeOwner } from '../rules/members';
import { admitPersonalProject } from '../rules/personal-namespaces';
import { assertFits, reshape } from '../rules/reshape';
import { recountSeats } from '../rules/seats';
import { applyBindingSettings } from '../rules/settings';
import { keepsSharesInside } from '../rules/shares';
import {
  assertMayBeTopLevel,
  assertUnmoved,
  releasePathOf,
  TopLevelPaths,
} from '../rules/top-level-paths';
import { VisibilityLimit } from '../rules/visibility';
import * as members from '../stores/members.store';
import * as nodes from '../stores/nodes.store';
import * as shares from '../stores/shares.store';
import { viewOf } from '../views/node-views';

interface Destination {
  /** The new parent, or null if a group is moving to the top level. */
  readonly parent: nodes.NodeRow | null;
  readonly facts: AccessFacts;
}

const GROUP_PATH_TAKEN =
  'Transfer failed: The parent group already has a subgroup or a project with the same path.';

async function groupDestination(
  tx: Transaction,
  group: nodes.NodeRow,
  parentId: number | null,
): Promise<Destination> {
  const facts = await factsIfVisible(tx, parentId);
  if (!facts || (facts.node && facts.node.kind !== 'group')) throw notFound('Group');
  const parent = parentId === null ? null : await nodes.get(tx, parentId);

  if (parentId === group.parentId) {
    throw refused(
      `Transfer failed: Group is already ${parent ? 'associated to the parent group' : 'a root group'}.`,
    );
  }
  if (parent?.lineage.includes(group.id)) {
    throw refused('Transfer failed: Cannot transfer group to itself or to one of its subgroups.');
  }
  if (!can(tx.scope.actor, parent ? 'create_subgroup' : 'create_group', facts)) {
    throw refused("Transfer failed: You don't have enough permissions.");
  }
  return { parent, facts };
}

async function projectDestination(
  tx: Transaction,
  project: nodes.NodeRow,
  parentId: number | null,
): Promise<Destination> {
  const facts = parentId === null ? null : await factsIfVisible(tx, parentId);
  if (!facts?.node || facts.node.kind === 'project' || actorAccessLevel(tx, facts) === NO_ACCESS) {
    throw notFound('Namespace');
  }
  if (parentId === project.parentId) throw refused('Project is already in this namespace.');
  if (facts.node.kind === 'group' && !can(tx.scope.actor, 'transfer_projects', facts)) {
    throw refused("You don't have permission to transfer projects into that namespace.");
  }
  return { parent: await nodes.get(tx, facts.node.id), facts };
}

async function assertRoomFor(
  tx: Transaction,
  node: nodes.NodeRow,
  parent: nodes.NodeRow | null,
): Promise<void> {
  const position = nodes.positionOf(node.id, parent, node);
  if (await nodes.isOccupied(tx, node, position)) {
    throw refused(
      node.kind === 'group'
        ? GROUP_PATH_TAKEN
        : 'Project with same name or path in target namespace already exists',
    );
  }
  try {
    const kind = node.kind === 'project' ? 'project' : 'group';
    assertValid({ path: nodePathProblem(kind, node.path, parent?.fullPath ?? null) });
    if (!parent) assertMayBeTopLevel(tx.scope, node.path);
    assertFits(kind, position, await nodes.extentBelow(tx, node));
  } catch (error) {
    throw hasCode(error, 'invalid') ? refused(`Transfer failed: ${error.message}`) : error;
  }

  const root = parent && (await nodes.rootOf(tx, parent));
  const oldRoot = await nodes.rootOf(tx, node);
  const entersClosed = root && keepsSharesInside(root) && (await shares.wouldLeave(tx, node, root));
  const leavesClosed =
    root?.id !== oldRoot.id &&
    keepsSharesInside(oldRoot) &&
    (await shares.isInvitedFrom(tx, node, oldRoot));
  if (entersClosed || leavesClosed) {
    throw refused(
      'Transfer failed: A share would cross the edge of a hierarchy that does not allow that.',
    );
  }
}

@Controller()
export class MovesHandlers {
  constructor(
    private readonly database: Database,
    private readonly topLevelPaths: TopLevelPaths,
  ) {}

  @Handles(moveNode)
  async move(scope: Scope, { nodeId, parentId }: Input<typeof moveNode>): Answer<typeof moveNode> {
    const earlier = await this.database.within(scope, (tx) => nodes.get(tx, nodeId));
    const claims = earlier.kind === 'group' && parentId === null;

    return this.topLevelPaths
      .within(
        scope,
        claims ? { groupId: nodeId, path: earlier.path } : null,
        async (tx, pathTicket) => {
          // The tree lock is exclusive here, because two groups that are moved into each other at
          // once could otherwise both pass the check against cycles.
          await lockTreeExclusive(tx);
          const node = await nodes.get(tx, nodeId);
          if (claims) assertUnmoved(earlier, node);
          return viewOf(
            tx,
            await withoutOwnGain(tx, nodeId, () => move(tx, node, parentId, pathTicket ?? null)),
          );
        },
      )
      .catch((error: unknown) => {
        throw hasCode(error, 'path_taken') ? refused(GROUP_PATH_TAKEN) : error;
      });
  }
}

async function move(
  tx: Transaction,
  node: nodes.NodeRow,
  parentId: number | null,
  pathTicket: string | null,
): Promise<nodes.NodeRow> {
  await authorize(tx, node.id, { group: 'change_group', project: 'change_namespace' });
  const findDestination = node.kind === 'group' ? groupDestination : projectDestination;
  const { parent, facts } = await findDestination(tx, node, parentId);
  await assertRoomFor(tx, node, parent);
  const holder = parent?.kind === 'personal' ? await admitPersonalProject(tx, parent) : null;

  const visibility = (await VisibilityLimit.inside(tx, facts)).lower(node.visibility);
  const position = nodes.positionOf(node.id, parent, node);
  const moved = await reshape(tx, node, 'transferred', { ...position, visibility, pathTicket });
  releasePathOf(tx, node);
  await applyBindingSettings(tx, moved, facts);

  // Memberships of personal projects take no seats, so moving a project into or out of a personal
  // namespace can change who is billable.
  if (node.kind === 'project')
    await recountSeats(tx, await members.findUserIdsIn(tx, moved), { capped: true });
  if (holder) await makeOwner(tx, moved, holder);
  if (!parent && !(await members.hasOwner(tx, moved)))
    await makeOwner(tx, moved, actorOf(tx.scope));
  return moved;
}
