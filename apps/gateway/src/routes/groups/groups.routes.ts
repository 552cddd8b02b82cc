import { Bus } from '@canopy/bus';
import {
  createGroup,
  DomainError,
  hasCode,
  Id,
  listNodes,
  moveNode,
  type NodeView,
  notFound,
  readNode,
  type Relation,
  type ResourceRef,
  restoreNode,
  setArchived,
  updateNode,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { groupDetail, GroupDetail } from '../../entities/groups.entities';
import { project, type Project } from '../../entities/projects.entities';
import { Locator } from '../../scoping/locator';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type NodeScope, type RequestScope } from '../../scoping/scope';
import { KeyParam } from '../../wire/fields';
import { Params, parseParameters } from '../../wire/parameters';
import {
  CreateGroupParams,
  groupFields,
  GroupParentParams,
  UpdateGroupParams,
} from './groups.params';

const ReadParams = z.object({
  with_projects: z
    .boolean()
    .default(true)
    .describe('Adds the newest 100 projects and shared projects'),
});
const TransferParams = z.object({
  // A 0 is refused here, so that a failed lookup in a script does not make the group top-level.
  group_id: Id.optional().describe('The new parent. Without one, the group becomes top-level'),
});
const AdoptParams = z.object({ project_id: KeyParam });

function parentOfNewGroup({ fields }: RequestScope): ResourceRef | undefined {
  const { parent_id: parent, organization_id: organization } = parseParameters(
    GroupParentParams,
    fields,
  );
  if (parent !== undefined) return { type: 'group', key: parent };
  return organization === undefined ? undefined : { type: 'organization', key: organization };
}

/**
 * Rethrows a validation error with its message formatted as a Ruby hash, because GitLab's `POST
 * /groups` reports validation errors in that form.
 */
function asRubyHash(error: unknown): never {
  if (!hasCode(error, 'invalid', 'path_taken') || typeof error.detail === 'string') throw error;
  const pairs = Object.entries(error.detail).map(
    ([field, problems]) => `:${field}=>${JSON.stringify(problems)}`,
  );
  throw new DomainError(error.code, `Failed to save group {${pairs.join(', ')}}`);
}

@Controller()
export class GroupsRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly locator: Locator,
  ) {}

  @Route('POST groups', {
    summary: 'Create a group, with the caller as its Owner',
    requires: { organization: 'create_group', group: 'create_subgroup' },
    target: parentOfNewGroup,
    returns: GroupDetail,
  })
  async create(
    @Scoped() scope: LevelScope,
    @Params(CreateGroupParams) params: CreateGroupParams,
  ): Promise<GroupDetail> {
    const { name, path, organization_id: named } = params;
    const { id, path: organizationPath } = scope.facts.organization;
    if (
      named !== undefined &&
      named !== id &&
      String(named).toLowerCase() !== organizationPath.toLowerCase()
    ) {
      throw notFound('Group');
    }
    const fields = { ...(await groupFields(params)), name, path, parentId: scope.nodeId };
    return groupDetail(scope, await this.bus.ask(createGroup, scope, fields).catch(asRubyHash));
  }

  @Route('GET groups/:id', {
    summary: 'Read a group',
    requires: { group: 'read_group' },
    anonymous: true,
    returns: GroupDetail,
  })
  async read(
    @Scoped() scope: NodeScope,
    @Params(ReadParams) params: z.infer<typeof ReadParams>,
  ): Promise<GroupDetail> {
    const view = await this.bus.ask(readNode, scope, { nodeId: scope.nodeId });
    return params.with_projects ? this.withProjects(scope, view) : groupDetail(scope, view);
  }

  @Route('PUT groups/:id', {
    summary: 'Edit or rename a group',
    requires: { group: 'admin_group' },
    returns: GroupDetail,
  })
  async update(
    @Scoped() scope: NodeScope,
    @Params(UpdateGroupParams) params: UpdateGroupParams,
  ): Promise<GroupDetail> {
    const changes = await groupFields(params);
    return this.withProjects(
      scope,
      await this.bus.ask(updateNode, scope, { nodeId: scope.nodeId, changes }),
    );
  }

  @Route('POST groups/:id/restore', {
    summary: 'Restore a group that is marked for deletion',
    requires: { group: 'remove_group' },
    returns: GroupDetail,
  })
  async restore(@Scoped() scope: NodeScope): Promise<GroupDetail> {
    return groupDetail(scope, await this.bus.ask(restoreNode, scope, { nodeId: scope.nodeId }));
  }

  @Route('POST groups/:id/archive', {
    summary: 'Make a group and everything in it read-only',
    requires: { group: 'archive_group' },
    status: 200,
    returns: GroupDetail,
  })
  async archive(@Scoped() scope: NodeScope): Promise<GroupDetail> {
    return groupDetail(
      scope,
      await this.bus.ask(setArchived, scope, { nodeId: scope.nodeId, archived: true }),
    );
  }

  @Route('POST groups/:id/unarchive', {
    summary: 'Take a group out of the archive',
    requires: { group: 'archive_group' },
    status: 200,
    returns: GroupDetail,
  })
  async unarchive(@Scoped() scope: NodeScope): Promise<GroupDetail> {
    return groupDetail(
      scope,
      await this.bus.ask(setArchived, scope, { nodeId: scope.nodeId, archived: false }),
    );
  }

  @Route('POST groups/:id/transfer', {
    summary: 'Move a group within its organization',
    requires: { group: 'change_group' },
    returns: GroupDetail,
  })
  async transfer(
    @Scoped() scope: NodeScope,
    @Params(TransferParams) params: z.infer<typeof TransferParams>,
  ): Promise<GroupDetail> {
    return groupDetail(
      scope,
      await this.bus.ask(moveNode, scope, {
        nodeId: scope.nodeId,
        parentId: params.group_id ?? null,
      }),
    );
  }

  @Route('POST groups/:id/projects/:project_id', {
    summary: 'For administrators: move a project into a group of the same organization',
    requires: { instance: 'admin_projects', group: 'transfer_projects' },
    returns: GroupDetail,
  })
  async adopt(
    @Scoped() scope: NodeScope,
    @Params(AdoptParams) params: z.infer<typeof AdoptParams>,
  ): Promise<GroupDetail> {
    const nodeId = await this.locator.idInSameOrganization(scope, {
      type: 'project',
      key: params.project_id,
    });
    await this.bus.ask(moveNode, scope, { nodeId, parentId: scope.nodeId });
    return this.read(scope, { with_projects: true });
  }

  private async withProjects(scope: NodeScope, view: NodeView): Promise<GroupDetail> {
    const newest = async (relation: Relation): Promise<Project[]> => {
      const { items } = await this.bus.ask(listNodes, scope, {
        kinds: ['project'],
        reach: 'visible',
        relativeTo: { nodeId: view.id, relations: [relation] },
        orderBy: 'created_at',
        direction: 'desc',
        page: { size: 100 },
      });
      return items.map((item) => project(scope, item));
    };
    const [projects, shared] = await Promise.all([newest('children'), newest('shared')]);
    return { ...groupDetail(scope, view), projects, shared_projects: shared };
  }
}
