import { Bus } from '@canopy/bus';
import {
  actorOf,
  hasCode,
  Id,
  listTokens,
  readToken,
  refused,
  revokeToken,
  rotateToken,
  TokenOrder,
  unauthenticated,
  type Direction,
  type TokenReach,
} from '@canopy/contracts';
import { administersInstance } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { callerOf, Scoped, type RequestScope } from '../../scoping/scope';
import { DayParam, Flag, OmittableDay, Text, TimeParam } from '../../wire/fields';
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

const requires = { instance: 'admin_own_token' } as const;

const UserTokenParams = NewTokenParams.extend({ user_id: Id });
const TokenParam = z.object({ token_id: Id });
const RotateSelfParams = z.object({
  expires_at: OmittableDay.describe(
    'The expiry date of the new token. By default, one week from today',
  ),
});
const RotateParams = RotateSelfParams.extend(TokenParam.shape);

const ListParams = PageParams.extend({
  user_id: Id.optional(),
  bound_to: Id.optional().describe(
    'Lists only the tokens that are bound to the organization with this id',
  ),
  state: TokenState,
  revoked: Flag,
  search: Text.optional(),
  created_after: TimeParam.optional(),
  created_before: TimeParam.optional(),
  last_used_after: TimeParam.optional(),
  last_used_before: TimeParam.optional(),
  expires_after: DayParam.optional(),
  expires_before: DayParam.optional(),
  sort: z
    .enum(TokenOrder.options.flatMap((order) => [`${order}_asc`, `${order}_desc`]))
    .default('id_asc'),
});

/**
 * Returns which tokens the caller may manage. An administrator manages every token. Anyone else
 * manages their own, and with a bound token only those bound to the same organization.
 */
function reachOf(scope: RequestScope): TokenReach {
  if (administersInstance(scope.caller)) return {};
  const { actor, token } = callerOf(scope);
  return {
    userId: actor.id,
    organizationId: token.organizationId ?? undefined,
    impersonation: false,
  };
}

/**
 * As in GitLab, a caller who is not an administrator gets 401 instead of 404 for a token that does
 * not exist or belongs to someone else.
 */
function hideAbsence(scope: RequestScope): (error: unknown) => never {
  return (error) => {
    throw hasCode(error, 'not_found') && !administersInstance(scope.caller)
      ? unauthenticated()
      : error;
  };
}

function ownToken(scope: RequestScope): { id: number; reach: TokenReach } {
  const { id } = callerOf(scope).token;
  if (id === null) throw refused('400 Bad request - This request was not made with a token');
  return { id, reach: {} };
}

@Controller()
export class TokensRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly issuer: TokenIssuer,
  ) {}

  @Route('POST user/personal_access_tokens', {
    summary: 'Create a token for oneself',
    requires,
    returns: TokenEntity,
  })
  createOwn(
    @Scoped() scope: RequestScope,
    @Params(NewTokenParams) params: NewTokenParams,
  ): Promise<TokenEntity> {
    return this.issuer.issue(scope, actorOf(scope).id, params);
  }

  @Route('POST users/:user_id/personal_access_tokens', {
    summary: 'Create a token for any account',
    requires: { instance: 'admin_users' },
    returns: TokenEntity,
  })
  create(
    @Scoped() scope: RequestScope,
    @Params(UserTokenParams) params: z.infer<typeof UserTokenParams>,
  ): Promise<TokenEntity> {
    return this.issuer.issue(scope, params.user_id, params);
  }

  @Route('GET personal_access_tokens', {
    summary: "List the caller's tokens or, for an administrator, all tokens",
    requires,
    returns: [TokenEntity],
  })
  async list(
    @Scoped() scope: RequestScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<TokenEntity>> {
    const reach = reachOf(scope);
    const { user_id: userId = reach.userId, sort } = params;
    if (reach.userId !== undefined && userId !== reach.userId) throw unauthenticated();

    const page = byOffset(params);
    const found = await this.bus.ask(listTokens, scope, {
      reach: { ...reach, userId, impersonation: false },
      active: activeFilter(params.state),
      revoked: params.revoked,
      boundTo: params.bound_to,
      search: params.search,
      created: { after: params.created_after, before: params.created_before },
      lastUsed: { after: params.last_used_after, before: params.last_used_before },
      expires: { after: params.expires_after, before: params.expires_before },
      orderBy: TokenOrder.parse(sort.slice(0, sort.lastIndexOf('_'))),
      direction: sort.slice(sort.lastIndexOf('_') + 1) as Direction,
      page,
    });
    return Listing.of(page, found, tokenEntity);
  }

  @Route('GET personal_access_tokens/self', {
    summary: 'Read the token in use',
    requires,
    scopes: 'any',
    returns: TokenEntity,
  })
  async readSelf(@Scoped() scope: RequestScope): Promise<TokenEntity> {
    return tokenEntity(await this.bus.ask(readToken, scope, ownToken(scope)));
  }

  @Route('DELETE personal_access_tokens/self', {
    summary: 'Revoke the token in use',
    requires,
    scopes: 'any',
  })
  async revokeSelf(@Scoped() scope: RequestScope): Promise<void> {
    await this.bus.ask(revokeToken, scope, ownToken(scope));
  }

  @Route('POST personal_access_tokens/self/rotate', {
    summary: 'Replace the token in use',
    requires,
    scopes: ['self_rotate'],
    status: 200,
    returns: TokenEntity,
  })
  async rotateSelf(
    @Scoped() scope: RequestScope,
    @Params(RotateSelfParams) params: z.infer<typeof RotateSelfParams>,
  ): Promise<TokenEntity> {
    return tokenEntity(
      await this.bus.ask(rotateToken, scope, {
        ...ownToken(scope),
        expiresAt: params.expires_at,
        assurance: callerOf(scope).assurance,
      }),
    );
  }

  @Route('GET personal_access_tokens/:token_id', {
    summary: 'Read a token',
    requires,
    returns: TokenEntity,
  })
  async read(
    @Scoped() scope: RequestScope,
    @Params(TokenParam) { token_id }: z.infer<typeof TokenParam>,
  ): Promise<TokenEntity> {
    return tokenEntity(
      await this.bus
        .ask(readToken, scope, { id: token_id, reach: reachOf(scope) })
        .catch(hideAbsence(scope)),
    );
  }

  @Route('DELETE personal_access_tokens/:token_id', { summary: 'Revoke a token', requires })
  async revoke(
    @Scoped() scope: RequestScope,
    @Params(TokenParam) { token_id }: z.infer<typeof TokenParam>,
  ): Promise<void> {
    await this.bus
      .ask(revokeToken, scope, { id: token_id, reach: reachOf(scope) })
      .catch(hideAbsence(scope));
  }

  @Route('POST personal_access_tokens/:token_id/rotate', {
    summary: 'Replace a token',
    requires,
    status: 200,
    returns: TokenEntity,
  })
  async rotate(
    @Scoped() scope: RequestScope,
    @Params(RotateParams) params: z.infer<typeof RotateParams>,
  ): Promise<TokenEntity> {
    const input = {
      id: params.token_id,
      reach: reachOf(scope),
      expiresAt: params.expires_at,
      assurance: callerOf(scope).assurance,
    };
    return tokenEntity(await this.bus.ask(rotateToken, scope, input).catch(hideAbsence(scope)));
  }
}
