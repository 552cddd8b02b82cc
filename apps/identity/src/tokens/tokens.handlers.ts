import { Handles } from '@canopy/bus';
import {
  actorOf,
  createToken,
  forbidden,
  listTokens,
  readToken,
  refused,
  revokeToken,
  rotateToken,
  tokenEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { dayFromNow } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import * as accounts from '../stores/accounts.store';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import { assertMayManage, assertNotImpersonating, issueToken, originOf } from '../rules/tokens';
import * as tokens from '../stores/tokens.store';

const ROTATED_LIFE_DAYS = 7;

@Controller()
export class TokensHandlers {
  constructor(private readonly database: Database) {}

  @Handles(createToken)
  create(
    scope: Scope,
    { impersonation, assurance, ...terms }: Input<typeof createToken>,
  ): Answer<typeof createToken> {
    return this.database.within(scope, async (tx) => {
      assertNotImpersonating(scope);
      await assertMayManage(tx, { ...terms, impersonation });
      const holder = await accounts.get(tx, terms.userId, 'share');
      if (holder.ghost) throw forbidden('An internal user cannot have tokens');
      const impersonatorId = impersonation ? actorOf(scope).id : null;
      const origin = originOf(scope, assurance, terms);
      const token = await issueToken(tx, { ...terms, impersonatorId, ...origin });
      tx.emit(tokenEvents.created({ after: token }));
      return token;
    });
  }

  @Handles(readToken)
  read(scope: Scope, { id, reach }: Input<typeof readToken>): Answer<typeof readToken> {
    return this.database.within(scope, (tx) => tokens.get(tx, id, reach));
  }

  @Handles(listTokens)
  list(scope: Scope, filter: Input<typeof listTokens>): Answer<typeof listTokens> {
    return this.database.within(scope, (tx) => tokens.list(tx, filter));
  }

  @Handles(revokeToken)
  async revoke(scope: Scope, { id, reach }: Input<typeof revokeToken>): Answer<typeof revokeToken> {
    await this.database.within(scope, async (tx) => {
      const before = await tokens.get(tx, id, reach, 'update');
      // The token is checked as if it were an ordinary one, because an impersonation token may
      // revoke itself.
      await assertMayManage(tx, { ...before, impersonation: false });
      if (before.revoked) return;
      tx.emit(tokenEvents.revoked({ before, after: await tokens.revoke(tx, id) }));
    });
    await waitOutAuthenticationReuse();
    return null;
  }

  @Handles(rotateToken)
  async rotate(
    scope: Scope,
    { id, reach, expiresAt, assurance }: Input<typeof rotateToken>,
  ): Answer<typeof rotateToken> {
    assertNotImpersonating(scope);
    const successor = await this.database.within(scope, async (tx) => {
      // Lock the token's row, so that two concurrent rotations cannot both issue a new token.
      const before = await tokens.get(tx, id, reach, 'update');
      await assertMayManage(tx, before);
      if (before.revoked) throw refused('400 Bad request - Token already revoked');
      await tokens.revoke(tx, id);
      const after = await issueToken(tx, {
        ...before,
        // A rotated impersonation token names the administrator who rotated it, so that the audit
        // log attributes its use to the person who now has the secret.
        impersonatorId: before.impersonation ? (scope.impersonator ?? actorOf(scope)).id : null,
        ...originOf(scope, assurance, before, before),
        expiresAt: expiresAt ?? dayFromNow(ROTATED_LIFE_DAYS),
      });
      tx.emit(tokenEvents.rotated({ before, after }));
      return after;
    });
    await waitOutAuthenticationReuse();
    return successor;
  }
}
