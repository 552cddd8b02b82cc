import { Bus } from '@canopy/bus';
import {
  BANNED,
  copyDirectoryGroups,
  endBoundAccess,
  Id,
  notAdmitted,
  ProviderAccess,
  ssoIdentityEvents,
  type AccountCopy,
  type Named,
  type Scope,
} from '@canopy/contracts';
import { byId, Database, operation, type Caused, type Transaction } from '@canopy/database';
import { asciiDomain } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { shortened } from '../model/text';
import * as failures from '../stores/directory-failures.store';
import * as identities from '../stores/sso-identities.store';
import * as users from '../stores/users.store';
import { propagateUser } from './copies';
import { setRoles } from './roles';

/*
 * What single sign-on and SCIM both obey. The caller of each function that takes a transaction must
 * have locked the organization's row.
 */

const propagateDirectoryGroups = operation('spread_directory_groups', z.array(Id));

/** The stored operation that ends sessions and tokens which are bound to the organization. */
export const endAccess = operation('end_bound_access', ProviderAccess);

/** The most people whose roles change in one transaction of the namespace service. */
const PEOPLE_PER_COPY = 500;

/** A batch whose lists of groups are longer than this is halved, so that it fits into a NATS message. */
const MAX_COPY_BYTES = 2 ** 20;

/** Has the group links applied to people whose directory groups may have changed. */
export async function syncRolesOf(tx: Transaction, userIds: number[]): Promise<void> {
  if (userIds.length === 0) return;
  await users.touchDirectoryGroups(tx, userIds);
  for (let at = 0; at < userIds.length; at += PEOPLE_PER_COPY)
    tx.followUp(propagateDirectoryGroups, userIds.slice(at, at + PEOPLE_PER_COPY));
}

/** Refuses a newcomer whom the organization's `allowed_email_domains` keeps out. */
export function assertDomainAllowed(allowed: string[], domain: string | null): void {
  if (allowed.length > 0 && !allowed.some((each) => asciiDomain(each) === domain))
    throw notAdmitted(
      `This organization admits only people with an email address at ${allowed.join(', ')}`,
    );
}

/**
 * Makes people Users because the directory vouches for them. That lifts no ban, and undoes no
 * removal by an Owner. With `undoesDeactivation`, it undoes a removal that SCIM made.
 */
export async function admitFromDirectory(
  tx: Transaction,
  people: Caused<{ account: AccountCopy }>[],
  { undoesDeactivation }: { undoesDeactivation: boolean },
): Promise<void> {
  const known = byId(
    await users.findMany(
      tx,
      people.map(({ account }) => account.id),
    ),
  );
  const newcomers = people.filter(({ account }) => {
    const user = known.get(account.id);
    if (account.state === 'deleted') throw notAdmitted('The account has been deleted');
    if (user?.role) return false;
    if (user?.banned) throw notAdmitted(BANNED);
    if (user?.removed && !user.deactivated)
      throw notAdmitted(
        'An Owner removed this person from the organization, so an Owner must add them again',
      );
    if (user?.removed && !undoesDeactivation)
      throw notAdmitted("The organization's directory has deactivated this person");
    return true;
  });
  await setRoles(
    tx,
    newcomers.map((each) => ({ ...each, role: 'default' })),
  );
  for (const { account, cause } of newcomers)
    tx.causedBy(cause).followUp(propagateUser, { userId: account.id });
}

/**
 * Unlinks an account from one connection or from all, and ends the sessions, tokens and roles that
 * came through them. Returns whether the account was linked.
 */
export async function unlink(
  tx: Transaction,
  { id: userId, username }: Named,
  onlyConnectionId?: number,
): Promise<boolean> {
  const removed = await identities.removeOf(tx, userId, onlyConnectionId);
  for (const identity of removed) {
    tx.emit(ssoIdentityEvents.unlinked({ before: { ...identity, username } }));
    tx.followUp(endAccess, { userId, connectionId: identity.connectionId });
  }
  if (removed.length > 0) await syncRolesOf(tx, [userId]);
  return removed.length > 0;
}

/** Adds a failure to the organization's log. Returns false if the log is taking no more just now. */
export function logFailure(
  tx: Transaction,
  { subject, cause, ...failure }: Omit<failures.NewFailure, 'ip'>,
): Promise<boolean> {
  return failures.insert(tx, {
    ...failure,
    subject: subject && shortened(subject),
    cause: shortened(cause, 500),
    ip: tx.scope.ip,
  });
}

@Injectable()
export class DirectoryFollowUps {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {
    database.operations.define(endAccess, (scope, filter) =>
      bus.ask(endBoundAccess, scope, filter),
    );
    database.operations.define(propagateDirectoryGroups, (scope, ids) =>
      this.propagate(scope, ids),
    );
  }

  private async propagate(scope: Scope, userIds: number[]): Promise<void> {
    const copies = await this.database.read(scope, (tx) => users.findDirectoryGroups(tx, userIds));
    if (userIds.length > 1 && Buffer.byteLength(JSON.stringify(copies)) > MAX_COPY_BYTES) {
      const half = userIds.length >> 1;
      await this.propagate(scope, userIds.slice(0, half));
      return this.propagate(scope, userIds.slice(half));
    }
    const withoutSeat = await this.bus.ask(copyDirectoryGroups, scope, copies);
    if (withoutSeat.length === 0) return;
    await this.database.within(scope, (tx) =>
      logFailure(tx, {
        kind: 'group_link',
        source: 'Group links',
        subject: withoutSeat.join(', '),
        cause: 'A group link gave no role, because all seats of the organization are in use',
      }),
    );
  }
}
