import { Handles } from '@canopy/bus';
import {
  authenticate,
  DomainError,
  forbidden,
  keyFrom,
  unauthenticated,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, type Queries } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { assertActive } from '../rules/accounts';
import { isUseDue } from '../rules/authentication-reuse';
import * as accounts from '../stores/accounts.store';
import * as tokens from '../stores/tokens.store';

const REVOKED = 'Token was revoked. You have to re-authorize from the user.';
const EXPIRED = 'Token is expired. You can either do re-authorization or token refresh.';

@Controller()
export class AuthenticationHandlers {
  private readonly queries: Queries;

  constructor(database: Database) {
    this.queries = database.unscoped;
  }

  @Handles(authenticate)
  async authenticate(
    _scope: Scope,
    { digest, sudo }: Input<typeof authenticate>,
  ): Answer<typeof authenticate> {
    const token = await tokens.findByDigest(this.queries, digest);
    if (!token) throw unauthenticated();
    if (!token.active) throw new DomainError('invalid_token', token.revoked ? REVOKED : EXPIRED);

    const { userId, impersonatorId, lastUsedAt } = token;
    const [holder, issuer] = await accounts.findMany(this.queries, [
      userId,
      impersonatorId ?? userId,
    ]);
    if (!holder || !issuer) throw unauthenticated();
    assertActive(holder);
    // An impersonation token works only while its issuer is still an active administrator.
    if (impersonatorId && !(issuer.admin && issuer.state === 'active')) {
      throw new DomainError('invalid_token', REVOKED);
    }
    if (isUseDue(lastUsedAt)) await tokens.recordUse(this.queries, token.id);

    const actor = sudo === undefined ? holder : await this.sudoTarget(holder, token, sudo);
    const impersonator = actor.id === issuer.id ? null : issuer;
    const { homeOrganizationId, needsOrganization } = actor;
    const { heldSince, connectionId } = token;
    return {
      actor: connectionId ? { ...actor, admin: false } : actor,
      impersonator,
      token,
      homeOrganizationId,
      needsOrganization,
      assurance:
        heldSince && !impersonator
          ? { hasSecondFactor: actor.twoFactorEnabled, signedInTo: [], bypassing: [], heldSince }
          : undefined,
    };
  }

  private async sudoTarget(
    holder: accounts.AccountRow,
    token: tokens.TokenRow,
    sudo: string,
  ): Promise<accounts.AccountRow> {
    if (!holder.admin) throw forbidden('Must be admin to use sudo');
    if (token.organizationId !== null)
      throw forbidden('A token that is bound to one organization cannot use sudo');
    if (!token.scopes.includes('sudo')) throw new DomainError('insufficient_scope', 'sudo');

    const [target] = await accounts.findMany(this.queries, [keyFrom(sudo)]);
    if (!target || target.ghost) {
      throw new DomainError('not_found', `404 User with ID or username '${sudo}' Not Found`);
    }
    assertActive(target);
    return target;
  }
}
