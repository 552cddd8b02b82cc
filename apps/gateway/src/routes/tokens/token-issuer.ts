import { Bus } from '@canopy/bus';
import { createToken } from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import { Locator } from '../../scoping/locator';
import { callerOf, type RequestScope } from '../../scoping/scope';
import { tokenEntity, type NewTokenParams, type TokenEntity } from './tokens.entities';

@Injectable()
export class TokenIssuer {
  constructor(
    private readonly bus: Bus,
    private readonly locator: Locator,
  ) {}

  async issue(
    scope: RequestScope,
    userId: number,
    params: NewTokenParams,
    { impersonation = false } = {},
  ): Promise<TokenEntity> {
    const { name, scopes, description, organization_id: key } = params;
    // A token that is bound to an organization can only create tokens bound to the same one.
    const { organizationId } =
      key === undefined
        ? callerOf(scope).token
        : await this.locator.enter(scope, { type: 'organization', key });
    const terms = {
      userId,
      name,
      scopes,
      description,
      organizationId,
      impersonation,
      assurance: callerOf(scope).assurance,
      expiresAt: params.expires_at,
    };
    return tokenEntity(await this.bus.ask(createToken, scope, terms));
  }
}
