import { Handles } from '@canopy/bus';
import {
  actorOf,
  assertValid,
  createScimToken,
  digestOf,
  listScimTokens,
  MAX_SCIM_TOKENS,
  newSecret,
  notFound,
  refused,
  revokeScimToken,
  scimTokenEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { nameProblem } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { lockAsOwner } from '../rules/roles';
import * as tokens from '../stores/scim-tokens.store';

@Controller()
export class ScimTokensHandlers {
  constructor(private readonly database: Database) {}

  @Handles(listScimTokens)
  list(scope: Scope, { page }: Input<typeof listScimTokens>): Answer<typeof listScimTokens> {
    return this.database.within(scope, (tx) => tokens.list(tx, page));
  }

  @Handles(createScimToken)
  create(scope: Scope, { name }: Input<typeof createScimToken>): Answer<typeof createScimToken> {
    return this.database.within(scope, async (tx) => {
      await lockAsOwner(tx);
      assertValid({ name: nameProblem(name) });
      if ((await tokens.count(tx)) >= MAX_SCIM_TOKENS)
        throw refused(`An organization can have ${MAX_SCIM_TOKENS} SCIM tokens`);
      const secret = newSecret('canopy_scim_');
      const after = await tokens.insert(tx, {
        name,
        digest: digestOf(secret),
        createdBy: actorOf(scope).id,
      });
      tx.emit(scimTokenEvents.created({ after }));
      return { ...after, secret };
    });
  }

  @Handles(revokeScimToken)
  revoke(scope: Scope, { id }: Input<typeof revokeScimToken>): Answer<typeof revokeScimToken> {
    return this.database.within(scope, async (tx) => {
      await lockAsOwner(tx);
      const before = await tokens.revoke(tx, id);
      if (!before) throw notFound('SCIM Token');
      tx.emit(scimTokenEvents.revoked({ before }));
      return null;
    });
  }
}
