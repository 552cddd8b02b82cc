import { randomUUID } from 'node:crypto';
import { Bus, Handles } from '@canopy/bus';
import {
  actorOf,
  addUser,
  admitUser,
  BANNED,
  changeUserRole,
  reserveDeparture,
  notAdmitted,
  notFound,
  refused,
  removeUser,
  type AccountCopy,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { Copies, propagateUser, releaseTickets } from '../rules/copies';
import { assertActorIsOwner, assertNotLastOwner, lockAsOwner, setRole } from '../rules/roles';
import * as organizations from '../stores/organizations.store';
import * as users from '../stores/users.store';

@Controller()
export class UsersHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly copies: Copies,
  ) {}

  @Handles(addUser)
  async add(scope: Scope, { userId, role }: Input<typeof addUser>): Answer<typeof addUser> {
    const account = await this.copies.link(scope, userId);
    if (account.state === 'deleted') throw refused('The user could not be found');

    return this.database.within(scope, async (tx) => {
      await lockAsOwner(tx);
      const user = await users.find(tx, userId);
      if (user?.banned) throw notAdmitted(BANNED);
      if (user?.role) throw refused('The user is already a member of the organization');
      await setRole(tx, account, role);
      tx.followUp(propagateUser, { userId, endInvitation: true });
      return null;
    });
  }

  @Handles(admitUser)
  async admit(
    scope: Scope,
    { userId, role, automatic }: Input<typeof admitUser>,
  ): Answer<typeof admitUser> {
    const account = await this.copies.link(scope, userId);

    return this.database.within(scope, async (tx) => {
      if (!(await organizations.tryLock(tx))) return null;
      const user = await users.find(tx, userId);
      const isKeptOut = user?.banned || (automatic && user?.removed);
      // If the account was deleted while it was being added as a member, record a departure. That
      // makes the namespace service remove the membership that the account was just given.
      if (account.state === 'deleted') await users.saveRole(tx, userId, null);
      else if (!isKeptOut && (!user?.role || role === 'owner')) await setRole(tx, account, role);
      tx.followUp(propagateUser, { userId });
      return null;
    });
  }

  @Handles(changeUserRole)
  async changeRole(
    scope: Scope,
    { userId, role }: Input<typeof changeUserRole>,
  ): Answer<typeof changeUserRole> {
    const account = await this.copies.accountOf(scope, userId);

    const activeIds = await this.copies.activeOwnerIds(scope);
    return this.database.within(scope, async (tx) => {
      // Lock the organization, so that two Owners who demote each other at once cannot each count
      // on the other to remain.
      await organizations.lock(tx);
      await assertIsUser(tx, userId);
      if (role !== 'owner') await assertNotLastOwner(tx, userId, activeIds);
      await assertActorIsOwner(tx);
      await setRole(tx, account, role);
      tx.followUp(propagateUser, { userId, endInvitation: true });
      return null;
    });
  }

  @Handles(removeUser)
  async remove(scope: Scope, { userId }: Input<typeof removeUser>): Answer<typeof removeUser> {
    const account = await this.copies.accountOf(scope, userId);
    const activeIds = await this.copies.activeOwnerIds(scope);
    await this.database.within(scope, (tx) => assertRemovable(tx, account, activeIds));
    const ticket = randomUUID();

    return this.database.operations.attempt(scope, {
      prepare: () =>
        this.bus.ask(reserveDeparture, scope, { ticket, userId, evenIfLastOwner: false }),
      commit: async (tx) => {
        await organizations.lock(tx);
        await assertRemovable(tx, account, activeIds);
        await setRole(tx, account, null);
        tx.followUp(propagateUser, { userId, hold: ticket });
        return null;
      },
      undo: [releaseTickets, { hold: ticket }],
    });
  }
}

async function assertIsUser(tx: Transaction, userId: number): Promise<void> {
  if (!(await users.roleOf(tx, userId))) throw notFound('Organization user');
}

async function assertRemovable(
  tx: Transaction,
  account: AccountCopy,
  activeIds: Set<number>,
): Promise<void> {
  await assertIsUser(tx, account.id);
  await assertNotLastOwner(tx, account.id, activeIds);
  if (account.id !== actorOf(tx.scope).id) await assertActorIsOwner(tx);
  if (account.enterpriseOrganizationId === tx.scope.organizationId) {
    throw refused(
      'An Enterprise User cannot leave, or be removed from, the organization that manages them',
    );
  }
  if (account.homeOrganizationId === tx.scope.organizationId) {
    throw refused('A user cannot be removed from their home organization');
  }
}
