import { randomUUID } from 'node:crypto';
import { Bus, Handles } from '@canopy/bus';
import {
  cancelAccountDeletion,
  deleteAccount,
  DomainError,
  finishAccountDeletion,
  Id,
  prepareAccountDeletion,
  reassignAuthorship,
  scopeIn,
  Ticket,
  userEvents,
  type Answer,
  type Input,
  type Place,
  type Scope,
} from '@canopy/contracts';
import { Database, operation, saveAvatar, type Transaction } from '@canopy/database';
import { Controller } from '@nestjs/common';
import pMap from 'p-map';
import { z } from 'zod';
import * as directory from '../directory/directory.store';
import * as paths from '../directory/paths.store';
import { outlastReuse } from '../tokens/reuse';
import * as tokens from '../tokens/tokens.store';
import { assertNotLastAdministrator, lockForChange } from './accounts.rules';
import * as accounts from './accounts.store';
import { ghostAccount } from './ghost';

const Deletion = z.object({ userId: Id, ticket: Ticket, hard: z.boolean() });
type Deletion = z.infer<typeof Deletion>;

const cancelDeletion = operation('cancel_account_deletion', Deletion);
const finishDeletion = operation('finish_account_deletion', Deletion.extend({ ghostId: Id }));

/** Every organization first agrees to lose the account. Only then is it deleted. */
@Controller()
export class AccountDeletionHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {
    database.define(cancelDeletion, async (scope, { userId, ticket }) => {
      const places = await directory.linksOf(database.across, userId);
      await inEach(scope, places, (there) => bus.ask(cancelAccountDeletion, there, { ticket }));
    });
    database.define(finishDeletion, (scope, { ghostId, ...deletion }) =>
      this.finish(scope, deletion, ghostId),
    );
  }

  @Handles(deleteAccount)
  async delete(
    scope: Scope,
    { id, hard }: Input<typeof deleteAccount>,
  ): Answer<typeof deleteAccount> {
    await accounts.get(this.database.across, id);
    const places = await directory.linksOf(this.database.across, id);
    const deletion = { userId: id, ticket: randomUUID(), hard };

    await this.database.attempt(scope, {
      prepare: () =>
        inEach(scope, places, (there) => this.bus.ask(prepareAccountDeletion, there, deletion)),
      commit: (tx) => this.erase(tx, deletion, places),
      undo: [cancelDeletion, deletion],
    });
    await outlastReuse();
    return null;
  }

  private async erase(tx: Transaction, deletion: Deletion, agreed: Place[]): Promise<void> {
    const before = await lockForChange(tx, deletion.userId);
    await assertNotLastAdministrator(tx, before);
    const asked = new Set(agreed.map((place) => place.organizationId));
    if (
      (await directory.linksOf(tx, before.id)).some((place) => !asked.has(place.organizationId))
    ) {
      throw new DomainError('conflict', 'The user joined an organization just now. Try again');
    }

    await accounts.update(tx, before.id, {
      state: 'deleted',
      name: 'Deleted User',
      email: '',
      publicEmail: null,
      passwordHash: null,
      note: null,
      profile: {},
      avatar: null,
      search: '',
    });
    await saveAvatar(tx, before.id, null);
    await tokens.deleteAllOf(tx, before.id);
    tx.emit(userEvents.deleted({ before }));
    tx.followUp(finishDeletion, { ...deletion, ghostId: (await ghostAccount(tx)).id });
  }

  private async finish(scope: Scope, deletion: Deletion, ghostId: number): Promise<void> {
    const { userId } = deletion;
    const places = await directory.linksOf(this.database.across, userId);
    await inEach(scope, places, (there) => this.bus.ask(finishAccountDeletion, there, deletion));
    for (const cell of this.bus.cells) {
      await this.bus.ask(reassignAuthorship, { ...scope, cell }, { from: userId, to: ghostId });
    }
    await this.database.within(scope, async (tx) => {
      await directory.unlink(tx, userId);
      const account = await accounts.findEvenIfDeleted(tx, userId);
      if (account) await paths.release(tx, account.pathTicket);
    });
  }
}

/** Waits for every call, even after one fails, so that none arrives after its undoing. */
async function inEach(
  scope: Scope,
  places: Place[],
  work: (there: Scope) => Promise<unknown>,
): Promise<void> {
  const failures: unknown[] = [];
  await pMap(
    places,
    async (place) => {
      if (failures.length === 0)
        await work(scopeIn(scope, place)).catch((error) => failures.push(error));
    },
    { concurrency: 6 },
  );
  if (failures.length > 0) throw failures[0];
}
