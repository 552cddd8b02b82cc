import {
  snakeCase,
  type AccountCopy,
  type OrganizationRole,
  type Person,
  type Principal,
  type UserCopy,
} from '@canopy/contracts';
import {
  anyId,
  byId,
  idsOf,
  json,
  raw,
  rowsInto,
  searchable,
  sql,
  type Queries,
} from '@canopy/database';

export interface PersonRow
  extends Principal, Person, Pick<AccountCopy, 'emailDomain' | 'enterpriseOrganizationId'> {
  readonly homeOrganizationId: number | null;
  readonly banned: boolean;
  readonly bannedAt: string | null;
  readonly deactivated: boolean;
  /** The time at which the person last left the organization or was removed from it. */
  readonly departedAt: string | null;
  readonly role: OrganizationRole | null;
  readonly departures: number;
  readonly userVersion: number;
}

/**
 * An account that can be stored in `people`. A bare `Principal` has no version, so it is stored as
 * version 0, and the first real copy of the account replaces it.
 */
export type KnownAccount = Principal & Partial<PersonRow & { version: number }>;

export function find(tx: Queries, id: number): Promise<PersonRow | undefined> {
  return tx.first(sql`select * from people where id = ${id}`);
}

export async function findMany(tx: Queries, ids: number[]): Promise<PersonRow[]> {
  return ids.length > 0 ? tx.rows(sql`select * from people where id = ${anyId(ids)}`) : [];
}

/** Returns the rows of people who are known to exist, in the order of their ids in the list. */
async function getMany(tx: Queries, ids: number[]): Promise<PersonRow[]> {
  const found = byId(await findMany(tx, ids));
  return ids.map((id) => found.get(id) as PersonRow);
}

/**
 * Stores those people who are new to this organization, and returns everyone's row in order. An
 * existing row is left unchanged, because only `saveAccounts` may update an account's fields.
 */
export async function insertIfNew(tx: Queries, accounts: KnownAccount[]): Promise<PersonRow[]> {
  const known = await getMany(tx, idsOf(accounts));
  const fresh = accounts.filter((_, at) => !known[at]);
  if (fresh.length === 0) return known;
  await tx.run(
    sql`insert into ${rowsInto('people', fresh.map(accountColumns))} order by id on conflict do nothing`,
  );
  return getMany(tx, idsOf(accounts));
}

/**
 * Stores the copies of accounts, except where the stored copy has the same or a later version.
 * Returns everyone's row in order.
 */
export async function saveAccounts(tx: Queries, accounts: AccountCopy[]): Promise<PersonRow[]> {
  const updates = raw(
    ACCOUNT_COLUMNS.filter((column) => column !== 'id')
      .map((column) => `${column} = excluded.${column}`)
      .join(', '),
  );
  await tx.run(sql`
    insert into ${rowsInto('people', accounts.map(accountColumns))}
    on conflict (organization_id, id) do update set ${updates} where people.account_version < excluded.account_version`);
  return getMany(tx, idsOf(accounts));
}

/**
 * Stores people's roles, bans and profiles as copied from the organization service, except where
 * the stored copy has the same or a later version. Returns the rows that changed.
 */
export function saveUsers(tx: Queries, users: (UserCopy & { id: number })[]): Promise<PersonRow[]> {
  const copies = users.map(({ bannedAt, ...user }) => ({
    ...user,
    banned_at: bannedAt,
    search: searchable(user.profile.displayName ?? ''),
  }));
  return tx.rows(sql`
    update people p set role = c.role, departures = c.departures, user_version = c.version,
      banned = c.banned, banned_at = c.banned_at, deactivated = c.deactivated,
      profile = c.profile, profile_search = c.search,
      departed_at = case when p.departures < c.departures then now() else departed_at end,
      joined_at = case when p.role is null or p.departures < c.departures then now() else joined_at end
    from jsonb_to_recordset(${json(copies)}) as c (
      id bigint, role text, departures int, version int, banned boolean, banned_at timestamptz,
      deactivated boolean, profile jsonb, search text)
    where p.id = any (${idsOf(users)}) and p.id = c.id and p.user_version < c.version returning p.*`);
}

export function findUnbannedOwnerIds(tx: Queries): Promise<number[]> {
  return tx.column(sql`select id from people where role = 'owner' and not banned`);
}

/** Makes plain Users of the given people who have no role yet, and returns only those people. */
export function makeUsers(tx: Queries, ids: number[]): Promise<PersonRow[]> {
  return tx.rows(sql`
    update people set role = 'default', joined_at = now() where id = any (${ids}) and role is null
    returning *`);
}

const ACCOUNT_FIELDS = [
  'id',
  'username',
  'name',
  'state',
  'admin',
  'external',
  'canCreateGroup',
  'projectsLimit',
  'avatar',
  'publicEmail',
  'homeOrganizationId',
  'enterpriseOrganizationId',
  'emailDomain',
] as const;

/**
 * The columns of `people` that are copied from the account, and so are the same in every
 * organization.
 */
export const ACCOUNT_COLUMNS = [...ACCOUNT_FIELDS.map(snakeCase), 'search', 'account_version'];

function accountColumns({ version = 0, ...account }: KnownAccount): Record<string, unknown> {
  return {
    ...Object.fromEntries(ACCOUNT_FIELDS.map((field) => [field, account[field]])),
    search: searchable(account.username, account.name),
    accountVersion: version,
  };
}
