import { Handles } from '@canopy/bus';
import {
  assertValid,
  findTakenChildPaths,
  invalid,
  readNode,
  readNodeAvatar,
  summarizeNodes,
  updateNode,
  type AccessFacts,
  type Answer,
  type Input,
  type NodeFields,
  type Scope,
  type Visibility,
} from '@canopy/contracts';
import { avatarDigest, Database, readAvatar, saveAvatar, type Transaction } from '@canopy/database';
import { exceeds, nodeNameProblem, nodePathProblem, visibilitiesAbove } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { assertCan, authorize, factsOf } from '../access/authorize';
import { viewerOf } from '../access/viewer';
import { lockTopLevelGroup, lockTreeExclusive } from '../rules/locks';
import { assertFits, reshape } from '../rules/reshape';
import { applySettingFields } from '../rules/settings';
import {
  assertMayBeTopLevel,
  assertUnmoved,
  releasePathOf,
  TopLevelPaths,
} from '../rules/top-level-paths';
import { VisibilityLimit } from '../rules/visibility';
import * as nodes from '../stores/nodes.store';
import { viewOf } from '../views/node-views';

function assertRenamable(
  node: nodes.NodeRow,
  parentPath: string | null,
  { name, path }: NodeFields,
): void {
  const kind = node.kind === 'project' ? 'project' : 'group';
  const frozen = node.markedForDeletionAt && 'cannot be changed while deletion is scheduled';
  assertValid({
    name: name !== undefined && name !== node.name && (frozen ?? nodeNameProblem(kind, name)),
    path:
      path !== undefined &&
      path !== node.path &&
      (frozen ?? nodePathProblem(kind, path, parentPath)),
  });
}

async function assertVisibilityChange(
  tx: Transaction,
  node: nodes.NodeRow,
  facts: AccessFacts,
  visibility: Visibility,
): Promise<void> {
  assertCan(tx, 'change_visibility_level', facts);
  if (exceeds(visibility, node.visibility)) {
    (await VisibilityLimit.inside(tx, await factsOf(tx, node.parentId), facts)).assert(visibility);
  } else if (await nodes.hasVisibleBelow(tx, node, visibilitiesAbove(visibility))) {
    throw invalid(
      'visibility_level',
      `${visibility} is not allowed since there are subgroups or projects with higher visibility`,
    );
  }
}

@Controller()
export class NodesHandlers {
  constructor(
    private readonly database: Database,
    private readonly topLevelPaths: TopLevelPaths,
  ) {}

  @Handles(readNode)
  read(scope: Scope, { nodeId }: Input<typeof readNode>): Answer<typeof readNode> {
    return this.database.read(scope, (tx) => viewOf(tx, { id: nodeId }));
  }

  @Handles(readNodeAvatar)
  avatar(scope: Scope, { nodeId }: Input<typeof readNodeAvatar>): Answer<typeof readNodeAvatar> {
    return this.database.within(scope, async (tx) =>
      readAvatar(tx, nodeId, (await nodes.get(tx, nodeId)).avatar),
    );
  }

  @Handles(summarizeNodes)
  summarize(scope: Scope, ids: Input<typeof summarizeNodes>): Answer<typeof summarizeNodes> {
    return this.database.read(scope, (tx) => nodes.summarize(tx, ids));
  }

  @Handles(findTakenChildPaths)
  takenPaths(
    scope: Scope,
    { nodeId, paths }: Input<typeof findTakenChildPaths>,
  ): Answer<typeof findTakenChildPaths> {
    return this.database.within(scope, async (tx) => {
      // Only the paths of children that the actor can see are reported. That is enough, because
      // anyone who may create a child in a group has a role there, and so sees all of its children.
      const viewer = await viewerOf(tx, scope.actor);
      return nodes.findTakenPaths(tx, await nodes.get(tx, nodeId), paths, viewer);
    });
  }

  @Handles(updateNode)
  async update(
    scope: Scope,
    { nodeId, changes }: Input<typeof updateNode>,
  ): Answer<typeof updateNode> {
    const earlier = await this.database.within(scope, (tx) => nodes.get(tx, nodeId));
    const { path = earlier.path } = changes;
    const claims = earlier.parentId === null && path !== earlier.path;
    if (claims) {
      assertRenamable(earlier, null, changes);
      assertMayBeTopLevel(scope, path);
    }

    return this.topLevelPaths.within(
      scope,
      claims ? { groupId: nodeId, path } : null,
      async (tx, pathTicket) => {
        await (earlier.kind === 'project' ? lockTopLevelGroup(tx, nodeId) : lockTreeExclusive(tx));
        const node = await nodes.get(tx, nodeId);
        if (node.kind === 'group' && changes.path !== undefined) assertUnmoved(earlier, node);
        if (pathTicket) releasePathOf(tx, node);
        return viewOf(tx, await edit(tx, node, changes, pathTicket));
      },
    );
  }
}

async function edit(
  tx: Transaction,
  node: nodes.NodeRow,
  changes: NodeFields,
  pathTicket?: string,
): Promise<nodes.NodeRow> {
  const {
    name = node.name,
    path = node.path,
    visibility = node.visibility,
    description,
    topics,
    avatar,
  } = changes;
  const facts = await authorize(tx, node.id, { group: 'admin_group', project: 'admin_project' });
  if (node.kind === 'project' && (changes.name !== undefined || path !== node.path)) {
    assertCan(tx, 'rename_project', facts);
  }
  if (visibility !== node.visibility) await assertVisibilityChange(tx, node, facts, visibility);

  const parent = await nodes.parentOf(tx, node);
  const position = nodes.positionOf(node.id, parent, { name, path });
  assertRenamable(node, parent?.fullPath ?? null, changes);
  if (path !== node.path) assertFits(node.kind, position, await nodes.extentBelow(tx, node));

  const edited = await reshape(tx, node, 'updated', {
    ...position,
    ...{ visibility, description, topics, pathTicket },
    avatar: avatarDigest(avatar),
    features: { ...node.features, ...changes.features },
    attributes: { ...node.attributes, ...changes.attributes },
  });
  await saveAvatar(tx, node.id, avatar);
  await applySettingFields(tx, edited, changes.settings);
  return edited;
}
