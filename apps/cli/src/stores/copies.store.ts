import type { Service } from '@canopy/contracts';
import { sql, type Queries, type Sql } from '@canopy/database';
import type { Session } from '../connections/session';

/** The three databases that contain the originals and the copies of one cell's facts. */
export type Databases = Record<
  Extract<Service, 'identity' | 'organization' | 'namespace'>,
  Session
>;

/** One side of a comparison: the rows of an original, or the rows of its copy. */
export interface Side {
  readonly in: keyof Databases;
  /**
   * Returns a query for `organization_id`, `id` and `value`. The `value` of a copy must equal the
   * `value` of its original.
   */
  readonly rows: (cell: string) => Sql;
}

const inCell = (cell: string): Sql =>
  sql`organization_id in (select id from organizations where cell = ${cell})`;

export const ORGANIZATIONS: Side = {
  in: 'organization',
  rows: () =>
    sql`select organization_id, organization_id as id, (name, path, visibility, deleted_at is not null, version)::text as value from organizations`,
};

export const ACCOUNTS: Side = {
  in: 'identity',
  rows: (cell) => sql`
        select organization_id, id, (username, name, state, admin, external, can_create_group, projects_limit)::text as value
        from links join accounts on id = user_id where role is not null and ${inCell(cell)}`,
};

export const ACCOUNTS_IN_NAMESPACE: Side = {
  in: 'namespace',
  rows: () => sql`
        select organization_id, id, (username, name, state, admin, external, can_create_group, projects_limit)::text as value
        from people where role is not null and not banned`,
};

export const ORGANIZATIONS_IN_NAMESPACE: Side = {
  in: 'namespace',
  rows: () =>
    sql`select organization_id, organization_id as id, (name, path, visibility, deleted, version)::text as value from organizations`,
};

export const ORGANIZATIONS_IN_DIRECTORY: Side = {
  in: 'identity',
  rows: (cell) =>
    sql`select id as organization_id, id, (name, path, visibility, deleted_at is not null, version)::text as value from organizations where cell = ${cell}`,
};

export const USERS: Side = {
  in: 'organization',
  rows: () =>
    sql`select organization_id, user_id as id, (role, banned_by is not null, version)::text as value from users where role is not null or banned_by is not null`,
};

export const USERS_IN_NAMESPACE: Side = {
  in: 'namespace',
  rows: () =>
    sql`select organization_id, id, (role, banned, user_version)::text as value from people where role is not null or banned`,
};

export const UNBANNED_USERS: Side = {
  in: 'organization',
  rows: () =>
    sql`select organization_id, user_id as id, (role, version)::text as value from users where role is not null and banned_by is null`,
};

export const USERS_IN_DIRECTORY: Side = {
  in: 'identity',
  rows: (cell) =>
    sql`select organization_id, user_id as id, (role, version)::text as value from links where role is not null and ${inCell(cell)}`,
};

export const TOP_LEVEL_PATHS: Side = {
  in: 'namespace',
  rows: () =>
    sql`select organization_id, id, full_path_key as value from nodes where path_ticket is not null`,
};

export const TOP_LEVEL_PATHS_IN_DIRECTORY: Side = {
  in: 'identity',
  rows: (cell) =>
    sql`select organization_id, holder_id as id, key as value from paths where holder_type = 'group' and ${inCell(cell)}`,
};

export interface Pair {
  readonly key: number;
  readonly value: string;
}

/** Returns a checksum of each organization's rows on one side, keyed by the organization's id. */
export function readChecksums(databases: Databases, side: Side, cell: string): Promise<Pair[]> {
  return databases[side.in].rows(sql`
    select organization_id as key, sum(('x' || left(md5(id || value), 15))::bit(60)::bigint)::text as value from (${side.rows(cell)}) as side group by 1`);
}

/** Returns the values of one organization's rows on one side, keyed by the id of each row. */
export function readValues(
  databases: Databases,
  side: Side,
  cell: string,
  organizationId: number,
): Promise<Pair[]> {
  return databases[side.in].rows(sql`
    select id as key, string_agg(value, ' and ' order by value) as value from (${side.rows(cell)}) as side where organization_id = ${organizationId} group by 1`);
}

/**
 * Returns the organizations whose copies may lag for a good reason: a stored operation or a
 * relocation that concerns them has not finished yet.
 */
export async function busyOrganizations({
  identity,
  organization,
  namespace,
}: Databases): Promise<Set<number>> {
  const busy = sql`select organization_id from operations where not queued or name = 'admit_user'
    union select organization_id from residences where state <> 'resident'`;
  const lists = await Promise.all([
    ...[organization, namespace].map((session: Session) => session.column<number>(busy)),
    identity.column<number>(sql`
      select unnest(array[source_id, target_id]) from relocations where state = 'running'
      union select links.organization_id from operations join links on user_id = (payload ->> 'userId')::bigint where not queued`),
  ]);
  return new Set(lists.flat());
}

/** Returns the next page of the `namespace` service's copies of accounts, with their versions. */
export function copiedAccountVersions(
  namespace: Queries,
  after: { organizationId: number; id: number },
): Promise<{ organizationId: number; id: number; version: number }[]> {
  return namespace.rows(sql`
    select organization_id, id, account_version as version from people
    where (organization_id, id) > (${after.organizationId}, ${after.id}) and role is not null order by 1, 2 limit 10000`);
}

export function accountVersions(
  identity: Queries,
  ids: number[],
): Promise<{ id: number; version: number }[]> {
  return identity.rows(sql`select id, version from accounts where id = any (${ids})`);
}
