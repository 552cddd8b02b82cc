import {
  DomainError,
  notFound,
  type Account,
  type findUsersCreated,
  type IdRange,
  type Input,
  type Key,
  type listAccounts,
  type Page,
} from '@canopy/contracts';
import {
  all,
  any,
  assignments,
  contains,
  countUpTo,
  exactMatches,
  given,
  json,
  LOCKS,
  paginate,
  type Queries,
  raw,
  row,
  sql,
  type Sql,
  takeLock,
  type Values,
  violates,
  withoutMention,
} from '@canopy/database';
import { domainOf, emailKey, emailSpellings } from '@canopy/policy';
import { hasIdentity, IDENTITIES } from './external-identities.store';

export interface AccountRow extends Account {
  /** The ticket that releases the account's claim on its username in the directory. */
  readonly pathTicket: string;
  readonly passwordHash: string | null;
  /**
   * True if an Owner of the managing organization blocked the account, so an Owner may unblock it.
   */
  readonly blockedByOrganization: boolean;
  /** The email address in lower case, and otherwise as it was written. */
  readonly emailKey: string;
  /** The `emailKey` that the account had when each spelling still counted as another address. */
  readonly oldSpelling: string | null;
}

function onDuplicateEmail(error: unknown): never {
  throw violates(error, 'accounts_email') || violates(error, 'accounts_mailbox')
    ? new DomainError('conflict', 'Email has already been taken')
    : error;
}

/** The column value that marks an account's email address as confirmed at the present time. */
export const CONFIRMED_NOW: Values = { confirmedAt: sql`now()` };

/**
 * Returns the column values that record whether an account's email address is confirmed. The values
 * also clear any pending change of email address.
 */
export function confirmationColumns(email: string, confirmed: boolean): Values {
  return {
    ...(confirmed ? CONFIRMED_NOW : { confirmedAt: null }),
    emailDomain: confirmed ? domainOf(email) : null,
    unconfirmedEmail: null,
  };
}

/** Returns the column value that changes some fields of an account's profile and keeps the rest. */
export function mergedProfile(changes: object): Values {
  return { profile: sql`profile || ${json(changes)}` };
}

export function nextId(tx: Queries): Promise<number> {
  return tx.value(sql`select nextval(pg_get_serial_sequence('accounts', 'id'))`);
}

export function insert(tx: Queries, values: Values): Promise<AccountRow> {
  return tx
    .one<AccountRow>(sql`insert into accounts ${row(values)} returning *`)
    .catch(onDuplicateEmail);
}

export function update(tx: Queries, id: number, values: Values): Promise<AccountRow> {
  return tx
    .one<AccountRow>(
      sql`update accounts set ${assignments({ ...values, updatedAt: sql`now()` })}, version = version + 1
          where id = ${id} returning *`,
    )
    .catch(onDuplicateEmail);
}

/**
 * Finds an account by its id, even a deleted one. With `lock`, other transactions cannot change the
 * account until this transaction ends.
 */
export function findEvenIfDeleted(
  tx: Queries,
  id: number,
  lock?: 'share' | 'no key update',
): Promise<AccountRow | undefined> {
  return tx.first(sql`select * from accounts where id = ${id} ${raw(lock ? `for ${lock}` : '')}`);
}

/**
 * Finds accounts by id, even deleted ones, and keeps other transactions from changing them until
 * this transaction ends.
 */
export function lockShared(tx: Queries, ids: number[]): Promise<AccountRow[]> {
  return tx.rows(sql`select * from accounts where id = any (${ids}) order by id for share`);
}

export async function get(
  tx: Queries,
  id: number,
  lock?: 'share' | 'no key update',
): Promise<AccountRow> {
  const account = await findEvenIfDeleted(tx, id, lock);
  if (!account || account.state === 'deleted') throw notFound('User');
  return account;
}

/**
 * Finds accounts by id or username. The result is in the order of `keys`, with null for each
 * account that is unknown or deleted.
 */
export async function findMany(tx: Queries, keys: readonly Key[]): Promise<(AccountRow | null)[]> {
  const wanted = keys.map((key) => (typeof key === 'string' ? key.toLowerCase() : key));
  const ids = wanted.filter((key) => typeof key === 'number');
  const usernames = wanted.filter((key) => typeof key === 'string');
  const found = await tx.rows<AccountRow>(sql`
    select *, ${IDENTITIES} from accounts
    where state <> 'deleted' and (id = any (${ids}) or username_key = any (${usernames}))`);

  const byKey = new Map<Key, AccountRow>();
  for (const account of found)
    byKey.set(account.id, account).set(account.username.toLowerCase(), account);
  return wanted.map((key) => byKey.get(key) ?? null);
}

