import { isDeepStrictEqual } from 'node:util';
import {
  scimUserEvents,
  unavailable,
  type AccountCopy,
  type Scope,
  type ScimWrite,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { Injectable } from '@nestjs/common';
import { operationsOf, patched } from '../model/scim-patch';
import { readScimUser, type ScimUser } from '../model/scim-user';
import { Copies, propagateUser } from '../rules/copies';
import { admitFromDirectory, syncRolesOf } from '../rules/directory';
import * as organizations from '../stores/organizations.store';
import * as scimUsers from '../stores/scim-users.store';
import * as identities from '../stores/sso-identities.store';
import { validTokenId } from './gate';
import { Departures, updateProfile } from './presence';

/** Returns the user as a request leaves it, or null if the request deletes it. */
function outcomeOf(
  { attributes, active }: scimUsers.ScimUserRow,
  { method, body }: ScimWrite,
): ScimUser | null {
  if (method === 'DELETE') return null;
  return readScimUser(method === 'PUT' ? body : patched(attributes, operationsOf(body)), active);
}

/**
 * Applies a request under the organization's lock. `staysActive` is the outcome that the caller has
 * prepared for, which a concurrent request may have changed since.
 */
async function store(
  tx: Transaction,
  account: AccountCopy,
  write: ScimWrite,
  staysActive: boolean,
): Promise<scimUsers.ScimUserRow | null> {
  const scimTokenId = await validTokenId(tx, write.digest);
  const row = await scimUsers.get(tx, write.id ?? '');
  const [old, user] = [readScimUser(row.attributes), outcomeOf(row, write)];
  if ((user?.active ?? false) !== staysActive)
    throw unavailable('another request has just changed this user');
  const before = { ...old, ...row, scimTokenId };
  // What the last sign-in listed must not come back with a reactivation.
  if (!staysActive) await identities.forgetGroups(tx, account.id);
  if (!user) {
    await scimUsers.removeOfAccount(tx, account.id);
    tx.emit(scimUserEvents.deleted({ before }));
    return null;
  }
  if (isDeepStrictEqual(user.attributes, row.attributes)) return row;

  await scimUsers.assertUnique(tx, [user], row.id);
  const saved = await scimUsers.update(tx, row.id, user);
  const verb = user.active === row.active ? 'updated' : user.active ? 'reactivated' : 'deactivated';
  tx.emit(scimUserEvents[verb]({ before, after: { ...user, ...saved, scimTokenId } }));
  const returns = verb === 'reactivated';
  if (returns) await admitFromDirectory(tx, [{ account }], { undoesDeactivation: true });
  if (user.active && (await updateProfile(tx, account, user, returns ? undefined : old)))
    tx.followUp(propagateUser, { userId: account.id });
  if (returns) await syncRolesOf(tx, [account.id]);
  return saved;
}

/** Replaces, patches and deletes SCIM users. */
@Injectable()
export class ScimUserChanges {
  constructor(
    private readonly database: Database,
    private readonly copies: Copies,
    private readonly departures: Departures,
  ) {}

  async change(scope: Scope, write: ScimWrite): Promise<scimUsers.ScimUserRow | null> {
    const present = await this.database.read(scope, (tx) => scimUsers.get(tx, write.id ?? ''));
    const staysActive = outcomeOf(present, write)?.active ?? false;
    const account = await this.copies.link(scope, present.userId);
    if (staysActive)
      return this.database.within(scope, async (tx) => {
        await organizations.lock(tx);
        return store(tx, account, write, true);
      });

    const saved = await this.departures.takeOut(scope, account, (tx) =>
      store(tx, account, write, false),
    );
    // A directory takes any 2xx to mean that access has ended, and repeats a request that fails.
    if (scope.receipt.deferred)
      throw unavailable('the deactivation is stored, but not yet applied everywhere');
    return saved;
  }
}
