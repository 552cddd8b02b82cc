import { randomUUID } from 'node:crypto';
import { Bus, Handles } from '@canopy/bus';
import {
  cancelAccountDeletion,
  deleteAccount,
  deleteEnterpriseUser,
  deleteOwnAccount,
  DomainError,
  enterpriseUserEvents,
  finishAccountDeletion,
  forbidden,
  Id,
  prepareAccountDeletion,
  reassignAuthorship,
  reassignGovernance,
  onBehalfIn,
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
import { assertAdministrator } from '../access/authorize';
import * as identities from '../stores/external-identities.store';
import * as links from '../stores/mailed-links.store';
import * as directory from '../stores/directory.store';
import * as paths from '../stores/paths.store';
import { assertNotOutranked, lockManaged } from '../rules/enterprise-users';
import * as sessions from '../stores/sessions.store';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import * as tokens from '../stores/tokens.store';
import { tellHolder } from '../rules/notices';
import { Proofs } from '../rules/proofs';
import * as secondFactors from '../stores/second-factors.store';
import * as secondaryEmails from '../stores/secondary-emails.store';
import { assertActive, assertNotLastAdministrator, lockForChange } from '../rules/accounts';
import * as accounts from '../stores/accounts.store';
import { ghostAccount } from './ghost';

/**
 * The stored payload of an account's deletion. `manager` is the id of the organization whose Owner
 * is deleting the account, or null if its holder or an administrator is.
 */
const Deletion = z.object({
  userId: Id,
  ticket: Ticket,
  hard: z.boolean(),
  manager: Id.nullable(),
  byHolder: z.boolean().optional(),
});
type Deletion = z.infer<typeof Deletion>;

const cancelDeletion = operation('cancel_account_deletion', Deletion);
const finishDeletion = operation('finish_account_deletion', Deletion.extend({ ghostId: Id }));

/**
 * Deletes an account as a saga. Every organization that keeps a copy of the account must first
 * agree to lose it. If one refuses, the deletion is cancelled in all of them.
 */
@Controller()
export class AccountDeletionHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly proofs: Proofs,
  ) {
    database.operations.define(cancelDeletion, async (scope, { userId, ticket }) => {
      const places = await directory.linksOf(database.unscoped, userId);
      await inEachOrganization(scope, places, (there) =>
        bus.ask(cancelAccountDeletion, there, { ticket }),
      );
    });
    database.operations.define(finishDeletion, (scope, { ghostId, ...deletion }) =>
      this.finish(scope, deletion, ghostId),
    );
  }

  @Handles(deleteAccount)
  async delete(
    scope: Scope,
    { id, hard }: Input<typeof deleteAccount>,
  ): Answer<typeof deleteAccount> {
    await assertAdministrator(this.database.unscoped, scope);
    await accounts.get(this.database.unscoped, id);
    return this.run(scope, { userId: id, ticket: randomUUID(), hard, manager: null });
  }

  @Handles(deleteEnterpriseUser)
  async deleteManaged(
    scope: Scope,
    { id, hard }: Input<typeof deleteEnterpriseUser>,
  ): Answer<typeof deleteEnterpriseUser> {
    assertNotOutranked(await lockManaged(this.database.unscoped, scope, id));
    return this.run(scope, {
      userId: id,
      ticket: randomUUID(),
      hard,
      manager: scope.organizationId,
    });
  }

  @Handles(deleteOwnAccount)
  async deleteOwn(
    scope: Scope,
    { proof }: Input<typeof deleteOwnAccount>,
  ): Answer<typeof deleteOwnAccount> {
    const account = await this.proofs.assert(scope, proof);
    assertUnmanaged(account);
    const deletion = { userId: account.id, ticket: randomUUID(), hard: false, manager: null };
    return this.run(scope, { ...deletion, byHolder: true });
  }

  private async run(scope: Scope, deletion: Deletion): Promise<null> {
    const places = await directory.linksOf(this.database.unscoped, deletion.userId);

    await this.database.operations.attempt(scope, {
      prepare: () =>
        inEachOrganization(scope, places, (there) =>
          this.bus.ask(prepareAccountDeletion, there, deletionRequestFor(deletion, there)),
        ),
      commit: (tx) => this.erase(tx, deletion, places),
      undo: [cancelDeletion, deletion],
    });
    await waitOutAuthenticationReuse();
    return null;
  }

  private async erase(tx: Transaction, deletion: Deletion, agreed: Place[]): Promise<void> {
    const before = await lockForChange(tx, deletion.userId);
    await assertNotLastAdministrator(tx, before);
    if (deletion.manager) {
      assertNotOutranked(await lockManaged(tx, tx.scope, before.id));
      tx.emit(enterpriseUserEvents.deleted({ before }));
    } else if (deletion.byHolder) {
      assertActive(before);
      assertUnmanaged(before);
      tellHolder(tx, before, 'Your account was deleted', `You have deleted ${before.username}.`);
    } else {
      await assertAdministrator(tx, tx.scope);
    }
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
      oldSpelling: null,
      ...accounts.confirmationColumns('', false),
      publicEmail: null,
      enterpriseOrganizationId: null,
      currentSignInIp: null,
      lastSignInIp: null,
      passwordHash: null,
      twoFactorEnabled: false,
      note: null,
      profile: {},
      avatar: null,
      search: '',
    });
    await saveAvatar(tx, before.id, null);
    for (const store of [tokens, links, identities, secondFactors, secondaryEmails])
      await store.deleteAllOf(tx, before.id);
    await sessions.endAllOf(tx, before.id);
    tx.emit(userEvents.deleted({ before }));
    tx.followUp(finishDeletion, { ...deletion, ghostId: (await ghostAccount(tx)).id });
  }

  private async finish(scope: Scope, deletion: Deletion, ghostId: number): Promise<void> {
    const { userId } = deletion;
    const places = await directory.linksOf(this.database.unscoped, userId);
    await inEachOrganization(scope, places, (there) =>
      this.bus.ask(finishAccountDeletion, there, deletionRequestFor(deletion, there)),
    );
    for (const cell of this.bus.cells) {
      for (const call of [reassignAuthorship, reassignGovernance])
        await this.bus.ask(call, { ...scope, cell }, { from: userId, to: ghostId });
    }
    await this.database.within(scope, async (tx) => {
      await directory.unlink(tx, userId);
      const account = await accounts.findEvenIfDeleted(tx, userId);
      if (account) await paths.release(tx, account.pathTicket);
    });
  }
}

function assertUnmanaged({ enterpriseOrganizationId }: accounts.AccountRow): void {
  if (enterpriseOrganizationId !== null)
    throw forbidden('An organization manages this account, so only its Owners can delete it');
}

/**
 * Builds the request that asks one organization to delete an account. A hard deletion by an Owner
 * is hard only in that Owner's organization, so that it destroys nothing in any other.
 */
function deletionRequestFor(
  { hard, manager, userId, ticket }: Deletion,
  { organizationId }: Scope,
): Input<typeof prepareAccountDeletion> {
  return { userId, ticket, hard: hard && (manager === null || manager === organizationId) };
}

/**
 * Runs `work` in each organization, and starts no more calls after one fails. The calls that have
 * started are awaited, so that none arrives after the compensation that undoes it.
 */
async function inEachOrganization(
  scope: Scope,
  places: Place[],
  work: (there: Scope) => Promise<unknown>,
): Promise<void> {
  const failures: unknown[] = [];
  await pMap(
    places,
    async (place) => {
      if (failures.length === 0)
        await work(onBehalfIn(scope, place)).catch((error) => failures.push(error));
    },
    { concurrency: 6 },
  );
  if (failures.length > 0) throw failures[0];
}
