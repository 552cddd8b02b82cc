import { Bus } from '@canopy/bus';
import {
  addUser,
  changeUserRole,
  Direction,
  Id,
  listUsers,
  notFound,
  OrganizationRole,
  refused,
  removeUser,
  UserOrder,
  type Key,
  type OrganizationUser,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { exactlyOneOf, KeyParam, Text } from '../../wire/fields';
import { byKeysetOrOffset, FIRST_ROW, KeysetParams, Listing } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { organizationUserEntity, OrganizationUserEntity } from './organizations.entities';

const ListParams = KeysetParams.extend({
  search: Text.optional(),
  access_level: OrganizationRole.optional(),
  order_by: UserOrder.default('id'),
  sort: Direction.default('asc'),
});

const AddParams = z
  .object({
    user_id: Id.optional(),
    username: Text.optional(),
    access_level: OrganizationRole.default('default'),
  })
  .check(exactlyOneOf('user_id', 'username'));

const OneParams = z.object({ user: KeyParam.describe('An id or a username') });
type OneParams = z.infer<typeof OneParams>;

const RoleParams = OneParams.extend({ access_level: OrganizationRole });

@Controller()
export class OrganizationUsersRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
  ) {}

  @Route('GET organizations/:id/users', {
    summary: 'The users overview: everyone for an Owner, and for a User the people they work with',
    requires: { organization: 'read_organization_user' },
    returns: [OrganizationUserEntity],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<OrganizationUserEntity>> {
    const page = byKeysetOrOffset(params);
    const filter = {
      search: params.search,
      role: params.access_level,
      orderBy: params.order_by,
      direction: params.sort,
    };
    return Listing.of(page, await this.bus.ask(listUsers, scope, { ...filter, page }), (person) =>
      organizationUserEntity(scope, person),
    );
  }

  @Route('GET organizations/:id/users/:user', {
    summary: 'Read one row of the users overview',
    requires: { organization: 'read_organization_user' },
    returns: OrganizationUserEntity,
  })
  async read(
    @Scoped() scope: LevelScope,
    @Params(OneParams) { user }: OneParams,
  ): Promise<OrganizationUserEntity> {
    return organizationUserEntity(scope, await this.get(scope, user));
  }

  @Route('POST organizations/:id/users', {
    summary: 'Make an account a User or an Owner',
    requires: { organization: 'admin_organization_user' },
    returns: OrganizationUserEntity,
  })
  async add(
    @Scoped() scope: LevelScope,
    @Params(AddParams) params: z.infer<typeof AddParams>,
  ): Promise<OrganizationUserEntity> {
    const account = await this.accounts.find(scope, params.user_id ?? params.username ?? '');
    if (!account || account.ghost) throw refused('The user could not be found');
    const role = params.access_level;
    await this.bus.ask(addUser, scope, { userId: account.id, role });
    return organizationUserEntity(scope, { ...account, role, joinedAt: new Date().toISOString() });
  }

  @Route('PUT organizations/:id/users/:user', {
    summary: 'Make a User an Owner, or an Owner a plain User',
    requires: { organization: 'admin_organization_user' },
    returns: OrganizationUserEntity,
  })
  async changeRole(
    @Scoped() scope: LevelScope,
    @Params(RoleParams) params: z.infer<typeof RoleParams>,
  ): Promise<OrganizationUserEntity> {
    const person = await this.get(scope, params.user);
    await this.bus.ask(changeUserRole, scope, { userId: person.id, role: params.access_level });
    return organizationUserEntity(scope, { ...person, role: params.access_level });
  }

  @Route('DELETE organizations/:id/users/:user', {
    summary: 'Remove a User, or leave. All their memberships in the organization end',
    requires: { organization: 'admin_organization_user' },
    orSelf: 'user',
  })
  async remove(@Scoped() scope: LevelScope, @Params(OneParams) { user }: OneParams): Promise<void> {
    await this.bus.ask(removeUser, scope, { userId: (await this.get(scope, user)).id });
  }

  private async get(scope: LevelScope, only: Key): Promise<OrganizationUser> {
    const { items } = await this.bus.ask(listUsers, scope, {
      only,
      orderBy: 'id',
      direction: 'asc',
      page: FIRST_ROW,
    });
    if (!items[0]) throw notFound('Organization user');
    return items[0];
  }
}
