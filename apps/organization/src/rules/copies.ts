import { Bus } from '@canopy/bus';
import {
  type AccountCopy,
  cellOf,
  copyOrganization,
  copyUsers,
  findAccounts,
  Id,
  linkAccounts,
  notFound,
  recordOrganization,
  recordPersonalNamespaces,
  releaseReservation,
  releasePath,
  type Scope,
  Ticket,
  UserCopyEffects,
} from '@canopy/contracts';
import { byId, Database, only, operation } from '@canopy/database';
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
      if (founderId) await this.copyUsers(scope, [{ userId: founderId }]);
      await this.release(scope, tickets);
    });
    database.operations.defineForMany(propagateUser, async (scope, tasks) => {
      const payloads = tasks.map(({ payload }) => payload);
      await this.copyUsers(scope, payloads);
      for (const tickets of payloads) await this.release(scope, tickets);
    });
  }

  /**
   * Records in the identity service that this organization knows some accounts, and returns the
   * accounts. Call this method before giving an account a role, so that a concurrent deletion of
   * the account cannot overlook this organization.
   */
  linkAll(scope: Scope, userIds: number[]): Promise<AccountCopy[]> {
    const links = userIds.map((userId) => ({ userId }));
    return this.bus.ask(linkAccounts, scope, { cell: cellOf(scope), links });
  }

  async link(scope: Scope, userId: number): Promise<AccountCopy> {
    return only(await this.linkAll(scope, [userId]));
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

  private async copyUsers(
    scope: Scope,
    wanted: (UserCopyEffects & { userId: number })[],
  ): Promise<void> {
    const [organization, found] = await this.database.within(scope, (tx) =>
      Promise.all([
        organizations.find(tx),
        users.findMany(
          tx,
          wanted.map(({ userId }) => userId),
        ),
      ]),
    );
    const known = byId(found);
    // One transaction may have asked for the same person's copy more than once.
    const effects = new Map<number, UserCopyEffects>();
    for (const { userId, purgeOwned, endInvitation } of wanted) {
      const earlier = effects.get(userId);
      effects.set(userId, {
        purgeOwned: purgeOwned || earlier?.purgeOwned || false,
        endInvitation: endInvitation || earlier?.endInvitation,
      });
    }
    const links = [...effects].flatMap(([userId, effect]) => {
      const user = known.get(userId);
      return user ? { userId, user, ...effect } : [];
    });
    if (!organization || links.length === 0) return;

    const accounts = await this.bus.ask(linkAccounts, scope, { cell: cellOf(scope), links });
    const copies = links.map((link, at) => ({ ...link, account: accounts[at] as AccountCopy }));
    const stored = await this.bus.ask(copyUsers, scope, copies);
    const atHome = copies.flatMap(({ userId, account }, at) => {
      const namespaceId = stored[at]?.personalNamespaceId;
      return namespaceId && account.homeOrganizationId === scope.organizationId
        ? { userId, namespaceId }
        : [];
    });
    if (atHome.length > 0) await this.bus.ask(recordPersonalNamespaces, scope, atHome);
  }

  private async release(scope: Scope, { hold, path }: Tickets): Promise<void> {
    if (hold) await this.bus.ask(releaseReservation, scope, { ticket: hold });
    if (path) await this.bus.ask(releasePath, scope, { ticket: path });
  }
}
