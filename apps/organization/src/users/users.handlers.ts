import { randomUUID } from 'node:crypto';
import { Bus, Handles } from '@canopy/bus';
import {
  actorOf,
  addUser,
  admitUser,
  changeUserRole,
  reserveDeparture,
  notFound,
  refused,
  removeUser,
  type AccountCopy,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, GroupCommit, type Caused, type Transaction } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { Copies, propagateUser, releaseTickets } from '../rules/copies';
import { unlink } from '../rules/directory';
import { assertActorIsOwner, assertNotLastOwner, endRole, setRoles } from '../rules/roles';
import * as organizations from '../stores/organizations.store';
import * as users from '../stores/users.store';
import { addAll, admitAll, type Arrival } from './arrivals';

@Controller()
export class UsersHandlers {
  private readonly additions = new GroupCommit(
    ({ userId }: Input<typeof addUser>) => userId,
    (scope, wanted) => this.bringIn(scope, wanted, addAll),
  );
  private readonly admissions = new GroupCommit(
    ({ userId }: Input<typeof admitUser>) => userId,
    (scope, wanted) => this.bringIn(scope, wanted, admitAll),
  );

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly copies: Copies,
  ) {}

  @Handles(addUser)
  add(scope: Scope, wanted: Input<typeof addUser>): Answer<typeof addUser> {
    return this.additions.write(scope, wanted);
  }

  @Handles(admitUser)
  admit(scope: Scope, wanted: Input<typeof admitUser>): Answer<typeof admitUser> {
    return this.admissions.write(scope, wanted);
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
      await setRoles(tx, [{ account, role }]);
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
        await endRole(tx, account);
        tx.followUp(propagateUser, { userId, hold: ticket });
        // Someone who leaves withdraws their consent to the organization's providers. The links of
        // a removed person stay, so that their next sign-in is refused and makes no new account.
        if (userId === scope.actor?.id) await unlink(tx, account);
        return null;
      },
      undo: [releaseTickets, { hold: ticket }],
    });
  }

  private async bringIn(
    scope: Scope,
    wanted: Caused<Input<typeof admitUser>>[],
    write: (tx: Transaction, arrivals: Arrival[]) => Promise<void>,
  ): Promise<null[]> {
    const accounts = await this.copies.linkAll(
      scope,
      wanted.map(({ userId }) => userId),
    );
    const arrivals = wanted.map((each, at) => ({ ...each, account: accounts[at] as AccountCopy }));
    await this.database.within(scope, (tx) => write(tx, arrivals));
    return wanted.map(() => null);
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
