import { Bus } from '@canopy/bus';
import {
  createEnterpriseUser,
  deleteEnterpriseUser,
  listAccounts,
  notFound,
  resetTwoFactor,
  setEnterpriseUserBlocked,
  Timestamp,
  updateEnterpriseUser,
  type Account,
} from '@canopy/contracts';
import { domainOf } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { basicUser, BasicUser } from '../../entities/basic-user';
import { DeleteUserParams, UserParam } from '../../entities/user-params';
import { assertAllowedDomain } from '../../scoping/allowed-domains';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { Flag, OmittableText, Text, TimeParam } from '../../wire/fields';
import { byOffset, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';

const requires = { organization: 'admin_enterprise_user' } as const;

const CreateParams = z.object({ username: Text, name: Text, email: Text });
const UpdateParams = UserParam.extend({
  name: OmittableText,
  email: OmittableText.describe(
    'A new email address takes effect once the person has confirmed it',
  ),
});
const ListParams = PageParams.extend({
  username: Text.optional(),
  search: Text.optional(),
  active: Flag,
  blocked: Flag,
  created_after: TimeParam.optional(),
  created_before: TimeParam.optional(),
  two_factor: z.enum(['enabled', 'disabled']).optional(),
});

const EnterpriseUser = BasicUser.extend({
  email: z.string(),
  unconfirmed_email: z.string().nullable(),
  confirmed_at: Timestamp.nullable(),
  current_sign_in_at: Timestamp.nullable(),
  two_factor_enabled: z.boolean(),
  created_at: Timestamp,
}).meta({ id: 'EnterpriseUser' });
type EnterpriseUser = z.infer<typeof EnterpriseUser>;

function enterpriseUser(scope: LevelScope, account: Account): EnterpriseUser {
  return {
    ...basicUser(scope, account),
    email: account.email,
    unconfirmed_email: account.unconfirmedEmail,
    confirmed_at: account.confirmedAt,
    current_sign_in_at: account.currentSignInAt,
    two_factor_enabled: account.twoFactorEnabled,
    created_at: account.createdAt,
  };
}

@Controller()
export class EnterpriseUsersRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
  ) {}

  @Route('GET organizations/:id/enterprise_users', {
    summary: 'List the accounts that the organization manages',
    requires,
    returns: [EnterpriseUser],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<EnterpriseUser>> {
    const page = byOffset(params);
    const states = (['active', 'blocked'] as const).filter((state) => params[state]);
    const found = await this.bus.ask(listAccounts, scope, {
      enterpriseOrganizationId: scope.organizationId,
      username: params.username || undefined,
      search: params.search,
      states: states.length > 0 ? states : undefined,
      twoFactor: params.two_factor && params.two_factor === 'enabled',
      createdAfter: params.created_after,
      createdBefore: params.created_before,
      orderBy: 'id',
      direction: 'desc',
      page,
    });
    return Listing.of(page, found, (account) => enterpriseUser(scope, account));
  }

  @Route('POST organizations/:id/enterprise_users', {
    summary: 'Create a managed account. Its holder chooses the password, through a mailed link',
    requires,
    returns: EnterpriseUser,
  })
  async create(
    @Scoped() scope: LevelScope,
    @Params(CreateParams) params: z.infer<typeof CreateParams>,
  ): Promise<EnterpriseUser> {
    assertAllowedDomain(scope, domainOf(params.email));
    return enterpriseUser(scope, await this.bus.ask(createEnterpriseUser, scope, params));
  }

  @Route('GET organizations/:id/enterprise_users/:user_id', {
    summary: 'Read a managed account',
    requires,
    returns: EnterpriseUser,
  })
  async read(
    @Scoped() scope: LevelScope,
    @Params(UserParam) { user_id }: UserParam,
  ): Promise<EnterpriseUser> {
    return enterpriseUser(scope, await this.managed(scope, user_id));
  }

  @Route('PATCH organizations/:id/enterprise_users/:user_id', {
    summary: 'Edit a managed account',
    requires,
    returns: EnterpriseUser,
  })
  async update(
    @Scoped() scope: LevelScope,
    @Params(UpdateParams) { user_id, ...changes }: z.infer<typeof UpdateParams>,
  ): Promise<EnterpriseUser> {
    // An unconfirmed account goes to whoever receives mail at its email address. That person is new
    // to the organization, so the new email address must be at an allowed domain.
    if (changes.email && !(await this.managed(scope, user_id)).confirmedAt)
      assertAllowedDomain(scope, domainOf(changes.email));
    return enterpriseUser(
      scope,
      await this.bus.ask(updateEnterpriseUser, scope, { id: user_id, ...changes }),
    );
  }

  @Route('POST organizations/:id/enterprise_users/:user_id/block', {
    summary: 'Block a managed account in every organization',
    requires,
    returns: EnterpriseUser,
  })
  async block(
    @Scoped() scope: LevelScope,
    @Params(UserParam) { user_id }: UserParam,
  ): Promise<EnterpriseUser> {
    return enterpriseUser(scope, await this.setBlocked(scope, user_id, true));
  }

  @Route('POST organizations/:id/enterprise_users/:user_id/unblock', {
    summary: 'Unblock a managed account that an Owner blocked',
    requires,
    returns: EnterpriseUser,
  })
  async unblock(
    @Scoped() scope: LevelScope,
    @Params(UserParam) { user_id }: UserParam,
  ): Promise<EnterpriseUser> {
    return enterpriseUser(scope, await this.setBlocked(scope, user_id, false));
  }

  @Route('PATCH organizations/:id/enterprise_users/:user_id/disable_two_factor', {
    summary: "Remove all of a managed account's second factors. Its holder is told",
    requires,
  })
  async resetTwoFactor(
    @Scoped() scope: LevelScope,
    @Params(UserParam) { user_id }: UserParam,
  ): Promise<void> {
    await this.bus.ask(resetTwoFactor, scope, { id: user_id, managed: true });
  }

  @Route('DELETE organizations/:id/enterprise_users/:user_id', {
    summary: 'Delete a managed account',
    requires,
  })
  async delete(
    @Scoped() scope: LevelScope,
    @Params(DeleteUserParams) params: DeleteUserParams,
  ): Promise<void> {
    await this.bus.ask(deleteEnterpriseUser, scope, {
      id: params.user_id,
      hard: params.hard_delete,
    });
  }

  private async managed(scope: LevelScope, id: number): Promise<Account> {
    const account = await this.accounts.get(scope, id);
    if (account.enterpriseOrganizationId !== scope.organizationId) throw notFound('User');
    return account;
  }

  private setBlocked(scope: LevelScope, id: number, blocked: boolean): Promise<Account> {
    return this.bus.ask(setEnterpriseUserBlocked, scope, { id, blocked });
  }
}
