import { Handles } from '@canopy/bus';
import {
  createAccount,
  findAccounts,
  findEmailHolders,
  listAccounts,
  readAccountAvatar,
  updateAccount,
  userEvents,
  type AccountFields,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import {
  avatarDigest,
  Database,
  readAvatar,
  saveAvatar,
  searchable,
  type Values,
} from '@canopy/database';
import { domainOf, emailKey } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { assertAdministrator, assertUnbound } from '../access/authorize';
import { onPasswordChanged } from '../rules/credentials';
import { sendNotice } from '../rules/notices';
import * as links from '../stores/mailed-links.store';
import { mailFirstLink } from '../rules/mailed-links';
import { emailChangedNotice, usernameChangedNotice } from '../model/mail-texts';
import { claimByEmailDomain } from '../rules/enterprise-claims';
import * as domains from '../stores/domains.store';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import { propagateAccount } from '../rules/account-copies';
import {
  assertEmailIsFree,
  assertNotLastAdministrator,
  assertValidFields,
  claimUsername,
  lockForChange,
  openAccount,
} from '../rules/accounts';
import * as accounts from '../stores/accounts.store';
import { hashPassword } from '../model/passwords';

/**
 * Validates an account's fields and converts them to column values. Hashing a password is slow, so
 * call this function before opening a transaction.
 */
async function columnsFor(fields: AccountFields): Promise<Values> {
  assertValidFields(fields);
  const { password, avatar, confirmed: _confirmed, ...plain } = fields;
  return {
    ...plain,
    avatar: avatarDigest(avatar),
    passwordHash: password === undefined ? undefined : await hashPassword(password),
  };
}

@Controller()
export class AccountsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(createAccount)
  async create(scope: Scope, fields: Input<typeof createAccount>): Answer<typeof createAccount> {
    const { username, name, email, confirmed = false } = fields;
    const columns = await columnsFor(fields);
    const { id } = await this.database.within(scope, async (tx) => {
      await assertAdministrator(tx, scope);
      await assertEmailIsFree(tx, email, { confirmed });
      const account = await openAccount(tx, { ...columns, username, name, email }, { confirmed });
      await saveAvatar(tx, account.id, fields.avatar);

      return account;
    });
    // Read the account again, because joining its home organization after the commit has given it a
    // personal namespace.
    return accounts.get(this.database.unscoped, id);
  }

  @Handles(updateAccount)
  async update(
    scope: Scope,
    { id, changes }: Input<typeof updateAccount>,
  ): Answer<typeof updateAccount> {
    const columns = await columnsFor(changes);
    const updated = await this.database.within(scope, async (tx) => {
      const before = await lockForChange(tx, id);
      const isOwnAvatar =
        id === scope.actor?.id && Object.keys(changes).every((field) => field === 'avatar');
      if (isOwnAvatar) assertUnbound(scope);
      else await assertAdministrator(tx, scope);
      if (changes.admin === false) await assertNotLastAdministrator(tx, before);
      const { username = before.username, name = before.name, email = before.email } = changes;
      const renamed = username !== before.username;
      const { confirmed = false } = changes;
      const emailChanged = emailKey(email) !== emailKey(before.email);
      const isNewlyConfirmed = confirmed && !before.confirmedAt;
      if (emailChanged || isNewlyConfirmed) await assertEmailIsFree(tx, email, { confirmed });

      const after = await accounts.update(tx, id, {
        ...columns,
        ...((emailChanged || isNewlyConfirmed) && accounts.confirmationColumns(email, confirmed)),
        // An administrator releases an Enterprise User from their organization by giving them an
        // email address outside that organization's verified domains.
        ...(emailChanged &&
          (await domains.holderOf(tx, domainOf(email))) !== before.enterpriseOrganizationId && {
            enterpriseOrganizationId: null,
          }),
        ...(renamed && { pathTicket: await claimUsername(tx, id, username) }),
        ...accounts.mergedProfile(changes.profile ?? {}),
        search: searchable(username, name),
      });
      await saveAvatar(tx, id, changes.avatar);

      tx.emit(userEvents.updated({ before, after }));
      if (changes.password !== undefined) await onPasswordChanged(tx, after);
      if (emailChanged) await links.deleteAllOf(tx, id);
      if (before.confirmedAt && emailChanged)
        tx.enqueue(sendNotice, emailChangedNotice(before.email, before.username, email));
      if (before.confirmedAt && renamed)
        tx.enqueue(sendNotice, usernameChangedNotice(before.email, before.username, username));
      if (emailChanged && !confirmed) await mailFirstLink(tx, after);
      tx.followUp(propagateAccount, {
        userId: id,
        oldPathTicket: renamed ? before.pathTicket : undefined,
      });
      return claimByEmailDomain(tx, after);
    });
    await waitOutAuthenticationReuse();
    return updated;
  }

  @Handles(findAccounts)
  find(_scope: Scope, keys: Input<typeof findAccounts>): Answer<typeof findAccounts> {
    return accounts.findMany(this.database.unscoped, keys);
  }

  @Handles(findEmailHolders)
  findEmailHolders(
    _scope: Scope,
    emails: Input<typeof findEmailHolders>,
  ): Answer<typeof findEmailHolders> {
    return accounts.findEmailHolders(this.database.unscoped, emails);
  }

  @Handles(listAccounts)
  list(scope: Scope, filter: Input<typeof listAccounts>): Answer<typeof listAccounts> {
    return this.database.within(scope, (tx) => accounts.list(tx, filter));
  }

  @Handles(readAccountAvatar)
  avatar(scope: Scope, { id }: Input<typeof readAccountAvatar>): Answer<typeof readAccountAvatar> {
    return this.database.within(scope, async (tx) =>
      readAvatar(tx, id, (await accounts.get(tx, id)).avatar),
    );
  }
}
