import { Bus, Handles } from '@canopy/bus';
import {
  actorOf,
  announceLink,
  forbidden,
  hasTriedSso,
  listSsoIdentities,
  notFound,
  unlinkSsoIdentity,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, operation } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { Copies } from '../rules/copies';
import { unlink } from '../rules/directory';
import { assertActorIsOwner } from '../rules/roles';
import * as organizations from '../stores/organizations.store';
import * as connections from '../stores/sso-connections.store';
import * as identities from '../stores/sso-identities.store';
import * as users from '../stores/users.store';

/** The stored operation that tells the actor by mail of a link that they made or ended. */
export const tellOfLink = operation('announce_link', announceLink.input);

@Controller()
export class SsoIdentitiesHandlers {
  constructor(
    private readonly database: Database,
    private readonly copies: Copies,
    bus: Bus,
  ) {
    database.operations.define(tellOfLink, (scope, link) => bus.ask(announceLink, scope, link));
  }

  @Handles(listSsoIdentities)
  list(scope: Scope, filter: Input<typeof listSsoIdentities>): Answer<typeof listSsoIdentities> {
    return this.database.within(scope, async (tx) => {
      if (filter.connectionId) await connections.get(tx, filter.connectionId);
      return identities.list(tx, filter);
    });
  }

  @Handles(unlinkSsoIdentity)
  async unlink(
    scope: Scope,
    { connectionId, userId }: Input<typeof unlinkSsoIdentity>,
  ): Answer<typeof unlinkSsoIdentity> {
    const account = await this.copies.accountOf(scope, userId);
    const isOwn = userId === actorOf(scope).id;
    return this.database.within(scope, async (tx) => {
      await organizations.lock(tx);
      if (!isOwn) await assertActorIsOwner(tx);
      else if (scope.credential?.connectionId)
        throw forbidden('A session from an identity provider cannot unlink its own account');
      if (!(await unlink(tx, account, connectionId))) throw notFound('Identity');
      if (isOwn) tx.enqueue(tellOfLink, { linked: false });
      return null;
    });
  }

  @Handles(hasTriedSso)
  hasTried(scope: Scope): Answer<typeof hasTriedSso> {
    const { id, admin } = actorOf(scope);
    return this.database.within(scope, async (tx) =>
      identities.hasSignedIn(tx, admin ? await users.findOwnerIds(tx) : [id]),
    );
  }
}
