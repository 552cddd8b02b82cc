import {
  BANNED,
  notAdmitted,
  refused,
  type AccountCopy,
  type admitUser,
  type Input,
} from '@canopy/contracts';
import { byId, type Caused, type Transaction } from '@canopy/database';
import { propagateUser } from '../rules/copies';
import { lockAsOwner, setRoles } from '../rules/roles';
import * as organizations from '../stores/organizations.store';
import * as users from '../stores/users.store';

/** A person who is to become a User. The account is already linked to the organization. */
export type Arrival = Caused<Input<typeof admitUser> & { readonly account: AccountCopy }>;

/** Adds the Users that an Owner has chosen. If one of them is refused, none is added. */
export async function addAll(tx: Transaction, arrivals: Arrival[]): Promise<void> {
  if (arrivals.some(({ account }) => account.state === 'deleted'))
    throw refused('The user could not be found');
  await lockAsOwner(tx);
  for (const { banned, role } of await users.findMany(
    tx,
    arrivals.map(({ userId }) => userId),
  )) {
    if (banned) throw notAdmitted(BANNED);
    if (role) throw refused('The user is already a member of the organization');
  }
  await setRoles(tx, arrivals);
  for (const { userId, cause } of arrivals)
    tx.causedBy(cause).followUp(propagateUser, { userId, endInvitation: true });
}

/**
 * Adds Users as a side effect, such as of a new membership. That never lowers a role, lifts a ban or
 * undoes a deactivation by SCIM.
 */
export async function admitAll(tx: Transaction, arrivals: Arrival[]): Promise<void> {
  if (!(await organizations.tryLock(tx))) return;
  const known = byId(
    await users.findMany(
      tx,
      arrivals.map(({ userId }) => userId),
    ),
  );
  const admitted = [];
  for (const arrival of arrivals) {
    const { userId, account, role, automatic, cause } = arrival;
    const user = known.get(userId);
    const isKeptOut = user?.banned || user?.deactivated || (automatic && user?.removed);
    // If the account was deleted while it was being added as a member, record a departure. That
    // makes the namespace service remove the membership that the account was just given.
    if (account.state === 'deleted') await users.saveDeparture(tx, userId);
    else if (!isKeptOut && (!user?.role || role === 'owner')) admitted.push(arrival);
    tx.causedBy(cause).followUp(propagateUser, { userId });
  }
  await setRoles(tx, admitted);
}
