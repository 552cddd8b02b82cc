import { DomainError, notFound, type Attributes, type ScimResource } from '@canopy/contracts';
import {
  all,
  assignments,
  given,
  json,
  rowsInto,
  sql,
  type Queries,
  type Values,
} from '@canopy/database';
import { v7 as timeOrderedUuid } from 'uuid';
import type { Filter } from '../model/scim-filter';
import type { ScimUser } from '../model/scim-user';
import { conditionOf, USER_COLUMNS } from './scim-filters.store';

export interface ScimUserRow extends ScimResource {
  readonly userId: number;
  readonly externalId: string | null;
  readonly active: boolean;
}

export interface Search {
  readonly id?: string;
  readonly filter?: Filter;
  readonly offset: number;
  readonly limit: number;
}

/** Ids rise with time, so that a new user is listed last and disturbs nobody's paging. */
export function newId(): string {
  return timeOrderedUuid();
}

function columnsOf({ userName, externalId, workEmail, active }: ScimUser): Values {
  return {
    userNameKey: userName.toLowerCase(),
    externalId,
    workEmailKey: workEmail?.toLowerCase() ?? null,
    active,
  };
}

export async function search(
  tx: Queries,
  { id, filter, offset, limit }: Search,
): Promise<{ items: ScimResource[]; total: number }> {
  const matches = all(
    given(id, (wanted) => sql`r.id = ${wanted}`),
    filter && conditionOf(filter, USER_COLUMNS),
  );
  const [rows, total] = await Promise.all([
    tx.rows<ScimUserRow & { groups: Attributes[] }>(sql`
      select *, (
        select coalesce(jsonb_agg(jsonb_build_object('value', group_id, 'display',
          (select display_name from scim_groups g where g.id = group_id)) order by group_id), '[]')
        from scim_members where member_id = page.id) as groups
      from (select * from scim_users r where ${matches} order by id limit ${limit} offset ${offset}) as page`),
    tx.value<number>(sql`select count(*) from scim_users r where ${matches}`),
  ]);
  return {
    total,
    items: rows.map((row) => ({ ...row, attributes: { ...row.attributes, groups: row.groups } })),
  };
}

export async function get(tx: Queries, id: string): Promise<ScimUserRow> {
  const user = await tx.first<ScimUserRow>(sql`select * from scim_users where id = ${id}`);
  if (!user) throw notFound('User');
  return user;
}

/** Refuses if another user has the `userName` or the `externalId` of one of the given users. */
export async function assertUnique(tx: Queries, users: ScimUser[], apartFrom = ''): Promise<void> {
  const names = users.map(({ userName }) => userName.toLowerCase());
  const externalIds = users.flatMap(({ externalId }) => externalId ?? []);
  const [taken] = await tx.column<string>(sql`
    select 'userName' from scim_users where user_name_key = any (${names}) and id <> ${apartFrom}
    union all select 'externalId' from scim_users where external_id = any (${externalIds}) and id <> ${apartFrom}`);
  if (taken || new Set(externalIds).size < externalIds.length)
    throw new DomainError('conflict', `Another user has this ${taken ?? 'externalId'}`);
}

/** Stores users, and returns them in order. Refuses if another user has one of their accounts. */
export async function insert(
  tx: Queries,
  users: { userId: number; user: ScimUser }[],
): Promise<ScimUserRow[]> {
  const rows = users.map(({ userId, user }) => ({
    id: newId(),
    userId,
    ...columnsOf(user),
    attributes: user.attributes,
  }));
  const stored = await tx.rows<ScimUserRow>(
    sql`insert into ${rowsInto('scim_users', rows)} on conflict do nothing returning *`,
  );
  if (stored.length < rows.length)
    throw new DomainError('conflict', 'Another user has this email address');
  return stored;
}

export function update(tx: Queries, id: string, user: ScimUser): Promise<ScimUserRow> {
  const values = { ...columnsOf(user), attributes: json(user.attributes), updatedAt: sql`now()` };
  return tx.one(sql`update scim_users set ${assignments(values)} where id = ${id} returning *`);
}

export async function removeOfAccount(tx: Queries, userId: number): Promise<void> {
  await tx.run(sql`delete from scim_users where user_id = ${userId}`);
}

/** Finds the account of the user who has one of some external ids, or else one of some `userName`s. */
export async function findAccountId(
  tx: Queries,
  externalIds: string[],
  userNames: string[],
): Promise<number | undefined> {
  const [userId] = await tx.column<number>(sql`
    select user_id, 1 as rank from scim_users where external_id = any (${externalIds})
    union all select user_id, 2 from scim_users where user_name_key = any (${userNames.map((name) => name.toLowerCase())})
    order by rank, user_id`);
  return userId;
}

export function isDeactivated(tx: Queries, userId: number): Promise<boolean> {
  return tx.value(
    sql`select exists (select from scim_users where user_id = ${userId} and not active)`,
  );
}