/**
 * Returns whether an account has had its email address since a release that told the spellings of
 * an address apart. Only such an account can share a confirmed address with another.
 */
export function hasOldSpelling(account: AccountRow): boolean {
  return account.oldSpelling === account.emailKey;
}

function spellingOf(email: string): string {
  return email.trim().toLowerCase();
}

/**
 * Returns every account that has an email address, in any spelling. Accounts that have confirmed
 * the address come first, led by the one with this very spelling and then by the oldest. The others
 * follow from newest to oldest.
 */
export function findAllByEmail(tx: Queries, email: string): Promise<AccountRow[]> {
  return tx.rows(sql`
    select * from accounts where mailbox_key = any (${emailSpellings(email)}) and state <> 'deleted'
    order by confirmed_at is null,
      case when confirmed_at is not null then email_key <> ${spellingOf(email)} end,
      case when confirmed_at is null then -id else id end`);
}

/**
 * Returns the accounts that someone means by an email address, in the order of `findAllByEmail`. If
 * several accounts have old spellings of the address, each of those spellings means its own account.
 */
export async function findMeantByEmail(tx: Queries, email: string): Promise<AccountRow[]> {
  const found = await findAllByEmail(tx, email);
  const isSpelledSo = (account: AccountRow): boolean => account.emailKey === spellingOf(email);
  return found.some((account) => hasOldSpelling(account) && isSpelledSo(account))
    ? found.filter((account) => isSpelledSo(account) || !hasOldSpelling(account))
    : found;
}

/** Finds the account that has confirmed an email address, and ignores unconfirmed accounts. */
export async function findByConfirmedEmail(
  tx: Queries,
  email: string,
): Promise<AccountRow | undefined> {
  return (await findAllByEmail(tx, email)).find(({ confirmedAt }) => confirmedAt !== null);
}

/** Returns, for each email address in order, the id of the account that confirmed it, or null. */
export function findEmailHolders(tx: Queries, emails: string[]): Promise<(number | null)[]> {
  return tx.column(sql`
    select distinct on (position) coalesce(id,
      (select user_id from secondary_emails s where s.key = asked.key and s.confirmed_at is not null))
    from unnest(${emails.map(emailKey)}::text[], ${emails.map(spellingOf)}::text[]) with ordinality as asked (key, spelling, position)
    left join accounts on mailbox_key = key and confirmed_at is not null and state <> 'deleted'
    order by position, email_key <> spelling, id`);
}

/**
 * Builds the query for the accounts that an organization would gain as Enterprise Users by
 * verifying a domain. The query leaves out administrators. So that no Owner's decision is undone,
 * it also leaves out accounts that their present organization has blocked, and accounts that an
 * Owner of the claiming organization has removed.
 */
function claimable(organizationId: number, domain: string): Sql {
  return sql`
    select * from accounts a
    where email_domain = ${domain} and not admin and not blocked_by_organization
      and enterprise_organization_id is distinct from ${organizationId}
      and not exists (select from links where user_id = a.id and organization_id = ${organizationId} and removed)`;
}

export function isClaimable(
  tx: Queries,
  organizationId: number,
  { id, emailDomain }: AccountRow,
): Promise<boolean> {
  return tx.value(
    sql`select exists (${claimable(organizationId, emailDomain ?? '')} and id = ${id})`,
  );
}

export function lockClaimable(
  tx: Queries,
  organizationId: number,
  domain: string,
  limit: number,
): Promise<AccountRow[]> {
  return tx.rows(
    sql`${claimable(organizationId, domain)} order by id limit ${limit} for no key update of a`,
  );
}

export async function listClaimable(
  tx: Queries,
  organizationId: number,
  domain: string,
  limit: number,
): Promise<{ accounts: AccountRow[]; total: number }> {
  const query = claimable(organizationId, domain);
  return {
    accounts: await tx.rows(sql`${query} order by id limit ${limit}`),
    total: await countUpTo(tx, query, null),
  };
}

/**
 * Locks the accounts that an organization manages, and those whose home organization it is. Having
 * the default organization (id 1) as a home does not count.
 */
export function lockAllTiedTo(tx: Queries, organizationId: number): Promise<AccountRow[]> {
  return tx.rows(sql`
    select * from accounts
    where state <> 'deleted' and (enterprise_organization_id = ${organizationId}
      or (home_organization_id = ${organizationId} and home_organization_id <> 1))
    order by id for no key update`);
}

/**
 * Returns whether an account has a token, or has a copy in any organization other than its home
 * organization.
 */
