import { Handles } from '@canopy/bus';
import {
  actorOf,
  actsAsAdministrator,
  type Answer,
  forbidden,
  type Input,
  notFound,
  organizationUserEvents,
  refused,
  type Scope,
  setUserBanned,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { Copies, propagateUser } from '../rules/copies';
import { assertNotLastOwner, lockAsOwner } from '../rules/roles';
import * as users from '../stores/users.store';

@Controller()
export class BansHandlers {
  constructor(
    private readonly database: Database,
    private readonly copies: Copies,
  ) {}

  @Handles(setUserBanned)
  async set(
    scope: Scope,
    { userId, banned }: Input<typeof setUserBanned>,
  ): Answer<typeof setUserBanned> {
    const actor = actorOf(scope);
    const account = await this.copies.accountOf(scope, userId);

    const activeIds = await this.copies.activeOwnerIds(scope);
    return this.database.within(scope, async (tx) => {
      // Lock the organization, so that two Owners who ban each other at once cannot each count on
      // the other to remain.
      await lockAsOwner(tx);
      const user = await users.find(tx, userId);
      if (!user || (!user.role && !user.banned)) throw notFound('Organization user');
      if (banned) {
        if (userId === actor.id) throw refused('You cannot ban yourself');
        if (account.admin)
          throw forbidden('An administrator cannot be banned from an organization');
        await assertNotLastOwner(tx, userId, activeIds);
      }

      const byAdministrator = actsAsAdministrator(scope);
      const by = byAdministrator ? 'administrator' : 'owner';
      const outranked = user.bannedBy === 'administrator' && !byAdministrator;
      if (outranked && !banned)
        throw forbidden('An administrator imposed this ban, and only an administrator can lift it');
      if (!outranked && user.bannedBy !== (banned ? by : null)) {
        await users.saveBan(tx, userId, banned ? by : null);
        const after = { userId, username: account.username, accessLevel: user.role };
        tx.emit(organizationUserEvents[banned ? 'banned' : 'unbanned']({ after }));
      }
      tx.followUp(propagateUser, { userId });
      return null;
    });
  }
}
