import { Bus } from '@canopy/bus';
import { listNodes, type NodeFilter } from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { relativeTo } from '../../entities/nodes.params';
import {
  project,
  Project,
  projectWithPermissions,
  simpleProject,
  SimpleProject,
} from '../../entities/projects.entities';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type NodeScope } from '../../scoping/scope';
import { Flag, KeyParam } from '../../wire/fields';
import { Listing } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { ListProjectsParams, projectFilter } from './projects.params';

const OfUserParams = ListProjectsParams.extend({
  user_id: KeyParam.describe("The account's id or username"),
});
const OfGroupParams = ListProjectsParams.extend({
  include_subgroups: Flag,
  include_ancestor_groups: Flag.describe('Adds the projects directly in the groups above'),
  with_shared: z.boolean().default(true),
});

type Projects = Promise<Listing<SimpleProject>>;
const returns: [z.ZodType] = [z.union([Project, SimpleProject])];

@Controller()
export class ProjectListsRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
  ) {}

  @Route('GET projects', {
    summary: 'List the projects that the caller can see in the current organization',
    requires: { organization: 'read_organization' },
    anonymous: true,
    returns,
  })
  visible(
    @Scoped() scope: LevelScope,
    @Params(ListProjectsParams) params: ListProjectsParams,
  ): Projects {
    return this.list(scope, params, {}, projectWithPermissions);
  }

  @Route('GET organizations/:id/projects', {
    summary: 'List every project that the caller can see, at any depth (the projects overview)',
    requires: { organization: 'read_organization' },
    anonymous: true,
    returns,
  })
  async overview(
    @Scoped() scope: LevelScope,
    @Params(ListProjectsParams) params: ListProjectsParams,
  ): Projects {
    // GitLab has no such route, so its rule that a cursor needs `order_by=id` does not apply.
    const filter = projectFilter(params, 'any');
    const present = params.simple || !scope.actor ? simpleProject : projectWithPermissions;
    return Listing.of(filter.page, await this.bus.ask(listNodes, scope, filter), (view) =>
      present(scope, view),
    );
  }

  @Route('GET users/:user_id/projects', {
    summary: "List a person's personal projects in the current organization",
    requires: { organization: 'read_organization' },
    anonymous: true,
    scopes: ['read_user'],
    returns,
  })
  async personal(
    @Scoped() scope: LevelScope,
    @Params(OfUserParams) params: z.infer<typeof OfUserParams>,
  ): Projects {
    const { id: holderId } = await this.accounts.get(scope, params.user_id);
    return this.list(scope, params, { holderId }, projectWithPermissions);
  }

  @Route('GET groups/:id/projects', {
    summary: "List a group's projects",
    requires: { group: 'read_group' },
    anonymous: true,
    returns,
  })
  ofGroup(
    @Scoped() scope: NodeScope,
    @Params(OfGroupParams) params: z.infer<typeof OfGroupParams>,
  ): Projects {
    const own = params.include_subgroups ? 'descendants' : 'children';
    const above = params.include_ancestor_groups && 'children_of_ancestors';
    return this.list(scope, params, relativeTo(scope, own, above, params.with_shared && 'shared'));
  }

  @Route('GET groups/:id/projects/shared', {
    summary: 'List the projects that are shared with a group',
    requires: { group: 'read_group' },
    anonymous: true,
    returns,
  })
  shared(
    @Scoped() scope: NodeScope,
    @Params(ListProjectsParams) params: ListProjectsParams,
  ): Projects {
    return this.list(scope, params, relativeTo(scope, 'shared'));
  }

  private async list(
    scope: LevelScope,
    params: ListProjectsParams,
    narrowing: Partial<NodeFilter>,
    inFull = project,
  ): Projects {
    const filter = { ...projectFilter(params, 'id'), ...narrowing };
    const present = params.simple || !scope.actor ? simpleProject : inFull;
    return Listing.of(
      filter.page,
      await this.bus.ask(listNodes, scope, filter),
      (view) => present(scope, view),
      ({ id }) => ({ [filter.direction === 'asc' ? 'id_after' : 'id_before']: id }),
    );
  }
}