export function hasTokensOrOtherOrganizations(
  tx: Queries,
  { id, homeOrganizationId }: AccountRow,
): Promise<boolean> {
  return tx.value(sql`
    select exists (select from links where user_id = ${id} and organization_id <> ${homeOrganizationId})
      or exists (select from tokens where user_id = ${id})`);
}

function hasPublicEmail(email: string): Sql {
  return sql`normalize(lower(public_email collate "und-x-icu"), nfc) = any (${emailSpellings(email)})`;
}

function showsProfileTo(readerId: number): Sql {
  return sql`(not private_profile or id = ${readerId})`;
}

/**
 * Returns each unbroken run of matching accounts among an organization's people, in the order of
 * their ids. The rows of one run all have the same number of mismatches before them.
 */
export function findCreated(
  tx: Queries,
  readerId: number,
  { organizationId, after, before }: Input<typeof findUsersCreated>,
): Promise<IdRange[]> {
  const matches = all(
    showsProfileTo(readerId),
    given(after, (time) => sql`created_at >= ${time}`),
    given(before, (time) => sql`created_at <= ${time}`),
  );
  return tx.rows(sql`
    select min(id) as first, max(id) as last
    from (
      select id, ${matches} as matches, count(*) filter (where not (${matches})) over (order by id) as run
      from accounts where id in (select user_id from links where organization_id = ${organizationId})
    ) as numbered
    where matches group by run`);
}

export function findGhost(tx: Queries): Promise<AccountRow | undefined> {
  return tx.first(sql`select * from accounts where ghost`);
}

export async function list(
  tx: Queries,
  filter: Input<typeof listAccounts>,
): Promise<Page<AccountRow>> {
  const search = withoutMention(filter.search);
  const holders = search?.includes('@') ? await findMeantByEmail(tx, search) : [];
  const byEmail = holders.length > 0 ? [sql`id = any (${holders.map(({ id }) => id)})`] : [];
  const matches = all(
    sql`state <> 'deleted'`,
    given(filter.username, (name) => sql`username_key = ${name.toLowerCase()}`),
    !!search && any(contains(sql`search`, search), ...byEmail),
    given(filter.states, (states) => sql`state = any (${states})`),
    given(filter.external, (external) => sql`external = ${external}`),
    given(filter.publicEmail, hasPublicEmail),
    given(filter.publicSearch, (term) =>
      any(contains(sql`search`, withoutMention(term)), hasPublicEmail(term)),
    ),
    given(filter.profileVisibleTo, showsProfileTo),
    given(filter.admin, (admin) => sql`admin = ${admin}`),
    given(filter.ghost, (ghost) => sql`ghost = ${ghost}`),
    given(filter.twoFactor, (enabled) => sql`two_factor_enabled = ${enabled}`),
    given(filter.enterpriseOrganizationId, (id) => sql`enterprise_organization_id = ${id}`),
    given(filter.identity, hasIdentity),
    given(filter.idAfter, (id) => sql`id > ${id}`),
    given(filter.createdAfter, (time) => sql`created_at >= ${time}`),
    given(filter.createdBefore, (time) => sql`created_at <= ${time}`),
  );
  const exact = [...byEmail, ...exactMatches(search)];
  const order = { by: raw(filter.orderBy), direction: filter.direction, exact };
  return paginate(
    tx,
    sql`select *, ${IDENTITIES} from accounts where ${matches}`,
    order,
    filter.page,
  );
}

/**
 * Returns whether an active administrator exists besides the given account. An advisory lock
 * serializes these checks, so that two administrators cannot demote each other at once.
 */
export async function hasOtherAdministrator(tx: Queries, id: number): Promise<boolean> {
  await takeLock(tx, LOCKS.administrators);
  return tx.value(
    sql`select exists (select from accounts where admin and state = 'active' and id <> ${id})`,
  );
}

export async function setPersonalNamespaces(
  tx: Queries,
  namespaces: { userId: number; namespaceId: number }[],
): Promise<void> {
  const ids = namespaces.map(({ userId }) => userId);
  const wanted = sql`(${namespaces.map(({ namespaceId }) => namespaceId)}::bigint[])[array_position(${ids}::bigint[], id)]`;
  // The rows are locked in the order of their ids, as `lockShared` does, to avoid a deadlock.
  await tx.run(sql`
    update accounts set personal_namespace_id = ${wanted}
    where id = any (array(
      select id from accounts where id = any (${ids}) and home_organization_id = current_organization()
        and personal_namespace_id is distinct from ${wanted}
      order by id for no key update))`);
}
