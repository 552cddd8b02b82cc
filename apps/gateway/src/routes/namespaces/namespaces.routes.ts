import { Bus } from '@canopy/bus';
import { countContents, Id, listNodes, notFound, readNode, type NodeView } from '@canopy/contracts';
import { ROLES } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { namespaceSummary, NamespaceSummary } from '../../entities/nodes.entities';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type NodeScope } from '../../scoping/scope';
import { Flag, Text } from '../../wire/fields';
import { byOffset, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';

const Namespace = NamespaceSummary.extend({
  organization_id: Id,
  projects_count: z.int(),
  members_count_with_descendants: z.int().optional(),
  root_repository_size: z.int(),
});
type Namespace = z.infer<typeof Namespace>;

const ListParams = PageParams.extend({
  search: Text.optional(),
  full_path_search: Flag,
  owned_only: Flag,
  top_level_only: Flag,
});

@Controller()
export class NamespacesRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET namespaces', {
    summary: "List the caller's groups and personal namespace in the current organization",
    requires: { organization: 'read_organization' },
    returns: [Namespace],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<Namespace>> {
    const page = byOffset(params);
    const found = await this.bus.ask(listNodes, scope, {
      kinds: ['group', 'personal'],
      ...(params.owned_only
        ? { reach: 'direct', minAccessLevel: ROLES.owner }
        : { reach: scope.actor?.admin ? 'visible' : 'role' }),
      search: params.search,
      searchFullPath: params.full_path_search,
      topLevelOnly: params.top_level_only,
      orderBy: 'id',
      direction: 'asc',
      page,
    });
    return new Listing(page, { ...found, items: await this.present(scope, found.items) });
  }

  @Route('GET namespaces/:id', {
    summary: 'Read a group or personal namespace in which the caller has a role',
    requires: { group: 'read_namespace' },
    refusal: () => notFound('Namespace'),
    returns: Namespace,
  })
  async read(@Scoped() scope: NodeScope): Promise<Namespace | undefined> {
    return (
      await this.present(scope, [await this.bus.ask(readNode, scope, { nodeId: scope.nodeId })])
    )[0];
  }

  private async present(scope: LevelScope, views: NodeView[]): Promise<Namespace[]> {
    const counts = await this.bus.ask(
      countContents,
      scope,
      views.map(({ id }) => id),
    );
    return views.map((view) => {
      const { projects = 0, members = 0 } = counts.find(({ id }) => id === view.id) ?? {};
      return {
        ...namespaceSummary(scope, view),
        organization_id: view.organizationId,
        projects_count: projects,
        ...(view.kind === 'group' && { members_count_with_descendants: members }),
        root_repository_size: 0,
      };
    });
  }
}
