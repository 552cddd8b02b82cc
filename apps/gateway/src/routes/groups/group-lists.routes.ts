import { Bus } from '@canopy/bus';
import { listNodes, type NodeFilter, type Relation } from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { group, Group } from '../../entities/groups.entities';
import { NodeListParams, relativeTo } from '../../entities/nodes.params';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type NodeScope } from '../../scoping/scope';
import { Flag } from '../../wire/fields';
import { Listing } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { groupFilter, ListGroupsParams } from './groups.params';

/**
 * These parameters are for lists that show every visible group by default. GitLab's plain lists of
 * groups show only the caller's own.
 */
const AllVisibleParams = ListGroupsParams.extend({ all_available: z.boolean().default(true) });

const OverviewParams = AllVisibleParams.extend({
  roots_only: Flag.describe(
    'Lists only top-level groups, and groups whose parent the caller cannot see',
  ),
});

const ShareParams = AllVisibleParams.extend({
  shared_min_access_level: NodeListParams.shape.min_access_level.describe(
    'Counts only the shares that give at least this access level',
  ),
});

const InvitedParams = ShareParams.extend({
  relation: z
    .array(z.enum(['direct', 'inherited']))
    .max(2)
    .default([]),
});
const AncestorParams = ShareParams.extend({
  with_shared: Flag,
  shared_visible_only: Flag.describe(
    'Canopy always leaves out the groups that the caller cannot see',
  ),
});

type Groups = Promise<Listing<Group>>;
const returns: [typeof Group] = [Group];

@Controller()
export class GroupListsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET groups', {
    summary: "List the caller's groups in the current organization",
    requires: { organization: 'read_organization' },
    anonymous: true,
    returns,
  })
  mine(@Scoped() scope: LevelScope, @Params(ListGroupsParams) params: ListGroupsParams): Groups {
    // As in GitLab, this route offers keyset pagination only to anonymous callers.
    return this.list(
      scope,
      scope.actor ? { ...params, pagination: 'offset', cursor: undefined } : params,
    );
  }

  @Route('GET organizations/:id/groups', {
    summary: 'List every group that the caller can see, at any depth (the groups overview)',
    requires: { organization: 'read_organization' },
    anonymous: true,
    returns,
  })
  overview(
    @Scoped() scope: LevelScope,
    @Params(OverviewParams) params: z.infer<typeof OverviewParams>,
  ): Groups {
    return this.list(scope, params, { rootsOnly: params.roots_only });
  }

  @Route('GET groups/:id/subgroups', {
    summary: 'List the groups directly in a group',
    requires: { group: 'read_group' },
    anonymous: true,
    returns,
  })
  subgroups(
    @Scoped() scope: NodeScope,
    @Params(ListGroupsParams) params: ListGroupsParams,
  ): Groups {
    return this.list(scope, params, relativeTo(scope, 'children'));
  }

  @Route('GET groups/:id/descendant_groups', {
    summary: 'List all groups below a group',
    requires: { group: 'read_group' },
    anonymous: true,
    returns,
  })
  descendants(
    @Scoped() scope: NodeScope,
    @Params(ListGroupsParams) params: ListGroupsParams,
  ): Groups {
    return this.list(scope, params, relativeTo(scope, 'descendants'));
  }

  @Route('GET projects/:id/groups', {
    summary: 'List the groups above a project',
    requires: { project: 'read_project' },
    anonymous: true,
    returns,
  })
  ancestors(
    @Scoped() scope: NodeScope,
    @Params(AncestorParams) params: z.infer<typeof AncestorParams>,
  ): Groups {
    const shared = params.with_shared;
    return this.listThroughShares(
      scope,
      params,
      'ancestors',
      shared && 'invited',
      shared && 'invited_above',
    );
  }

  @Route('GET :node/invited_groups', {
    summary: 'List the groups that a group or project is shared with',
    requires: { group: 'read_group', project: 'read_project' },
    anonymous: true,
    returns,
  })
  invited(
    @Scoped() scope: NodeScope,
    @Params(InvitedParams) params: z.infer<typeof InvitedParams>,
  ): Groups {
    const wants = (relation: 'direct' | 'inherited'): boolean =>
      params.relation.length === 0 || params.relation.includes(relation);
    return this.listThroughShares(
      scope,
      params,
      wants('direct') && 'invited',
      wants('inherited') && 'invited_above',
    );
  }

  @Route('GET groups/:id/groups/shared', {
    summary: 'List the groups that are shared with a group',
    requires: { group: 'read_group' },
    anonymous: true,
    returns,
  })
  shared(@Scoped() scope: NodeScope, @Params(AllVisibleParams) params: ListGroupsParams): Groups {
    return this.list(scope, params, relativeTo(scope, 'shared'));
  }

  @Route('GET :node/transfer_locations', {
    summary: 'List the groups into which the caller could move a group or project',
    requires: { group: 'change_group', project: 'change_namespace' },
    returns,
  })
  destinations(
    @Scoped() scope: NodeScope,
    @Params(AllVisibleParams) params: ListGroupsParams,
  ): Groups {
    return this.list(scope, params, relativeTo(scope, 'destinations'));
  }

  private listThroughShares(
    scope: NodeScope,
    params: z.infer<typeof ShareParams>,
    ...relations: (Relation | false | undefined)[]
  ): Groups {
    const related = relativeTo(scope, ...relations).relativeTo;
    return this.list(scope, params, {
      relativeTo: { ...related, minShareLevel: params.shared_min_access_level },
    });
  }

  private async list(
    scope: LevelScope,
    params: ListGroupsParams,
    narrowing: Partial<NodeFilter> = {},
  ): Groups {
    const filter = { ...groupFilter(scope, params), ...narrowing };
    return Listing.of(filter.page, await this.bus.ask(listNodes, scope, filter), (view) =>
      group(scope, view),
    );
  }
}
