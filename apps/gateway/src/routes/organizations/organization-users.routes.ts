import { Bus } from '@canopy/bus';
import {
  addUser,
  changeUserRole,
  Direction,
  listUsers,
  NO_PROFILE,
  OrganizationRole,
  refused,
  removeUser,
  setUserBanned,
  UserOrder,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { assertAllowedDomain } from '../../scoping/allowed-domains';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { exactlyOneOf, Flag, OmittableId, OmittableText, Text } from '../../wire/fields';
import { byKeysetOrOffset, KeysetParams, Listing } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { OneUserParams, OrganizationUsers } from './organization-users';
import { organizationUserEntity, OrganizationUserEntity } from './organizations.entities';

const ListParams = KeysetParams.extend({
  search: Text.optional(),
  access_level: OrganizationRole.optional(),
  banned: Flag.describe(
    'For Owners: lists the banned people, even those who have since been removed',
  ),
  order_by: UserOrder.default('id'),
  sort: Direction.default('asc'),
});

const AddParams = z
  .object({
    user_id: OmittableId,
    username: OmittableText,
    access_level: OrganizationRole.default('default'),
  })
  .check(exactlyOneOf('user_id', 'username'));

const RoleParams = OneUserParams.extend({ access_level: OrganizationRole });

@Controller()
export class OrganizationUsersRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
    private readonly users: OrganizationUsers,
  ) {}

  @Route('GET organizations/:id/users', {
    summary:
      "List the organization's Users (the users overview). An Owner sees everyone, and a User sees the people they work with",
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
      banned: params.banned,
      role: params.access_level,
      orderBy: params.order_by,
      direction: params.sort,
    };
    return Listing.of(page, await this.bus.ask(listUsers, scope, { ...filter, page }), (person) =>
      organizationUserEntity(scope, person),
    );
  }

  @Route('GET organizations/:id/users/:user', {
    summary: 'Read one User of the organization',
    requires: { organization: 'read_organization_user' },
    returns: OrganizationUserEntity,
  })
  async read(
    @Scoped() scope: LevelScope,
    @Params(OneUserParams) { user }: OneUserParams,
  ): Promise<OrganizationUserEntity> {
    return organizationUserEntity(scope, await this.users.get(scope, user));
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
    const account = await this.accounts.findPerson(scope, params.user_id ?? params.username ?? '');
    if (!account) throw refused('The user could not be found');
    assertAllowedDomain(scope, account.emailDomain);
    const role = params.access_level;
    await this.bus.ask(addUser, scope, { userId: account.id, role });
    return organizationUserEntity(scope, {
      ...account,
      role,
      profile: NO_PROFILE,
      joinedAt: new Date().toISOString(),
    });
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
    const person = await this.users.get(scope, params.user);
    await this.bus.ask(changeUserRole, scope, { userId: person.id, role: params.access_level });
    return organizationUserEntity(scope, { ...person, role: params.access_level });
  }

  @Route('DELETE organizations/:id/users/:user', {
    summary: 'Remove a User, or leave. All their memberships in the organization end',
    requires: { organization: 'admin_organization_user' },
    orSelf: 'user',
    // An Owner can add anyone, who must be able to leave again without trusting their provider.
    despiteRequirements: true,
  })
  async remove(
    @Scoped() scope: LevelScope,
    @Params(OneUserParams) { user }: OneUserParams,
  ): Promise<void> {
    await this.bus.ask(removeUser, scope, { userId: (await this.users.get(scope, user)).id });
  }

  @Route('POST organizations/:id/users/:user/ban', {
    summary:
      'Ban a User, which denies them everything in the organization that needs an account. Their memberships are kept',
    requires: { organization: 'admin_organization_user' },
    returns: OrganizationUserEntity,
  })
  async ban(
    @Scoped() scope: LevelScope,
    @Params(OneUserParams) { user }: OneUserParams,
  ): Promise<OrganizationUserEntity> {
    const person = await this.users.get(scope, user, { orBanned: true });
    await this.bus.ask(setUserBanned, scope, { userId: person.id, banned: true });
    return organizationUserEntity(scope, { ...person, state: 'banned' });
  }

  @Route('POST organizations/:id/users/:user/unban', {
    summary: "Lift a User's ban from the organization",
    requires: { organization: 'admin_organization_user' },
    returns: OrganizationUserEntity,
  })
  async unban(
    @Scoped() scope: LevelScope,
    @Params(OneUserParams) { user }: OneUserParams,
  ): Promise<OrganizationUserEntity> {
    const person = await this.users.get(scope, user, { orBanned: true });
    const { state } = await this.accounts.get(scope, person.id);
    await this.bus.ask(setUserBanned, scope, { userId: person.id, banned: false });
    return organizationUserEntity(scope, { ...person, state });
  }
}
