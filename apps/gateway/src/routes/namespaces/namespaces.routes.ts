import { Bus } from '@canopy/bus';
import {
  countContents,
  findTakenChildPaths,
  findTakenPaths,
  Id,
  listNodes,
  notFound,
  readNode,
  type NodeView,
} from '@canopy/contracts';
import { nodePathProblem, ROLES } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Locator } from '../../scoping/locator';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type NodeScope, type RequestScope } from '../../scoping/scope';
import { Flag, Text } from '../../wire/fields';
import { byOffset, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { namespaceSummary, NamespaceSummary } from '../nodes/nodes.entities';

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
const ExistsParams = z.object({ path: Text, parent_id: Id.optional() });
const Existence = z.object({ exists: z.boolean(), suggests: z.array(z.string()) });

const SUGGESTIONS_TRIED = 50;

@Controller()
export class NamespacesRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly locator: Locator,
  ) {}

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
    summary: 'Read a group or personal namespace in which the caller holds a role',
    requires: { group: 'read_namespace' },
    refusal: () => notFound('Namespace'),
    returns: Namespace,
  })
  async read(@Scoped() scope: NodeScope): Promise<Namespace | undefined> {
    return (
      await this.present(scope, [await this.bus.ask(readNode, scope, { nodeId: scope.nodeId })])
    )[0];
  }

  @Route('GET namespaces/:path/exists', {
    summary: 'Ask whether a path is free, at the top level or in a group',
    requires: { instance: 'check_path' },
    returns: Existence,
  })
  async exists(
    @Scoped() scope: RequestScope,
    @Params(ExistsParams) { path, parent_id: parentId }: z.infer<typeof ExistsParams>,
  ): Promise<z.infer<typeof Existence>> {
    const paths = [
      path,
      ...Array.from({ length: SUGGESTIONS_TRIED }, (_, at) => `${path}${at + 1}`),
    ];
    const parent =
      parentId === undefined
        ? null
        : await this.locator.enter(scope, { type: 'group', key: parentId });
    const taken = await (parent && parentId
      ? this.bus.ask(findTakenChildPaths, parent, { nodeId: parentId, paths })
      : this.bus.ask(findTakenPaths, scope, { space: 'namespace', paths }));

    const parentPath = parent?.facts.node?.fullPath ?? null;
    const isTaken = (candidate: string): boolean =>
      taken.includes(candidate.toLowerCase()) ||
      /reserved/.test(nodePathProblem('group', candidate, parentPath) ?? '');
    if (!isTaken(path)) return { exists: false, suggests: [] };
    return { exists: true, suggests: paths.filter((candidate) => !isTaken(candidate)).slice(0, 1) };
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
