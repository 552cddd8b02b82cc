import { Bus } from '@canopy/bus';
import {
  type Account,
  actorOf,
  findUsersCreated,
  forbidden,
  type IdRange,
  listAccounts,
  listUsers,
  type Page,
  type PageRequest,
  readAccountAvatar,
  updateAccount,
} from '@canopy/contracts';
import { administersInstance } from '@canopy/policy';
import { Controller, type StreamableFile } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import {
  avatarFile,
  AvatarFile,
  AvatarParam,
  avatarUrl,
  readAvatarUpload,
} from '../../entities/avatars';
import { basicUser } from '../../entities/basic-user';
import { UserParam } from '../../entities/user-params';
import { currentOrganization, Locator } from '../../scoping/locator';
import { Route } from '../../scoping/route';
import { type LevelScope, type RequestScope, Scoped } from '../../scoping/scope';
import { onlyIf } from '../../wire/fields';
import { byKeysetOrOffset, Listing } from '../../wire/paging';
import { invalidParameter, Params } from '../../wire/parameters';
import { identityOf } from './identities.params';
import { user, User } from './users.entities';
import { accountFilter, assertMayFilter, commonFilter, filtersByCreation } from './users.filters';
import { ListUsersParams } from './users.params';

const AvatarParams = z.object({ avatar: AvatarParam });
const AvatarAnswer = z.object({ avatar_url: z.string().nullable() });

@Controller()
export class UsersRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
    private readonly locator: Locator,
  ) {}

  @Route('GET user', {
    summary: "Read the caller's own account",
    requires: { instance: 'read_own_account' },
    scopes: ['read_user'],
    returns: User,
  })
  async self(@Scoped() scope: RequestScope): Promise<User> {
    return this.present(scope, await this.accounts.get(scope, actorOf(scope).id));
  }

  @Route('PUT user/avatar', {
    summary: "Replace or remove the caller's own avatar",
    requires: { instance: 'admin_own_account' },
    returns: AvatarAnswer,
  })
  async setAvatar(
    @Scoped() scope: RequestScope,
    @Params(AvatarParams) params: z.infer<typeof AvatarParams>,
  ): Promise<z.infer<typeof AvatarAnswer>> {
    const avatar = await readAvatarUpload(params.avatar);
    if (avatar === undefined) throw invalidParameter('avatar is missing');
    const account = await this.bus.ask(updateAccount, scope, {
      id: actorOf(scope).id,
      changes: { avatar },
    });
    return { avatar_url: avatarUrl(scope, 'users', account) };
  }

  @Route('GET users', {
    summary:
      "List the current organization's Users, or find one exact username. An administrator gets every account",
    requires: { instance: 'read_user_list' },
    anonymous: true,
    scopes: ['read_user'],
    returns: [User],
  })
  async list(
    @Scoped() scope: RequestScope,
    @Params(ListUsersParams) params: ListUsersParams,
  ): Promise<Listing<User>> {
    const page = byKeysetOrOffset(params);
    if (administersInstance(scope.caller)) {
      const found = await this.listEveryone(scope, params, page);
      return new Listing(page, {
        ...found,
        items: await Promise.all(found.items.map((each) => this.present(scope, each))),
      });
    }

    assertMayFilter(scope, params);
    if (identityOf(params)) throw forbidden('Only an administrator may filter by extern_uid');
    if (params.username) {
      const found = await this.bus.ask(listAccounts, scope, {
        ...accountFilter(params),
        // Matching private email addresses, or the age of a private profile, would let anyone test
        // a guess at them.
        publicSearch: params.search?.trim() || undefined,
        profileVisibleTo: onlyIf(filtersByCreation(params), scope.actor?.id),
        orderBy: 'id',
        direction: 'desc',
        page,
      });
      return Listing.of(page, found, (account) => basicUser(scope, account));
    }
    if (!scope.caller) throw forbidden('Not authorized to access /api/v4/users');

    const organization = await this.locator.enter(scope, currentOrganization(scope));
    const orderBy = params.order_by === 'updated_at' ? 'created_at' : params.order_by;
    const found = await this.bus.ask(listUsers, organization, {
      ...commonFilter(params),
      search: params.search,
      idRanges: await this.candidatesIn(organization, params),
      orderBy,
      direction: params.sort,
      page,
    });
    return Listing.of(page, found, (person) => basicUser(scope, person));
  }

  @Route('GET users/:user_id', {
    summary: 'Read an account',
    requires: { instance: 'read_user' },
    anonymous: true,
    scopes: ['read_user'],
    returns: User,
  })
  async read(
    @Scoped() scope: RequestScope,
    @Params(UserParam) { user_id }: UserParam,
  ): Promise<User> {
    return this.present(scope, await this.accounts.get(scope, user_id));
  }

  @Route('GET users/:user_id/avatar', {
    summary: "Download a person's avatar",
    requires: { instance: 'read_user' },
    scopes: ['read_user'],
    returns: AvatarFile,
  })
  async avatar(
    @Scoped() scope: RequestScope,
    @Params(UserParam) { user_id }: UserParam,
  ): Promise<StreamableFile> {
    return avatarFile(await this.bus.ask(readAccountAvatar, scope, { id: user_id }));
  }

  /**
   * Applies the filters on what an organization's copy of an account lacks. Returns the ids that
   * pass, or undefined if the request has no such filter.
   */
  private async candidatesIn(
    scope: LevelScope,
    params: ListUsersParams,
  ): Promise<IdRange[] | undefined> {
    // The Ghost User is the only account that is not a person's, and is in no organization.
    if (params.exclude_humans) return [];
    if (!filtersByCreation(params)) return undefined;
    return this.bus.ask(findUsersCreated, scope, {
      organizationId: scope.organizationId,
      after: params.created_after,
      before: params.created_before,
    });
  }

  private listEveryone(
    scope: RequestScope,
    params: ListUsersParams,
    page: PageRequest,
  ): Promise<Page<Account>> {
    return this.bus.ask(listAccounts, scope, {
      ...accountFilter(params),
      search: params.search,
      admin: onlyIf(params.admins, true),
      identity: identityOf(params),
      orderBy: params.order_by,
      direction: params.sort,
      page,
    });
  }

  private async present(scope: RequestScope, account: Account): Promise<User> {
    const creatorId = administersInstance(scope.caller) ? account.createdBy : null;
    return user(scope, account, await this.accounts.author(scope, creatorId));
  }
}
