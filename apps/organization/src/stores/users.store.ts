import {
  NO_PROFILE,
  type DirectoryGroups,
  type OrganizationRole,
  type Profile,
  type UserCopy,
} from '@canopy/contracts';
import { json, rowsInto, saveAvatar, sql, type Queries } from '@canopy/database';

interface UserRow extends UserCopy {
  readonly id: number;
  readonly bannedBy: 'owner' | 'administrator' | null;
}

export const PROFILE_AVATARS = sql`profile_avatars`;

const PROFILE = sql`${json(NO_PROFILE)} || profile`;

export function findMany(tx: Queries, userIds: number[]): Promise<UserRow[]> {
  return tx.rows(sql`
    select user_id as id, role, departures, version, banned_by, banned_by is not null as banned, banned_at,
      ${PROFILE} as profile, role is null and not left_by_choice as removed,
      role is null and left_by_directory as deactivated
    from users where user_id = any (${userIds})`);
}

export async function find(tx: Queries, userId: number): Promise<UserRow | undefined> {
  return (await findMany(tx, [userId]))[0];
}

export async function saveBan(tx: Queries, userId: number, by: UserRow['bannedBy']): Promise<void> {
  await tx.run(sql`
    update users set banned_by = ${by}, banned_at = ${by ? sql`now()` : sql`banned_at`}, version = version + 1
    where user_id = ${userId}`);
}

export function saveProfile(
  tx: Queries,
  userId: number,
  changes: Partial<Profile>,
): Promise<Profile> {
  return tx.value(sql`
    update users set profile = profile || ${json(changes)}, version = version + 1
    where user_id = ${userId} returning ${PROFILE}`);
}

export async function roleOf(tx: Queries, userId: number): Promise<OrganizationRole | null> {
  return (await find(tx, userId))?.role ?? null;
}

export async function saveRoles(
  tx: Queries,
  roles: { userId: number; role: OrganizationRole }[],
): Promise<void> {
  await tx.run(sql`
    insert into ${rowsInto('users', roles)}
    on conflict (organization_id, user_id) do update
    set role = excluded.role, version = users.version + 1, left_by_choice = false`);
}

export async function saveDeparture(
  tx: Queries,
  userId: number,
  { byChoice = false, byDirectory = false } = {},
): Promise<void> {
  await tx.run(sql`
    insert into users (user_id, role, departures) values (${userId}, null, 1)
    on conflict (organization_id, user_id) do update
    set role = null, departures = users.departures + 1, version = users.version + 1,
      left_by_choice = ${byChoice}, left_by_directory = ${byDirectory}, profile = '{}'`);
  await saveAvatar(tx, userId, null, PROFILE_AVATARS);
}

/**
 * Returns the ids of the organization's Owners, except those who are banned from it and those whose
 * accounts are being deleted.
 */
export function findOwnerIds(tx: Queries): Promise<number[]> {
  return tx.column(sql`
    select user_id from users where role = 'owner' and banned_by is null
      and user_id not in (select user_id from account_deletions)`);
}

export function hasUsersBesides(tx: Queries, userId: number): Promise<boolean> {
  return tx.value(
    sql`select exists (select from users where role is not null and user_id <> ${userId})`,
  );
}

export function isAnyBeingDeleted(tx: Queries, userIds: number[]): Promise<boolean> {
  return tx.value(
    sql`select exists (select from account_deletions where user_id = any (${userIds}))`,
  );
}

export async function markBeingDeleted(tx: Queries, userId: number, ticket: string): Promise<void> {
  await tx.run(sql`
    insert into account_deletions (ticket, user_id) values (${ticket}, ${userId}) on conflict do nothing`);
}

export async function unmarkBeingDeleted(tx: Queries, ticket: string): Promise<void> {
  await tx.run(sql`delete from account_deletions where ticket = ${ticket}`);
}

/** Marks the directory groups of some people as changed, so that their next copy is the newest. */
export async function touchDirectoryGroups(tx: Queries, userIds: number[]): Promise<void> {
  await tx.run(
    sql`update users set directory_version = directory_version + 1 where user_id = any (${userIds})`,
  );
}

/**
 * Returns the groups that SCIM and each person's latest sign-ins put them in. Someone who is not a
 * User is in none. `offset 0` makes PostgreSQL start from the person, whatever the groups' sizes.
 */
export function findDirectoryGroups(tx: Queries, userIds: number[]): Promise<DirectoryGroups[]> {
  return tx.rows(sql`
    select user_id, directory_version as version, departures, case when role is null then '{}' else array(
      select (select display_name from scim_groups g where g.id = m.group_id)
      from scim_members m where m.member_id = (select id from scim_users s where s.user_id = u.user_id and s.active offset 0)
      union select unnest(groups) from sso_identities i where i.user_id = u.user_id) end as names
    from users u where user_id = any (${userIds})`);
}
