import { Handles } from '@canopy/bus';
import {
  actorOf,
  assertValid,
  createGroup,
  createProject,
  invalid,
  type Answer,
  type Input,
  type NodeFields,
  type Scope,
} from '@canopy/contracts';
import {
  avatarDigest,
  Database,
  saveAvatar,
  type Transaction,
  type Values,
} from '@canopy/database';
import {
  can,
  endOfRole,
  nodeNameProblem,
  nodePathProblem,
  pathFromName,
  settingValue,
} from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { authorize, factsIfVisible } from '../access/authorize';
import { lockTopLevelGroup, lockTreeShared } from '../rules/locks';
import { makeOwner } from '../rules/members';
import { admitPersonalProject } from '../rules/personal-namespaces';
import { assertFits, searchTextOf } from '../rules/reshape';
import { applySettingFields } from '../rules/settings';
import { assertMayBeTopLevel, TopLevelPaths } from '../rules/top-level-paths';
import { VisibilityLimit } from '../rules/visibility';
import * as nodes from '../stores/nodes.store';
import * as redirects from '../stores/redirects.store';
import { nodeEvent } from '../views/node-events';
import { viewOf } from '../views/node-views';

interface Draft extends NodeFields {
  readonly kind: 'group' | 'project';
  readonly name: string;
  readonly path: string;
}

function assertWellFormed({ kind, name, path }: Draft, parentPath: string | null): void {
  assertValid({ name: nodeNameProblem(kind, name), path: nodePathProblem(kind, path, parentPath) });
}

async function insert(
  tx: Transaction,
  id: number,
  parent: nodes.NodeRow | null,
  draft: Draft,
  decided: Values,
): Promise<nodes.NodeRow> {
  const { kind, description, topics, features, attributes, avatar } = draft;
  const position = nodes.positionOf(id, parent, draft);
  assertWellFormed(draft, parent?.fullPath ?? null);
  assertFits(kind, position);

  const node = await nodes.insert(tx, {
    ...{ id, kind, description, topics, features, attributes },
    ...position,
    ...decided,
    avatar: avatarDigest(avatar),
    search: searchTextOf(draft),
    creatorId: actorOf(tx.scope).id,
  });
  await redirects.removeAtAndBelow(tx, node.fullPath);
  await saveAvatar(tx, id, avatar);
  tx.emit(nodeEvent('created', { after: node }));
  await applySettingFields(tx, node, draft.settings);
  return node;
}

@Controller()
export class CreationHandlers {
  constructor(
    private readonly database: Database,
    private readonly topLevelPaths: TopLevelPaths,
  ) {}

  @Handles(createGroup)
  async group(
    scope: Scope,
    { parentId, ...fields }: Input<typeof createGroup>,
  ): Answer<typeof createGroup> {
    const draft: Draft = { ...fields, kind: 'group' };
    if (parentId === null) {
      assertWellFormed(draft, null);
      assertMayBeTopLevel(scope, draft.path);
    }
    const id = await nodes.nextId(this.database.unscoped);
    const claim = parentId === null ? { groupId: id, path: draft.path } : null;

    return this.topLevelPaths.within(scope, claim, async (tx, pathTicket) => {
      // The creator of a subgroup becomes its member. Locking the top-level group makes a
      // concurrent removal of the creator from the parent either come first, or see and remove that
      // membership.
      await (parentId === null ? lockTreeShared(tx) : lockTopLevelGroup(tx, parentId));
      const container = await authorize(
        tx,
        parentId,
        parentId === null ? 'create_group' : 'create_subgroup',
      );
      const parent = parentId === null ? null : await nodes.get(tx, parentId);
      const limit = await VisibilityLimit.inside(tx, container);
      const visibility = draft.visibility
        ? limit.assert(draft.visibility)
        : limit.lower(settingValue(container.settings, 'default_group_visibility'));

      const group = await insert(tx, id, parent, draft, { visibility, pathTicket });
      // The creator's ownership of a subgroup expires together with their role in the parent, so
      // that creating a subgroup cannot extend their access.
      const expiresAt = parent && endOfRole(actorOf(scope), container);
      await makeOwner(tx, group, actorOf(scope), expiresAt);
      return viewOf(tx, group);
    });
  }

  @Handles(createProject)
  project(
    scope: Scope,
    { parentId, ...fields }: Input<typeof createProject>,
  ): Answer<typeof createProject> {
    const name = fields.name ?? fields.path ?? '';
    const draft: Draft = {
      ...fields,
      kind: 'project',
      name,
      path: fields.path ?? pathFromName(name),
    };

    return this.database.within(scope, async (tx) => {
      await lockTreeShared(tx);
      const actor = actorOf(scope);
      const parent = await (parentId === null
        ? nodes.findPersonal(tx, actor.id)
        : nodes.find(tx, parentId));
      const container = parent && (await factsIfVisible(tx, parent.id));
      const allowed =
        container && (parent.kind === 'personal' || can(actor, 'create_projects', container));
      if (!allowed) throw invalid('namespace', 'is not valid');
      const holder = parent.kind === 'personal' ? await admitPersonalProject(tx, parent) : null;

      // A project that asks to be more visible than its parent group or its organization is
      // silently made less visible. A group that asks for the same is refused.
      const limit = await VisibilityLimit.inside(tx, container);
      const visibility = draft.visibility
        ? limit.assert(limit.lowerToContainer(draft.visibility))
        : limit.lower(settingValue(container.settings, 'default_project_visibility'));

      const project = await insert(tx, await nodes.nextId(tx), parent, draft, { visibility });
      if (holder) await makeOwner(tx, project, holder);
      return viewOf(tx, project);
    });
  }
}
