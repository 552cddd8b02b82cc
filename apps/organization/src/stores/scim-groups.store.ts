import { DomainError, notFound, type Attributes, type ScimResource } from '@canopy/contracts';
import {
  all,
  assignments,
  given,
  row,
  sql,
  violates,
  type Queries,
  type Sql,
} from '@canopy/database';
import { conditionOf, GROUP_COLUMNS } from './scim-filters.store';
import { newId, type Search } from './scim-users.store';

export interface GroupRow {
  readonly id: string;
  readonly displayName: string;
  readonly externalId: string | null;
  readonly createdAt: string;
  readonly updatedAt: string;
}

type Fields = Pick<GroupRow, 'displayName' | 'externalId'>;

const MEMBERS = sql`(
  select coalesce(json_agg(json_build_object('value', member_id, 'display',
    (select attributes ->> 'userName' from scim_users u where u.id = member_id)) order by member_id), '[]')
  from scim_members where group_id = page.id)`;

export async function search(
  tx: Queries,
  { id, filter, offset, limit, withMembers }: Search & { withMembers: boolean },
): Promise<{ items: ScimResource[]; total: number }> {
  const matches = all(
    given(id, (wanted) => sql`r.id = ${wanted}`),
    filter && conditionOf(filter, GROUP_COLUMNS),
  );
  const [rows, total] = await Promise.all([
    tx.rows<GroupRow & { members: Attributes[] | null }>(sql`
      select *, ${withMembers ? MEMBERS : sql`null`} as members
      from (select * from scim_groups r where ${matches} order by id limit ${limit} offset ${offset}) as page`),
    tx.value<number>(sql`select count(*) from scim_groups r where ${matches}`),
  ]);
  const items = rows.map(({ displayName, externalId, members, ...group }) => ({
    ...group,
    attributes: {
      displayName,
      ...(externalId !== null && { externalId }),
      ...(members && { members }),
    },
  }));
  return { items, total };
}

export async function get(tx: Queries, id: string): Promise<GroupRow> {
  const group = await tx.first<GroupRow>(sql`select * from scim_groups where id = ${id}`);
  if (!group) throw notFound('Group');
  return group;
}

function onDuplicate(error: unknown): never {
  throw violates(error, 'scim_groups_organization_id_display_name_key_key')
    ? new DomainError('conflict', 'Another group has this displayName')
    : error;
}

export function insert(tx: Queries, fields: Fields): Promise<GroupRow> {
  const values = { ...fields, id: newId(), displayNameKey: fields.displayName.toLowerCase() };
  return tx
    .one<GroupRow>(sql`insert into scim_groups ${row(values)} returning *`)
    .catch(onDuplicate);
}

export function update(tx: Queries, id: string, fields: Fields): Promise<GroupRow> {
  const values = {
    ...fields,
    displayNameKey: fields.displayName.toLowerCase(),
    updatedAt: sql`now()`,
  };
  return tx
    .one<GroupRow>(sql`update scim_groups set ${assignments(values)} where id = ${id} returning *`)
    .catch(onDuplicate);
}

export async function remove(tx: Queries, id: string): Promise<void> {
  await tx.run(sql`delete from scim_groups where id = ${id}`);
}

/* The remaining queries look each member up by index, so their cost does not depend on a group's size. */

const ACCOUNT_OF_MEMBER = sql`(select user_id from scim_users u where u.id = member_id)`;

function accountsOfChanged(tx: Queries, change: Sql): Promise<number[]> {
  return tx.column(
    sql`with changed as (${change} returning member_id) select ${ACCOUNT_OF_MEMBER} from changed`,
  );
}

export function findUnknownUsers(tx: Queries, ids: string[]): Promise<string[]> {
  return tx.column(
    sql`select member_id from unnest(${ids}::text[]) as member_id where ${ACCOUNT_OF_MEMBER} is null`,
  );
}

export function findAccountIds(tx: Queries, groupId: string): Promise<number[]> {
  return tx.column(sql`select ${ACCOUNT_OF_MEMBER} from scim_members where group_id = ${groupId}`);
}

/** Adds members, and returns the accounts of those who were not members yet. */
export function addMembers(tx: Queries, groupId: string, ids: string[]): Promise<number[]> {
  return accountsOfChanged(
    tx,
    sql`insert into scim_members (group_id, member_id) select ${groupId}, unnest(${ids}::text[]) on conflict do nothing`,
  );
}

/** Removes members, and returns the accounts of those who were members. */
export function removeMembers(tx: Queries, groupId: string, ids: string[]): Promise<number[]> {
  return accountsOfChanged(
    tx,
    sql`delete from scim_members where group_id = ${groupId} and member_id = any (${ids})`,
  );
}

export function findMemberIds(tx: Queries, groupId: string): Promise<string[]> {
  return tx.column(sql`select member_id from scim_members where group_id = ${groupId}`);
}
