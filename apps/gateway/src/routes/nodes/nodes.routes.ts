import { Bus } from '@canopy/bus';
import { purgeNode, readNodeAvatar, scheduleDeletion } from '@canopy/contracts';
import { Controller, type StreamableFile } from '@nestjs/common';
import { avatarFile, AvatarFile } from '../../entities/avatars';
import { Accepted, ACCEPTED, DeleteParams } from '../../entities/deletion';
import { Route } from '../../scoping/route';
import { assertUnmodified, Scoped, type NodeScope } from '../../scoping/scope';
import { Params } from '../../wire/parameters';

/** These routes work in the same way for a group and for a project. */
@Controller()
export class NodesRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET :node/avatar', {
    summary: 'Download the avatar of a group or project',
    requires: { group: 'read_group', project: 'read_project' },
    anonymous: true,
    returns: AvatarFile,
  })
  async avatar(@Scoped() scope: NodeScope): Promise<StreamableFile> {
    return avatarFile(await this.bus.ask(readNodeAvatar, scope, { nodeId: scope.nodeId }));
  }

  @Route('DELETE :node', {
    summary: 'Mark a group or project for deletion, or purge one that is already marked',
    requires: { group: 'remove_group', project: 'remove_project' },
    status: 202,
    returns: Accepted,
  })
  async delete(
    @Scoped() scope: NodeScope,
    @Params(DeleteParams) params: DeleteParams,
  ): Promise<Accepted> {
    const { nodeId, facts } = scope;
    if (facts.node) assertUnmodified(scope, facts.node.updatedAt);
    if (params.permanently_remove)
      await this.bus.ask(purgeNode, scope, { nodeId, fullPath: params.full_path });
    else await this.bus.ask(scheduleDeletion, scope, { nodeId });
    return ACCEPTED;
  }
}
