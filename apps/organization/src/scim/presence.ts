import { randomUUID } from 'node:crypto';
import { Bus } from '@canopy/bus';
import {
  profileEvents,
  reserveDeparture,
  type AccountCopy,
  type Named,
  type Profile,
  type Scope,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { Injectable } from '@nestjs/common';
import type { ScimUser } from '../model/scim-user';
import { Copies, propagateUser, releaseTickets } from '../rules/copies';
import { endAccess } from '../rules/directory';
import { assertNotLastOwner, endRole } from '../rules/roles';
import * as organizations from '../stores/organizations.store';
import * as users from '../stores/users.store';

/**
 * Copies to a User's profile in the organization what the directory has changed since `before`. SCIM
 * never edits the account itself. Returns whether the profile changed.
 */
export async function updateProfile(
  tx: Transaction,
  { id: userId, username }: Named,
  after: ScimUser,
  before?: ScimUser,
): Promise<boolean> {
  const fieldsOf = (user?: ScimUser): Partial<Profile> => ({
    displayName: user?.displayName ?? null,
    jobTitle: user?.title ?? null,
    workEmail: user?.email ?? null,
  });
  const old = fieldsOf(before);
  const changes = Object.entries(fieldsOf(after)).filter(
    ([field, value]) => value !== old[field as keyof Profile],
  );
  const user = changes.length > 0 ? await users.find(tx, userId) : undefined;
  if (!user?.role) return false;
  const profile = await users.saveProfile(tx, userId, Object.fromEntries(changes));
  tx.emit(
    profileEvents.updated({
      before: { userId, username, ...user.profile },
      after: { userId, username, ...profile },
    }),
  );
  return true;
}

/** Takes the people whom the directory deactivates or deletes out of the organization. */
@Injectable()
export class Departures {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly copies: Copies,
  ) {}

  /**
   * Runs `write` under the organization's lock, and in the same transaction ends the person's role.
   * Their memberships, and their sessions and tokens in this organization, end before the reply.
   * Unlike a removal by hand, this also takes out an Enterprise User or the last Owner of a group.
   */
  async takeOut<Result>(
    scope: Scope,
    account: AccountCopy,
    write: (tx: Transaction) => Promise<Result>,
  ): Promise<Result> {
    const { id: userId } = account;
    const activeIds = await this.copies.activeOwnerIds(scope);
    const ticket = randomUUID();
    return this.database.operations.attempt(scope, {
      prepare: () =>
        this.bus.ask(reserveDeparture, scope, { ticket, userId, evenIfLastOwner: true }),
      commit: async (tx) => {
        await organizations.lock(tx);
        const result = await write(tx);
        await assertNotLastOwner(tx, userId, activeIds);
        await endRole(tx, account, { byDirectory: true });
        tx.followUp(propagateUser, { userId, hold: ticket });
        tx.followUp(endAccess, { userId });
        return result;
      },
      undo: [releaseTickets, { hold: ticket }],
    });
  }
}
