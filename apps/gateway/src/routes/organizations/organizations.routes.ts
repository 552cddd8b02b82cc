import { Bus } from '@canopy/bus';
import {
  cellOf,
  createOrganization,
  deleteOrganization,
  Direction,
  forbidden,
  listOrganizations,
  OrganizationOrder,
  placeOrganization,
  purgeOrganization,
  readOrganization,
  readOrganizationAvatar,
  readStatistics,
  restoreOrganization,
  scopeIn,
  unauthenticated,
  updateOrganization,
  Visibility,
  type Answer,
  type Organization,
} from '@canopy/contracts';
import { Controller, type StreamableFile } from '@nestjs/common';
import { z } from 'zod';
import { avatarFile, AvatarFile, AvatarParam, readAvatarUpload } from '../../entities/avatars';
import { Accepted, ACCEPTED, DeleteParams } from '../../entities/deletion';
import { Route } from '../../scoping/route';
import {
  assertUnmodified,
  callerOf,
  Scoped,
  type LevelScope,
  type RequestScope,
} from '../../scoping/scope';
import { Description, Flag, OmittableText, Text } from '../../wire/fields';
import { byKeysetOrOffset, KeysetParams, Listing } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { organizationEntity, OrganizationEntity } from './organizations.entities';

const ListParams = KeysetParams.extend({
  all_available: Flag.describe(
    'Also lists public organizations or, for an administrator, all organizations',
  ),
  marked_for_deletion: Flag.describe(
    'Lists only the deleted organizations that the caller can restore',
  ),
  search: Text.optional(),
  visibility: Visibility.optional(),
  owned: Flag.describe('Lists only the organizations of which the caller is an Owner'),
  order_by: OrganizationOrder.default('name'),
  sort: Direction.default('asc'),
});

const UpdateParams = z.object({
  name: OmittableText,
  path: OmittableText,
  description: Description.optional(),
  visibility: Visibility.optional(),
  avatar: AvatarParam,
});

const CreateParams = UpdateParams.extend({
  name: Text,
  path: Text,
  cell: Text.optional().describe(
    'For administrators: the cell to create the organization in. By default, the open cell with the fewest organizations',
  ),
});

function present(scope: LevelScope, organization: Organization): OrganizationEntity {
  return organizationEntity(scope, {
    ...organization,
    cell: cellOf(scope),
    role: scope.facts.role,
  });
}

@Controller()
export class OrganizationsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET organizations', {
    summary: "List the caller's organizations",
    requires: { instance: 'read_organization_list' },
    anonymous: true,
    returns: [OrganizationEntity],
  })
  async list(
    @Scoped() scope: RequestScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<OrganizationEntity>> {
    const { actor, caller } = scope;
    if (!caller && !params.all_available) throw unauthenticated();
    const page = byKeysetOrOffset(params);
    const found = await this.bus.ask(listOrganizations, scope, {
      userId: actor?.id ?? null,
      others: params.all_available ? (actor?.admin ? 'all' : 'public') : 'none',
      only: caller?.token.organizationId ?? undefined,
      deleted: params.marked_for_deletion ?? false,
      search: params.search,
      visibility: params.visibility,
      ownedOnly: params.owned,
      orderBy: params.order_by,
      direction: params.sort,
      page,
    });
    return Listing.of(page, found, (organization) => organizationEntity(scope, organization));
  }

  @Route('POST organizations', {
    summary: 'Create an organization, with the caller as its first Owner',
    requires: { instance: 'create_organization' },
    returns: OrganizationEntity,
  })
  async create(
    @Scoped() scope: RequestScope,
    @Params(CreateParams) { cell, avatar, ...fields }: z.infer<typeof CreateParams>,
  ): Promise<OrganizationEntity> {
    if (callerOf(scope).token.organizationId !== null)
      throw forbidden('This token is bound to one organization');
    const place = await this.bus.ask(placeOrganization, scope, { cell: cell || undefined });
    const created = await this.bus.ask(createOrganization, scopeIn(scope, place), {
      ...fields,
      avatar: await readAvatarUpload(avatar),
    });
    return organizationEntity(scope, { ...created, cell: place.cell, role: 'owner' });
  }

  @Route('GET organizations/:id', {
    summary: 'Read an organization',
    requires: { organization: 'read_organization' },
    anonymous: true,
    returns: OrganizationEntity,
  })
  async read(@Scoped() scope: LevelScope): Promise<OrganizationEntity> {
    return present(scope, await this.bus.ask(readOrganization, scope, null));
  }

  @Route('GET organizations/:id/avatar', {
    summary: "Download an organization's avatar",
    requires: { organization: 'read_organization' },
    anonymous: true,
    returns: AvatarFile,
  })
  async avatar(@Scoped() scope: LevelScope): Promise<StreamableFile> {
    return avatarFile(await this.bus.ask(readOrganizationAvatar, scope, null));
  }

  @Route('GET organizations/:id/statistics', {
    summary: "Count the groups, projects and users in the caller's overviews",
    requires: { organization: 'read_organization' },
    anonymous: true,
    returns: readStatistics.output,
  })
  statistics(@Scoped() scope: LevelScope): Answer<typeof readStatistics> {
    return this.bus.ask(readStatistics, scope, null);
  }

  @Route('PUT organizations/:id', {
    summary: 'Edit an organization',
    requires: { organization: 'admin_organization' },
    returns: OrganizationEntity,
  })
  async update(
    @Scoped() scope: LevelScope,
    @Params(UpdateParams) { avatar, ...fields }: z.infer<typeof UpdateParams>,
  ): Promise<OrganizationEntity> {
    return present(
      scope,
      await this.bus.ask(updateOrganization, scope, {
        ...fields,
        avatar: await readAvatarUpload(avatar),
      }),
    );
  }

  @Route('DELETE organizations/:id', {
    summary:
      'Mark an organization for deletion, which hides it, or purge one that is already marked',
    requires: { organization: 'delete_organization' },
    status: 202,
    returns: Accepted,
  })
  async delete(
    @Scoped() scope: LevelScope,
    @Params(DeleteParams) params: DeleteParams,
  ): Promise<Accepted> {
    assertUnmodified(scope, scope.facts.organization.updatedAt);
    if (params.permanently_remove)
      await this.bus.ask(purgeOrganization, scope, { path: params.full_path });
    else await this.bus.ask(deleteOrganization, scope, null);
    return ACCEPTED;
  }

  @Route('POST organizations/:id/restore', {
    summary: 'Restore a deleted organization',
    requires: { organization: 'restore_organization' },
    returns: OrganizationEntity,
  })
  async restore(@Scoped() scope: LevelScope): Promise<OrganizationEntity> {
    return present(scope, await this.bus.ask(restoreOrganization, scope, null));
  }
}
