import { Bus } from '@canopy/bus';
import {
  changeAccountState,
  createAccount,
  deleteAccount,
  hasCode,
  Id,
  listMemberships,
  listPlaces,
  type Membership,
  removeExternalIdentity,
  scopeIn,
  Transition,
  updateAccount,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { DeleteUserParams, UserParam } from '../../entities/user-params';
import { Route, type RouteOptions } from '../../scoping/route';
import { assertUnmodified, Scoped, type RequestScope } from '../../scoping/scope';
import { byOffset, Listing } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { RemoveIdentityParams } from './identities.params';
import { user, User } from './users.entities';
import {
  accountFields,
  CreateUserParams,
  MembershipsParams,
  UpdateUserParams,
} from './users.params';

const requires = { instance: 'admin_users' } as const;

const MembershipEntity = z.object({
  source_id: Id,
  source_name: z.string(),
  source_type: z.enum(['Project', 'Namespace']),
  access_level: z.int(),
});

/**
 * The response to a change of an account's state: `true`, or null if nothing changed. As in GitLab,
 * unblocking an active account returns `false` instead, and activating one returns `true`.
 */
type Changed = boolean | null;

function transition(summary: string): RouteOptions {
  return { summary, requires, returns: z.boolean().nullable() };
}

@Controller()
export class UserAdministrationRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
  ) {}

  @Route('POST users', { summary: 'Create an account', requires, returns: User })
  async create(
    @Scoped() scope: RequestScope,
    @Params(CreateUserParams) params: CreateUserParams,
  ): Promise<User> {
    const { username, name, email } = params;
    const fields = {
      ...(await accountFields(params)),
      username,
      name,
      email,
      confirmed: params.skip_confirmation,
    };
    // A random password that nobody knows is as good as none, so the account gets no password.
    if (params.reset_password || params.force_random_password) delete fields.password;
    const account = await this.bus.ask(createAccount, scope, fields);
    return user(scope, account, await this.accounts.author(scope, account.createdBy));
  }

  @Route('PUT users/:user_id', { summary: 'Edit an account', requires, returns: User })
  async update(
    @Scoped() scope: RequestScope,
    @Params(UpdateUserParams) params: UpdateUserParams,
  ): Promise<User> {
    const changes = { ...(await accountFields(params)), confirmed: params.skip_reconfirmation };
    const account = await this.bus.ask(updateAccount, scope, { id: params.user_id, changes });
    return user(scope, account, await this.accounts.author(scope, account.createdBy));
  }

  @Route('DELETE users/:user_id', { summary: 'Delete an account', requires })
  async delete(
    @Scoped() scope: RequestScope,
    @Params(DeleteUserParams) params: DeleteUserParams,
  ): Promise<void> {
    assertUnmodified(scope, (await this.accounts.get(scope, params.user_id)).updatedAt);
    await this.bus.ask(deleteAccount, scope, { id: params.user_id, hard: params.hard_delete });
  }

  @Route('DELETE users/:user_id/identities/:provider', {
    summary: "Remove an account's identity at an outside provider",
    requires,
  })
  async removeIdentity(
    @Scoped() scope: RequestScope,
    @Params(RemoveIdentityParams) { user_id, provider }: RemoveIdentityParams,
  ): Promise<void> {
    await this.bus.ask(removeExternalIdentity, scope, { id: user_id, provider });
  }

  @Route('POST users/:user_id/block', transition('Block an account'))
  block(@Scoped() scope: RequestScope, @Params(UserParam) params: UserParam): Promise<Changed> {
    return this.change(scope, params, 'block');
  }

  @Route('POST users/:user_id/unblock', transition('Unblock an account'))
  unblock(@Scoped() scope: RequestScope, @Params(UserParam) params: UserParam): Promise<Changed> {
    return this.change(scope, params, 'unblock');
  }

  @Route('POST users/:user_id/ban', transition('Ban an account from the installation'))
  ban(@Scoped() scope: RequestScope, @Params(UserParam) params: UserParam): Promise<Changed> {
    return this.change(scope, params, 'ban');
  }

  @Route('POST users/:user_id/unban', transition('Lift a ban from the installation'))
  unban(@Scoped() scope: RequestScope, @Params(UserParam) params: UserParam): Promise<Changed> {
    return this.change(scope, params, 'unban');
  }

  @Route('POST users/:user_id/deactivate', transition('Deactivate an account'))
  deactivate(
    @Scoped() scope: RequestScope,
    @Params(UserParam) params: UserParam,
  ): Promise<Changed> {
    return this.change(scope, params, 'deactivate');
  }

  @Route('POST users/:user_id/activate', transition('Activate a deactivated account'))
  activate(@Scoped() scope: RequestScope, @Params(UserParam) params: UserParam): Promise<Changed> {
    return this.change(scope, params, 'activate');
  }

  @Route('GET users/:user_id/memberships', {
    summary: "List an account's direct memberships, in all its organizations",
    requires,
    returns: [MembershipEntity],
  })
  async memberships(
    @Scoped() scope: RequestScope,
    @Params(MembershipsParams) params: MembershipsParams,
  ): Promise<Listing<z.infer<typeof MembershipEntity>>> {
    const { id: userId } = await this.accounts.get(scope, params.user_id);
    const kind = params.type && (params.type === 'Project' ? 'project' : 'group');
    const page = byOffset(params);
    const start = (page.number - 1) * page.size;

    // Each organization lists its own memberships. The page is cut from those lists as if they were
    // concatenated.
    const items: Membership[] = [];
    let total = 0;
    const unavailableCells = new Set<string>();
    for (const place of await this.bus.ask(listPlaces, scope, { userId })) {
      if (scope.confinedTo !== null && place.organizationId !== scope.confinedTo) continue;
      if (unavailableCells.has(place.cell)) continue;
      const window = { offset: Math.max(start - total, 0), limit: page.size - items.length };
      const here = await this.bus
        .ask(listMemberships, scopeIn(scope, place), {
          userId,
          kind,
          ...window,
        })
        .catch((error: unknown) => {
          if (!hasCode(error, 'unavailable') || this.bus.cells.length === 1) throw error;
          unavailableCells.add(place.cell);
        });
      items.push(...(here?.items ?? []));
      total += here?.total ?? 0;
    }
    return Listing.of(
      page,
      {
        items,
        total,
        next: start + page.size < total ? '' : null,
        partial: unavailableCells.size > 0,
      },
      (membership) => ({
        source_id: membership.nodeId,
        source_name: membership.name,
        source_type: membership.kind === 'project' ? 'Project' : 'Namespace',
        access_level: membership.accessLevel,
      }),
    );
  }

  private async change(
    scope: RequestScope,
    { user_id }: UserParam,
    transition: Transition,
  ): Promise<Changed> {
    const { changed } = await this.bus.ask(changeAccountState, scope, { id: user_id, transition });
    if (changed || transition === 'activate') return true;
    return transition === 'unblock' ? false : null;
  }
}
