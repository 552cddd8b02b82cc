import { Handles } from '@canopy/bus';
import {
  enterpriseUserEvents,
  findDomainHolder,
  provideAccounts,
  type Answer,
  type Input,
  type ProvidedAccount,
  type Scope,
} from '@canopy/contracts';
import { Database, LOCKS, takeLock, type Transaction } from '@canopy/database';
import { domainOf, emailKey } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { assertValidFields, insertAccount } from '../rules/accounts';
import { confirm } from '../rules/credentials';
import { reserveOrRefuse } from '../rules/mail-limit';
import { mailFirstLink } from '../rules/mailed-links';
import * as accounts from '../stores/accounts.store';
import * as directory from '../stores/directory.store';
import * as domains from '../stores/domains.store';
import * as secondaryEmails from '../stores/secondary-emails.store';
import { freeUsername } from './usernames';

type Person = Input<typeof provideAccounts>[number];

/**
 * Creates a managed account. At a verified domain its email address counts as confirmed. Anywhere
 * else the directory proves nothing, so the account is like one that an Owner created by hand. The
 * caller makes the account a User.
 */
async function create(
  tx: Transaction,
  { email, name, username }: Person,
  confirmed: boolean,
): Promise<accounts.AccountRow> {
  const { organizationId } = tx.scope;
  if (!confirmed) await reserveOrRefuse(tx, [email]);
  const after = await insertAccount(tx, {
    email,
    name,
    username: await freeUsername(tx, username),
    homeOrganizationId: organizationId,
    enterpriseOrganizationId: organizationId,
    ...accounts.confirmationColumns(email, confirmed),
  });
  if (!confirmed) await mailFirstLink(tx, after);
  tx.emit(enterpriseUserEvents.created({ after }));
  return after;
}

async function provide(tx: Transaction, person: Person): Promise<ProvidedAccount | null> {
  const { organizationId } = tx.scope;
  const { email } = person;
  const [found, secondaryHolderId, domainHolder] = await Promise.all([
    accounts.findAllByEmail(tx, email),
    secondaryEmails.holderOf(tx, email),
    domains.holderOf(tx, domainOf(email)),
  ]);
  const isVerified = domainHolder === organizationId;
  const isManaged = ({ enterpriseOrganizationId, admin }: accounts.AccountRow): boolean =>
    enterpriseOrganizationId === organizationId && !admin;

  // Outside its verified domains, an organization learns only of accounts that it knows already.
  const holder = secondaryHolderId
    ? await accounts.get(tx, secondaryHolderId)
    : found.find(({ confirmedAt }) => confirmedAt !== null);
  if (
    holder &&
    (isVerified || isManaged(holder) || (await directory.isUser(tx, holder.id, organizationId)))
  )
    return { account: holder, managed: isManaged(holder) };

  // An account that has a password was used by someone who never proved the email address.
  const unused = found.find((each) => isManaged(each) && !each.confirmedAt && !each.passwordHash);
  if (unused) {
    const locked = await accounts.get(tx, unused.id, 'no key update');
    // Confirming makes the email address a way into the account, so it must reach nothing elsewhere.
    const isProved =
      isVerified &&
      person.mode !== 'preview' &&
      locked.email === unused.email &&
      !(await accounts.hasTokensOrOtherOrganizations(tx, locked));
    return { account: isProved ? await confirm(tx, locked, locked.email) : locked, managed: true };
  }
  return person.mode === 'create'
    ? { account: await create(tx, person, isVerified), managed: true }
    : null;
}

@Controller()
export class ProviderAccountsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(provideAccounts)
  provide(scope: Scope, people: Input<typeof provideAccounts>): Answer<typeof provideAccounts> {
    for (const { email, name } of people) assertValidFields({ email, name });
    return this.database.within(scope, async (tx) => {
      // The locks are taken in one order, so that two such calls cannot deadlock.
      const keys = people.map(({ email }) => emailKey(email)).sort();
      await Promise.all(keys.map((key) => takeLock(tx, LOCKS.emailAddress(key))));
      const provided = [];
      for (const person of people) provided.push(await provide(tx, person));
      return provided;
    });
  }

  @Handles(findDomainHolder)
  async domainHolder(
    _scope: Scope,
    { domain }: Input<typeof findDomainHolder>,
  ): Answer<typeof findDomainHolder> {
    const organizationId = await domains.holderOf(this.database.unscoped, domain);
    return organizationId ? directory.placeOf(this.database.unscoped, organizationId) : null;
  }
}
