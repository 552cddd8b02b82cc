import { Handles } from '@canopy/bus';
import {
  type AccountFields,
  actorOf,
  type Answer,
  createAccount,
  type ExternalIdentity,
  externalIdentityEvents,
  findAccounts,
  findEmailHolders,
  findUsersCreated,
  type Input,
  listAccounts,
  notFound,
  readAccountAvatar,
  removeExternalIdentity,
  type Scope,
  updateAccount,
  userEvents,
} from '@canopy/contracts';
import {
  avatarDigest,
  Database,
  readAvatar,
  saveAvatar,
  searchable,
  type Transaction,
  type Values,
} from '@canopy/database';
import { domainOf, emailKey } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { assertAdministrator, assertUnbound } from '../access/authorize';
import { onPasswordChanged } from '../rules/credentials';
import { sendNotice } from '../rules/notices';
import * as identities from '../stores/external-identities.store';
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
  releaseAsSecondary,
} from '../rules/accounts';
import * as accounts from '../stores/accounts.store';
import { hashPassword } from '../model/passwords';

/**
 * Validates an account's fields and converts them to column values. Hashing a password is slow, so
 * call this function before opening a transaction.
 */
async function columnsFor(fields: AccountFields): Promise<Values> {
  assertValidFields(fields);
  const { password, avatar, confirmed: _confirmed, identity: _identity, ...plain } = fields;
  return {
    ...plain,
    avatar: avatarDigest(avatar),
    passwordHash: password === undefined ? undefined : await hashPassword(password),
  };
}

/** Gives an account an external identity, in place of any that it has at the same provider. */
async function setIdentity(
  tx: Transaction,
  userId: number,
  identity: ExternalIdentity,
): Promise<void> {
  const old = (await identities.of(tx, userId)).find(
    ({ provider }) => provider === identity.provider,
  );
  if (old?.externUid === identity.externUid) return;
  await identities.save(tx, userId, identity);
  const after = { userId, ...identity };
  tx.emit(
    old
      ? externalIdentityEvents.updated({ before: { userId, ...old }, after })
      : externalIdentityEvents.added({ after }),
  );
}

@Controller()
export class AccountsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(createAccount)
  async create(scope: Scope, fields: Input<typeof createAccount>): Answer<typeof createAccount> {
    const { username, name, email, identity, confirmed = false } = fields;
    const columns = await columnsFor(fields);
    const { id } = await this.database.within(scope, async (tx) => {
      await assertAdministrator(tx, scope);
      await assertEmailIsFree(tx, email, { confirmed });
      const account = await openAccount(tx, { ...columns, username, name, email }, { confirmed });
      await saveAvatar(tx, account.id, fields.avatar);
      if (identity) await setIdentity(tx, account.id, identity);

      return account;
    });
    // Read the account again, because joining its home organization after the commit has given it a
    // personal namespace.
    return {
      ...(await accounts.get(this.database.unscoped, id)),
      identities: identity ? [identity] : [],
    };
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
      if (confirmed && (emailChanged || isNewlyConfirmed)) await releaseAsSecondary(tx, email, id);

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
      if (changes.identity) await setIdentity(tx, id, changes.identity);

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
      return { ...(await claimByEmailDomain(tx, after)), identities: await identities.of(tx, id) };
    });
    await waitOutAuthenticationReuse();
    return updated;
  }

  @Handles(removeExternalIdentity)
  removeIdentity(
    scope: Scope,
    { id, provider }: Input<typeof removeExternalIdentity>,
  ): Answer<typeof removeExternalIdentity> {
    return this.database.within(scope, async (tx) => {
      await lockForChange(tx, id);
      await assertAdministrator(tx, scope);
      const removed = await identities.remove(tx, id, provider);
      if (!removed) throw notFound('Identity');
      tx.emit(externalIdentityEvents.removed({ before: { userId: id, ...removed } }));
      return null;
    });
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

  @Handles(findUsersCreated)
  created(scope: Scope, input: Input<typeof findUsersCreated>): Answer<typeof findUsersCreated> {
    return this.database.within(scope, (tx) => accounts.findCreated(tx, actorOf(scope).id, input));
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
