import { Handles } from '@canopy/bus';
import {
  createAccount,
  findAccounts,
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
  json,
  readAvatar,
  saveAvatar,
  searchable,
  sql,
  type Values,
} from '@canopy/database';
import { Controller } from '@nestjs/common';
import { outlastReuse } from '../tokens/reuse';
import { joinHome, spreadAccount } from './account-copies';
import {
  assertNotLastAdministrator,
  assertValidFields,
  claimUsername,
  insertAccount,
  lockForChange,
} from './accounts.rules';
import * as accounts from './accounts.store';
import { hashPassword } from './passwords';

/** Hashing is slow, so it is done before a transaction is opened. */
async function columnsFor(fields: AccountFields): Promise<Values> {
  assertValidFields(fields);
  const { password, avatar, confirmed, ...plain } = fields;
  return {
    ...plain,
    avatar: avatarDigest(avatar),
    passwordHash: password === undefined ? undefined : await hashPassword(password),
    confirmedAt: confirmed ? sql`now()` : undefined,
  };
}

@Controller()
export class AccountsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(createAccount)
  async create(scope: Scope, fields: Input<typeof createAccount>): Answer<typeof createAccount> {
    const { username, name, email } = fields;
    const columns = await columnsFor(fields);
    const { id } = await this.database.within(scope, async (tx) => {
      const account = await insertAccount(tx, { ...columns, username, name, email });
      await saveAvatar(tx, account.id, fields.avatar);
      tx.followUp(joinHome, { userId: account.id });
      return account;
    });
    // Joining has given it a personal namespace.
    return accounts.get(this.database.across, id);
  }

  @Handles(updateAccount)
  async update(
    scope: Scope,
    { id, changes }: Input<typeof updateAccount>,
  ): Answer<typeof updateAccount> {
    const columns = await columnsFor(changes);
    const updated = await this.database.within(scope, async (tx) => {
      const before = await lockForChange(tx, id);
      if (changes.admin === false) await assertNotLastAdministrator(tx, before);
      const { username = before.username, name = before.name, email = before.email } = changes;
      const renamed = username !== before.username;
      const unproven = email.toLowerCase() !== before.email.toLowerCase() && !changes.confirmed;

      const after = await accounts.update(tx, id, {
        ...columns,
        ...(unproven && { confirmedAt: null }),
        ...(renamed && { pathTicket: await claimUsername(tx, id, username) }),
        profile: sql`profile || ${json(changes.profile ?? {})}`,
        search: searchable(username, name),
      });
      await saveAvatar(tx, id, changes.avatar);

      tx.emit(userEvents.updated({ before, after }));
      if (changes.password !== undefined) tx.emit(userEvents.password_changed({ after }));
      tx.followUp(spreadAccount, {
        userId: id,
        oldPathTicket: renamed ? before.pathTicket : undefined,
      });
      return after;
    });
    await outlastReuse();
    return updated;
  }

  @Handles(findAccounts)
  find(_scope: Scope, keys: Input<typeof findAccounts>): Answer<typeof findAccounts> {
    return accounts.findMany(this.database.across, keys);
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
