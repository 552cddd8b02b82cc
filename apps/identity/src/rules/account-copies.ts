import { Bus } from '@canopy/bus';
import { admitUser, copyAccount, Id, scopeIn, Ticket, type Scope } from '@canopy/contracts';
import { Database, operation } from '@canopy/database';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import * as directory from '../stores/directory.store';
import * as paths from '../stores/paths.store';
import * as accounts from '../stores/accounts.store';

const Joining = z.object({ userId: Id, organizationId: Id });

/**
 * The stored operation that makes an account a User of its home organization, or of the
 * organization that manages the account.
 */
export const joinOrganization = operation('join_organization', Joining);

/**
 * The stored operation that updates every organization's copy of an account. After a rename, the
 * old username is released only once every copy has the new one.
 */
export const propagateAccount = operation(
  'spread_account',
  z.object({ userId: Id, oldPathTicket: Ticket.optional() }),
);

@Injectable()
export class AccountCopies {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {
    database.operations.define(joinOrganization, (scope, joining) => this.join(scope, joining));
    database.operations.define(propagateAccount, (scope, { userId, oldPathTicket }) =>
      this.propagate(scope, userId, oldPathTicket),
    );
  }

  private async join(
    scope: Scope,
    { userId, organizationId }: z.infer<typeof Joining>,
  ): Promise<void> {
    const place = await this.database.within(scope, async (tx) => {
      const account = await accounts.findEvenIfDeleted(tx, userId);
      if (!account || account.state === 'deleted') return null;
      const tied = [account.homeOrganizationId, account.enterpriseOrganizationId].includes(
        organizationId,
      );
      return tied ? directory.placeOf(tx, organizationId) : null;
    });
    if (place)
      await this.bus.ask(admitUser, scopeIn(scope, place), {
        userId,
        role: 'default',
        automatic: true,
      });
  }

  private async propagate(scope: Scope, userId: number, oldPathTicket?: string): Promise<void> {
    const { account, places } = await this.database.within(scope, async (tx) => ({
      account: await accounts.findEvenIfDeleted(tx, userId),
      places: await directory.linksOf(tx, userId),
    }));
    if (!account) return;

    // Every cell is called even if one is down, so that blocking an account takes effect in all the
    // cells that can be reached.
    const copies = [...new Set(places.map(({ cell }) => cell))].map((cell) => {
      const here = places.filter((place) => place.cell === cell);
      const organizationIds = here.map((place) => place.organizationId);
      return this.bus.ask(copyAccount, { ...scope, cell }, { account, organizationIds });
    });
    await Promise.all(copies);
    if (oldPathTicket) await this.database.within(scope, (tx) => paths.release(tx, oldPathTicket));
  }
}
