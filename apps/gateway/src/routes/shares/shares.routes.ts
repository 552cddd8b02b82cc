import { Bus } from '@canopy/bus';
import {
  createShare,
  Day,
  declineShare,
  DomainError,
  forbidden,
  Id,
  removeShare,
  type Answer,
} from '@canopy/contracts';
import { can, decide } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { groupDetail, GroupDetail } from '../../entities/groups.entities';
import { AccessLevelParam } from '../../entities/nodes.params';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type NodeScope } from '../../scoping/scope';
import { Expiry } from '../../wire/fields';
import { Params } from '../../wire/parameters';

const GroupParam = z.object({ group_id: Id });
const ProjectParam = z.object({ project_id: Id });
const ShareParams = GroupParam.extend({ group_access: AccessLevelParam, expires_at: Expiry });
type ShareParams = z.infer<typeof ShareParams>;

const ProjectShare = z.object({
  id: Id,
  project_id: Id,
  group_id: Id,
  group_access: z.int(),
  expires_at: Day.nullable(),
});

/**
 * Returns the error for a caller who may not manage shares. As in GitLab, the error is 404, except
 * that it is 403 for a role below Maintainer in a project, and for a read-only resource.
 */
function refusal({ actor, facts }: LevelScope): DomainError {
  const belowMaintainer = facts.node?.kind === 'project' && !can(actor, 'admin_project', facts);
  const readOnly = decide(actor, 'create_group_link', facts) === 'read_only';
  return belowMaintainer || readOnly ? forbidden() : new DomainError('not_found', 'Not Found');
}

@Controller()
export class SharesRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('POST groups/:id/share', {
    summary: "Share a group with another group's direct members",
    requires: { group: 'create_group_link' },
    refusal,
    returns: GroupDetail,
  })
  async shareGroup(
    @Scoped() scope: NodeScope,
    @Params(ShareParams) params: ShareParams,
  ): Promise<GroupDetail> {
    return groupDetail(scope, (await this.share(scope, params)).node);
  }

  @Route('POST projects/:id/share', {
    summary: 'Share a project with everyone who has a role in a group',
    requires: { project: 'create_group_link' },
    refusal,
    returns: ProjectShare,
  })
  async shareProject(
    @Scoped() scope: NodeScope,
    @Params(ShareParams) params: ShareParams,
  ): Promise<z.infer<typeof ProjectShare>> {
    const { share } = await this.share(scope, params);
    return {
      id: share.id,
      project_id: share.nodeId,
      group_id: share.groupId,
      group_access: share.accessLevel,
      expires_at: share.expiresAt,
    };
  }

  @Route('DELETE :node/share/:group_id', {
    summary: 'End a share',
    requires: { group: 'delete_group_link', project: 'delete_group_link' },
    refusal,
  })
  async unshare(
    @Scoped() scope: NodeScope,
    @Params(GroupParam) { group_id }: z.infer<typeof GroupParam>,
  ): Promise<void> {
    await this.bus.ask(removeShare, scope, { nodeId: scope.nodeId, groupId: group_id });
  }

  @Route('DELETE groups/:id/shared_projects/:project_id', {
    summary: 'Give up a project that was shared with the group',
    requires: { group: 'delete_group_link' },
  })
  async decline(
    @Scoped() scope: NodeScope,
    @Params(ProjectParam) { project_id }: z.infer<typeof ProjectParam>,
  ): Promise<void> {
    await this.bus.ask(declineShare, scope, { groupId: scope.nodeId, projectId: project_id });
  }

  private share(scope: NodeScope, params: ShareParams): Answer<typeof createShare> {
    const terms = { accessLevel: params.group_access, expiresAt: params.expires_at };
    return this.bus.ask(createShare, scope, {
      nodeId: scope.nodeId,
      groupId: params.group_id,
      ...terms,
    });
  }
}
