import { sql, type Queries, type Sql } from '@canopy/database';
import type { Databases } from './copies.store';

interface PathClaim {
  readonly key: string;
  readonly ticket: string;
}

function byUserId(organizationId: number, userId: number): Sql {
  return sql`organization_id = ${organizationId} and user_id = ${userId}`;
}

function byId(organizationId: number, id: number): Sql {
  return sql`organization_id = ${organizationId} and id = ${id}`;
}

export function organizationExists(organization: Queries, id: number): Promise<boolean> {
  return organization.value(
    sql`select exists (select from organizations where organization_id = ${id})`,
  );
}

export function userExists(
  organization: Queries,
  organizationId: number,
  userId: number,
): Promise<boolean> {
  return organization.value(
    sql`select exists (select from users where ${byUserId(organizationId, userId)})`,
  );
}

export function isAccountLost(identity: Queries, userId: number): Promise<boolean> {
  return identity.value(sql`select not exists (select from accounts where id = ${userId})`);
}

/**
 * Sets the version of an organization's rows in `identity` and `namespace` to 0, so that those
 * services overwrite the rows when the `organization` service sends the original again.
 */
export async function resetOrganizationVersions(
  { identity, namespace }: Databases,
  id: number,
): Promise<void> {
  await identity.run(sql`update organizations set version = 0 where id = ${id}`);
  await namespace.run(sql`update organizations set version = 0 where organization_id = ${id}`);
}

/**
 * Sets the versions of a User's rows in `identity` and `namespace` to 0, so that those services
 * overwrite the rows when the `organization` service sends the original again. Without `keepRole`,
 * the rows also lose the User's role in the organization, and any ban.
 */
export async function resetUserVersions(
  { identity, namespace }: Databases,
  organizationId: number,
  userId: number,
  { keepRole }: { keepRole: boolean },
): Promise<void> {
  const role = keepRole ? sql`role` : sql`null`;
  await identity.run(
    sql`update links set version = 0, role = ${role} where ${byUserId(organizationId, userId)}`,
  );
  await namespace.run(
    sql`update people set user_version = 0, account_version = 0, role = ${role}, banned = banned and ${keepRole} where ${byId(organizationId, userId)}`,
  );
}

/** Removes a User and their memberships from an organization, in the databases of its cell. */
export async function removeUser(
  { organization, namespace }: Databases,
  organizationId: number,
  userId: number,
): Promise<void> {
  await organization.run(sql`delete from users where ${byUserId(organizationId, userId)}`);
  await namespace.run(sql`delete from members where ${byUserId(organizationId, userId)}`);
  await namespace.run(
    sql`update people set role = null, banned = false, user_version = 0, account_version = 0 where ${byId(organizationId, userId)}`,
  );
}

/** Returns a top-level group's path and the ticket of its claim, as `namespace` records them. */
export function findPathClaim(
  namespace: Queries,
  organizationId: number,
  id: number,
): Promise<PathClaim | undefined> {
  return namespace.first(sql`
    select full_path_key as key, path_ticket as ticket from nodes
    where organization_id = ${organizationId} and id = ${id} and path_ticket is not null`);
}

export async function removeGroupPaths(
  identity: Queries,
  organizationId: number,
  id: number,
): Promise<void> {
  await identity.run(
    sql`delete from paths where holder_type = 'group' and holder_id = ${id} and organization_id = ${organizationId}`,
  );
}

/** Records a top-level group's path in the directory, unless the path has another holder. */
export async function insertGroupPath(
  identity: Queries,
  organizationId: number,
  id: number,
  { key, ticket }: PathClaim,
): Promise<void> {
  await identity.run(sql`
    insert into paths values ('namespace', ${key}, 'group', ${id}, ${organizationId}, array[${ticket}::uuid])
    on conflict (space, key) do update set organization_id = excluded.organization_id
    where (paths.holder_type, paths.holder_id) = ('group', ${id})`);
}
