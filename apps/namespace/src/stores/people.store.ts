import {
  snakeCase,
  type AccountCopy,
  type OrganizationRole,
  type Person,
  type Principal,
  type UserCopy,
} from '@canopy/contracts';
import { assignments, json, row, searchable, sql, type Queries } from '@canopy/database';

export interface PersonRow
  extends Principal, Person, Pick<AccountCopy, 'emailDomain' | 'enterpriseOrganizationId'> {
  readonly homeOrganizationId: number | null;
  readonly banned: boolean;
  readonly bannedAt: string | null;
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
  return ids.length > 0 ? tx.rows(sql`select * from people where id = any (${ids})`) : [];
}

/**
 * Stores a person who is new to this organization, and returns their row. An existing row is left
 * unchanged, because only `saveAccount` may update an account's fields.
 */
export async function insertIfNew(tx: Queries, account: KnownAccount): Promise<PersonRow> {
  await tx.run(sql`insert into people ${row(accountColumns(account))} on conflict do nothing`);
  return tx.one(sql`select * from people where id = ${account.id}`);
}

/** Stores the copy of an account, unless the stored copy has the same or a later version. */
export async function saveAccount(tx: Queries, account: AccountCopy): Promise<PersonRow> {
  await tx.run(sql`
    update people set ${assignments(accountColumns(account))}
    where id = ${account.id} and account_version < ${account.version}`);
  return insertIfNew(tx, account);
}

/** Stores a person's role, ban and profile, as copied from the organization service. */
export function saveUser(
  tx: Queries,
  id: number,
  { role, departures, version, banned, bannedAt, profile }: UserCopy,
): Promise<PersonRow> {
  return tx.one(sql`
    update people set role = ${role}, departures = ${departures}, user_version = ${version},
      banned = ${banned}, banned_at = ${bannedAt}, profile = ${json(profile)},
      profile_search = ${searchable(profile.displayName ?? '')},
      departed_at = case when departures < ${departures} then now() else departed_at end,
      joined_at = case when role is null or departures < ${departures} then now() else joined_at end
    where id = ${id} returning *`);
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
