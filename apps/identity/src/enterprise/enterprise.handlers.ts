import { Handles } from '@canopy/bus';
import {
  createEnterpriseUser,
  enterpriseUserEvents,
  forbidden,
  setEnterpriseUserBlocked,
  updateEnterpriseUser,
  userEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, GroupCommit, searchable, type Caused, type Transaction } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { assertOwnerOf, isAdministrator } from '../access/authorize';
import { propagateAccount } from '../rules/account-copies';
import { assertValidFields, openAccount } from '../rules/accounts';
import * as accounts from '../stores/accounts.store';
import { proposeEmailChange } from '../rules/email-changes';
import * as links from '../stores/mailed-links.store';
import { mailFirstLink } from '../rules/mailed-links';
import * as directory from '../stores/directory.store';
import { reserveOrRefuse } from '../rules/mail-limit';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import { claimByEmailDomain } from '../rules/enterprise-claims';
import { assertNotOutranked, lockManaged } from '../rules/enterprise-users';

/**
 * Changes an Enterprise User's email address for an Owner. If the account has never been used, the
 * change is immediate, so that a typing error can be corrected. Otherwise the change is only
 * proposed, and the account's holder must confirm it.
 */
async function changeEmail(
  tx: Transaction,
  account: accounts.AccountRow,
  email: string,
): Promise<accounts.AccountRow> {
  if (
    account.confirmedAt ||
    account.passwordHash ||
    (await accounts.hasTokensOrOtherOrganizations(tx, account))
  ) {
    await reserveOrRefuse(tx, account.confirmedAt ? [email, account.email] : [email]);
    return proposeEmailChange(tx, account, email, { byHolder: false });
  }
  await reserveOrRefuse(tx, [email]);
  const after = await accounts.update(tx, account.id, { email });
  await links.deleteAllOf(tx, account.id);
  await mailFirstLink(tx, after);
  return after;
}

type NewUser = Input<typeof createEnterpriseUser>;

async function createAll(
  tx: Transaction,
  users: Caused<NewUser>[],
): Promise<accounts.AccountRow[]> {
  const { organizationId } = tx.scope;
  await assertOwnerOf(tx, tx.scope, organizationId);
  await reserveOrRefuse(
    tx,
    users.map(({ email }) => email),
  );
  const ties = { homeOrganizationId: organizationId, enterpriseOrganizationId: organizationId };
  const created = [];
  for (const { cause, ...fields } of users) {
    const own = tx.causedBy(cause);
    const after = await openAccount(own, { ...fields, ...ties }, { confirmed: false });
    own.emit(enterpriseUserEvents.created({ after }));
    created.push(after);
  }
  return created;
}

/**
 * Lets Owners create, edit and block their Enterprise Users. None of these calls gives an Owner a
 * password, a token or a link with which to act as the account.
 */
@Controller()
export class EnterpriseHandlers {
  private readonly creations = new GroupCommit(
    ({ username }: NewUser) => username.toLowerCase(),
    (scope, users) => this.database.within(scope, (tx) => createAll(tx, users)),
  );

  constructor(private readonly database: Database) {}

  @Handles(createEnterpriseUser)
  create(scope: Scope, fields: NewUser): Answer<typeof createEnterpriseUser> {
    assertValidFields(fields);
    return this.creations.write(scope, fields);
  }

  @Handles(updateEnterpriseUser)
  async update(
    scope: Scope,
    { id, name, email }: Input<typeof updateEnterpriseUser>,
  ): Answer<typeof updateEnterpriseUser> {
    assertValidFields({ name, email });
    const updated = await this.database.within(scope, async (tx) => {
      const before = await lockManaged(tx, scope, id);
      let after = await accounts.update(tx, id, {
        name,
        search: searchable(before.username, name ?? before.name),
      });
      if (email !== undefined && email !== before.email)
        after = await changeEmail(tx, after, email);
      tx.emit([
        userEvents.updated({ before, after }),
        enterpriseUserEvents.updated({ before, after }),
      ]);
      tx.followUp(propagateAccount, { userId: id });
      return after;
    });
    await waitOutAuthenticationReuse();
    return updated;
  }

  @Handles(setEnterpriseUserBlocked)
  async setBlocked(
    scope: Scope,
    { id, blocked }: Input<typeof setEnterpriseUserBlocked>,
  ): Answer<typeof setEnterpriseUserBlocked> {
    if (id === scope.actor?.id) throw forbidden('You cannot block yourself');
    const updated = await this.database.within(scope, async (tx) => {
      // Lock the organization's Owners, so that two who block each other at once cannot both
      // succeed.
      await directory.lockOwners(tx, scope.organizationId);
      const before = await lockManaged(tx, scope, id);
      const byAdministrator = await isAdministrator(tx, scope);
      tx.followUp(propagateAccount, { userId: id });
      if (!byAdministrator || before.state !== 'blocked') assertNotOutranked(before);

      const values = {
        state: blocked ? 'blocked' : 'active',
        blockedByOrganization: blocked && !byAdministrator,
      };
      const after = await accounts.update(tx, id, values);
      const verb = blocked ? 'blocked' : 'unblocked';
      if (after.state !== before.state)
        tx.emit([
          userEvents[verb]({ before, after }),
          enterpriseUserEvents[verb]({ before, after }),
        ]);
      // A blocked Enterprise User cannot be claimed, so check now whether another organization
      // verified the account's email domain during the block.
      return claimByEmailDomain(tx, after);
    });
    await waitOutAuthenticationReuse();
    return updated;
  }
}
