import { Bus } from '@canopy/bus';
import { Id, listTokens, readToken, revokeToken, type TokenReach } from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { byOffset, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { TokenIssuer } from './token-issuer';
import {
  activeFilter,
  NewTokenParams,
  tokenEntity,
  TokenEntity,
  TokenState,
} from './tokens.entities';

const requires = { instance: 'admin_users' } as const;

const CreateParams = NewTokenParams.extend({
  user_id: Id,
  scopes: NewTokenParams.shape.scopes.default(['api']),
});
const ListParams = PageParams.extend({ user_id: Id, state: TokenState });
const OneParams = z.object({ user_id: Id, token_id: Id });
type OneParams = z.infer<typeof OneParams>;

function oneToken({ user_id, token_id }: OneParams): { id: number; reach: TokenReach } {
  return { id: token_id, reach: { userId: user_id, impersonation: true } };
}

/**
 * These routes manage the tokens with which an administrator acts as someone else. The audit log
 * records each use under the names of both people.
 */
@Controller()
export class ImpersonationTokensRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
    private readonly issuer: TokenIssuer,
  ) {}

  @Route('POST users/:user_id/impersonation_tokens', {
    summary: 'Create an impersonation token',
    requires,
    returns: TokenEntity,
  })
  create(
    @Scoped() scope: RequestScope,
    @Params(CreateParams) params: z.infer<typeof CreateParams>,
  ): Promise<TokenEntity> {
    return this.issuer.issue(scope, params.user_id, params, { impersonation: true });
  }

  @Route('GET users/:user_id/impersonation_tokens', {
    summary: "List an account's impersonation tokens",
    requires,
    returns: [TokenEntity],
  })
  async list(
    @Scoped() scope: RequestScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<TokenEntity>> {
    const { id: userId } = await this.accounts.get(scope, params.user_id);
    const page = byOffset(params);
    const filter = { reach: { userId, impersonation: true }, active: activeFilter(params.state) };
    return Listing.of(
      page,
      await this.bus.ask(listTokens, scope, { ...filter, orderBy: 'id', direction: 'asc', page }),
      tokenEntity,
    );
  }

  @Route('GET users/:user_id/impersonation_tokens/:token_id', {
    summary: 'Read an impersonation token',
    requires,
    returns: TokenEntity,
  })
  async read(
    @Scoped() scope: RequestScope,
    @Params(OneParams) params: OneParams,
  ): Promise<TokenEntity> {
    return tokenEntity(await this.bus.ask(readToken, scope, oneToken(params)));
  }

  @Route('DELETE users/:user_id/impersonation_tokens/:token_id', {
    summary: 'Revoke an impersonation token',
    requires,
  })
  async revoke(@Scoped() scope: RequestScope, @Params(OneParams) params: OneParams): Promise<void> {
    await this.bus.ask(revokeToken, scope, oneToken(params));
  }
}
