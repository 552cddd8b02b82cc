import type { CopiedType, Service } from '@canopy/contracts';
import { sql, type Sql } from '@canopy/database';
import type { Session } from '../connections/session';

/** The databases that one cell's facts are in. */
export type Databases = Record<
  Extract<Service, 'identity' | 'organization' | 'namespace'>,
  Session
>;

interface Side {
  readonly in: keyof Databases;
  /** Selects `organization_id`, `id`, and a `value` that must be the same on both sides. */
  readonly rows: (cell: string) => Sql;
}

/** A fact that one service owns and another keeps a copy of. */
export interface Copy {
  readonly noun: string;
  /** As the audit log names it. */
  readonly type: CopiedType;
  readonly original: Side;
  readonly copy: Side;
  /** Makes the copy follow its original, mostly by the same stored operation that a change would cause. */
  readonly repair: (databases: Databases, organizationId: number, id: number) => Promise<unknown>;
}

export const REQUEST_ID = 'canopy-doctor';

const ORIGIN = JSON.stringify({
  requestId: REQUEST_ID,
  actor: null,
  impersonator: null,
  ip: null,
});

function schedule(
  session: Session,
  organizationId: number,
  name: string,
  payload: object,
): Promise<unknown> {
  return session.run(sql`
    insert into operations (organization_id, name, payload, origin, run_after)
    values (${organizationId}, ${name}, ${JSON.stringify(payload)}, ${ORIGIN}, now())`);
}

/** A copy is taken only if it is newer than the one before, so that one is first made old. */
async function copyOrganizationAgain(
  { identity, namespace, organization }: Databases,
  id: number,
): Promise<unknown> {
  await identity.run(sql`update organizations set version = 0 where id = ${id}`);
  await namespace.run(sql`update organizations set version = 0 where organization_id = ${id}`);
  return schedule(organization, id, 'spread_organization', {});
}

export function isAccountLost({ identity }: Databases, userId: number): Promise<boolean> {
  return identity.value(sql`select not exists (select from accounts where id = ${userId})`);
}

async function copyUserAgain(
  databases: Databases,
  organizationId: number,
  userId: number,
): Promise<unknown> {
  const { identity, namespace, organization } = databases;
  const link = sql`organization_id = ${organizationId} and user_id = ${userId}`;
  const person = sql`organization_id = ${organizationId} and id = ${userId}`;
  if (await isAccountLost(databases, userId)) {
    // The account was lost in a recovery, and the next one to be made gets its id.
    await organization.run(sql`delete from users where ${link}`);
    await namespace.run(sql`delete from members where ${link}`);
    return namespace.run(
      sql`update people set role = null, banned = false, user_version = 0, account_version = 0 where ${person}`,
    );
  }
  const isKnown = await organization.value<boolean>(
    sql`select exists (select from users where ${link})`,
  );
  const role = isKnown ? sql`role` : sql`null`;
  await identity.run(sql`update links set version = 0, role = ${role} where ${link}`);
  await namespace.run(
    sql`update people set user_version = 0, account_version = 0, role = ${role}, banned = banned and ${isKnown} where ${person}`,
  );
  return schedule(organization, organizationId, 'spread_user', { userId });
}

async function claimPathAgain(
  { identity, namespace }: Databases,
  organizationId: number,
  id: number,
): Promise<void> {
  const group = await namespace.first<{ key: string; ticket: string }>(sql`
    select full_path_key as key, path_ticket as ticket from nodes
    where organization_id = ${organizationId} and id = ${id} and path_ticket is not null`);
  await identity.run(
    sql`delete from paths where holder_type = 'group' and holder_id = ${id} and organization_id = ${organizationId}`,
  );
  if (group)
    await identity.run(sql`
      insert into paths values ('namespace', ${group.key}, 'group', ${id}, ${organizationId}, array[${group.ticket}::uuid])
      on conflict (space, key) do update set organization_id = excluded.organization_id
      where (paths.holder_type, paths.holder_id) = ('group', ${id})`);
}

const inCell = (cell: string): Sql =>
  sql`organization_id in (select id from organizations where cell = ${cell})`;

const ORGANIZATIONS: Side = {
  in: 'organization',
  rows: () =>
    sql`select organization_id, organization_id as id, (name, path, visibility, deleted_at is not null, version)::text as value from organizations`,
};

export const ACCOUNT: Copy = {
  noun: 'account',
  type: 'User',
  original: {
    in: 'identity',
    rows: (cell) => sql`
        select organization_id, id, (username, name, state, admin, external, can_create_group, projects_limit)::text as value
        from links join accounts on id = user_id where role is not null and ${inCell(cell)}`,
  },
  copy: {
    in: 'namespace',
    rows: () => sql`
        select organization_id, id, (username, name, state, admin, external, can_create_group, projects_limit)::text as value
        from people where role is not null and not banned`,
  },
  repair: copyUserAgain,
};

export const COPIES: Copy[] = [
  {
    noun: 'organization',
    type: 'Organization',
    original: ORGANIZATIONS,
    copy: {
      in: 'namespace',
      rows: () =>
        sql`select organization_id, organization_id as id, (name, path, visibility, deleted, version)::text as value from organizations`,
    },
    repair: copyOrganizationAgain,
  },
  {
    noun: 'organization',
    type: 'Organization',
    original: ORGANIZATIONS,
    copy: {
      in: 'identity',
      rows: (cell) =>
        sql`select id as organization_id, id, (name, path, visibility, deleted_at is not null, version)::text as value from organizations where cell = ${cell}`,
    },
    repair: copyOrganizationAgain,
  },
  {
    noun: 'User',
    type: 'User',
    original: {
      in: 'organization',
      rows: () =>
        sql`select organization_id, user_id as id, (role, banned_by is not null, version)::text as value from users where role is not null or banned_by is not null`,
    },
    copy: {
      in: 'namespace',
      rows: () =>
        sql`select organization_id, id, (role, banned, user_version)::text as value from people where role is not null or banned`,
    },
    repair: copyUserAgain,
  },
  {
    noun: 'User',
    type: 'User',
    original: {
      in: 'organization',
      rows: () =>
        sql`select organization_id, user_id as id, (role, version)::text as value from users where role is not null and banned_by is null`,
    },
    copy: {
      in: 'identity',
      rows: (cell) =>
        sql`select organization_id, user_id as id, (role, version)::text as value from links where role is not null and ${inCell(cell)}`,
    },
    repair: copyUserAgain,
  },
  ACCOUNT,
  {
    noun: 'top-level group',
    type: 'Group',
    original: {
      in: 'namespace',
      rows: () =>
        sql`select organization_id, id, full_path_key as value from nodes where path_ticket is not null`,
    },
    copy: {
      in: 'identity',
      rows: (cell) =>
        sql`select organization_id, holder_id as id, key as value from paths where holder_type = 'group' and ${inCell(cell)}`,
    },
    repair: claimPathAgain,
  },
];
