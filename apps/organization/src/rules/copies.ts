import { Bus } from '@canopy/bus';
import {
  type AccountCopy,
  cellOf,
  copyOrganization,
  copyUser,
  findAccounts,
  Id,
  linkAccount,
  notFound,
  recordOrganization,
  recordPersonalNamespace,
  releaseReservation,
  releasePath,
  type Scope,
  Ticket,
  UserCopyEffects,
} from '@canopy/contracts';
import { Database, operation } from '@canopy/database';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import * as organizations from '../stores/organizations.store';
import * as users from '../stores/users.store';

/**
 * The tickets that a stored operation releases: `hold` names a reservation in the namespace
 * service, and `path` names a claim on a path in the directory.
 */
const Tickets = z.object({ hold: Ticket.optional(), path: Ticket.nullish() });
type Tickets = z.infer<typeof Tickets>;

export const releaseTickets = operation('release_tickets', Tickets);

/**
 * The stored operation that sends the organization's present state to the namespace service and the
 * directory. For a new organization it then sends the founder, and last it releases the tickets.
 */
export const propagateOrganization = operation(
  'spread_organization',
  Tickets.extend({ founderId: Id.optional() }),
);

/**
 * The stored operation that sends a User's present state to the directory and the namespace
 * service, and then releases the tickets.
 */
export const propagateUser = operation(
  'spread_user',
  Tickets.extend({ userId: Id, ...UserCopyEffects.shape }),
);

/**
 * Keeps the copies of organizations and Users in the directory and the namespace service up to
 * date. Each copy is read just before it is sent and carries its version, so copies may safely
 * repeat or arrive out of order.
 */
@Injectable()
export class Copies {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {
    database.operations.define(releaseTickets, (scope, tickets) => this.release(scope, tickets));
    database.operations.define(propagateOrganization, async (scope, { founderId, ...tickets }) => {
      await this.copyOrganization(scope);
      if (founderId) await this.copyUser(scope, founderId, {});
      await this.release(scope, tickets);
    });
    database.operations.define(propagateUser, async (scope, { userId, hold, path, ...effects }) => {
      await this.copyUser(scope, userId, effects);
      await this.release(scope, { hold, path });
    });
  }

  /**
   * Records in the identity service that this organization knows an account, and returns the
   * account. Call this method before giving the account a role, so that a concurrent deletion of
   * the account cannot overlook this organization.
   */
  link(scope: Scope, userId: number): Promise<AccountCopy> {
    return this.bus.ask(linkAccount, scope, { userId, cell: cellOf(scope) });
  }

  async accountOf(scope: Scope, userId: number): Promise<AccountCopy> {
    const [account] = await this.bus.ask(findAccounts, scope, [userId]);
    if (!account) throw notFound('Organization user');
    return account;
  }

  /**
   * Returns the ids of the organization's Owners whose accounts are not blocked, banned or
   * deactivated. This method calls the identity service, so use it before the transaction that
   * locks the organization.
   */
  async activeOwnerIds(scope: Scope): Promise<Set<number>> {
    const ids = await this.database.within(scope, users.findOwnerIds);
    const owners = await this.bus.ask(findAccounts, scope, ids);
    return new Set(owners.flatMap((owner) => (owner?.state === 'active' ? owner.id : [])));
  }

  private async copyOrganization(scope: Scope): Promise<void> {
    const organization = await this.database.within(scope, organizations.find);
    if (!organization) return;
    await Promise.all([
      this.bus.ask(copyOrganization, scope, organization),
      this.bus.ask(recordOrganization, scope, { ...organization, cell: cellOf(scope) }),
    ]);
  }

  private async copyUser(scope: Scope, userId: number, effects: UserCopyEffects): Promise<void> {
    const user = await this.database.within(
      scope,
      async (tx) => (await organizations.find(tx)) && users.find(tx, userId),
    );
    if (!user) return;

    const account = await this.bus.ask(linkAccount, scope, { userId, cell: cellOf(scope), user });
    const { personalNamespaceId } = await this.bus.ask(copyUser, scope, {
      account,
      user,
      ...effects,
      purgeOwned: effects.purgeOwned ?? false,
    });
    if (personalNamespaceId && account.homeOrganizationId === scope.organizationId) {
      await this.bus.ask(recordPersonalNamespace, scope, {
        userId,
        namespaceId: personalNamespaceId,
      });
    }
  }

  private async release(scope: Scope, { hold, path }: Tickets): Promise<void> {
    if (hold) await this.bus.ask(releaseReservation, scope, { ticket: hold });
    if (path) await this.bus.ask(releasePath, scope, { ticket: path });
  }
}
