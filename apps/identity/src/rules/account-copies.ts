import { Bus } from '@canopy/bus';
import { admitUser, copyAccount, Id, Ticket, type Place, type Scope } from '@canopy/contracts';
import { Database, operation, type Task } from '@canopy/database';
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
    database.operations.defineForMany(joinOrganization, (scope, tasks) => this.join(scope, tasks));
    database.operations.define(propagateAccount, (scope, { userId, oldPathTicket }) =>
      this.propagate(scope, userId, oldPathTicket),
    );
  }

  private async join(scope: Scope, tasks: Task<z.infer<typeof Joining>>[]): Promise<void> {
    const admissions = await this.database.within(scope, async (tx) => {
      const found = await accounts.findMany(
        tx,
        tasks.map(({ payload }) => payload.userId),
      );
      const tied = tasks.filter(({ payload: { organizationId } }, at) =>
        [found[at]?.homeOrganizationId, found[at]?.enterpriseOrganizationId].includes(
          organizationId,
        ),
      );
      const places = new Map<number, Place>();
      for (const id of new Set(tied.map(({ payload }) => payload.organizationId)))
        places.set(id, await directory.placeOf(tx, id));
      return tied.map(({ payload: { userId, organizationId }, cause }) => ({
        userId,
        there: { ...scope, ...cause, ...places.get(organizationId) },
      }));
    });
    await Promise.all(
      admissions.map(({ userId, there }) =>
        this.bus.ask(admitUser, there, { userId, role: 'default', automatic: true }),
      ),
    );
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
