import {
  DEFAULT_ORGANIZATION_ID,
  unavailable,
  type Answer,
  type readAdoption,
  type Input,
  type ListedOrganization,
  type listOrganizations,
  type Page,
  type Place,
  type recordOrganization,
  type UserCopy,
} from '@canopy/contracts';
import {
  all,
  assignments,
  contains,
  exactMatches,
  given,
  LOCKS,
  paginate,
  type Queries,
  raw,
  row,
  rowsInto,
  searchable,
  sql,
  takeLock,
  unionAll,
} from '@canopy/database';

export function nextOrganizationId(tx: Queries): Promise<number> {
  return tx.value(sql`select nextval('organization_ids')`);
}

/**
 * Returns the cell to which an organization's events are published. The share lock keeps a move
 * from pausing the organization until the transaction that stores the event has ended.
 */
export async function cellForEvents(tx: Queries, organizationId: number): Promise<string> {
  const entry = await tx.first<{ cell: string; paused: boolean }>(
    sql`select cell, paused from organizations where id = ${organizationId} for share`,
  );
  if (!entry) throw unavailable('the organization is still being set up');
  if (entry.paused)
    throw unavailable('the organization is being moved, and takes no writes just now');
  return entry.cell;
}

export async function setPaused(
  tx: Queries,
  organizationId: number,
  paused: boolean,
): Promise<void> {
  await tx.run(sql`update organizations set paused = ${paused} where id = ${organizationId}`);
}

/** Records an organization's new cell. Returns false if the organization has been purged. */
export async function setCell(tx: Queries, organizationId: number, cell: string): Promise<boolean> {
  return (
    (await tx.run(sql`update organizations set cell = ${cell} where id = ${organizationId}`)) > 0
  );
}

export async function placeOf(tx: Queries, organizationId: number): Promise<Place> {
  const [cell] = await tx.column<string>(
    sql`select cell from organizations where id = ${organizationId}`,
  );
  if (!cell) throw unavailable('the organization is still being set up');
  return { cell, organizationId };
}

/**
 * Stores the directory's copy of an organization, unless the stored version is as new. An update
 * leaves the cell alone, so that a late message from the old cell cannot undo a move.
 */
export async function record(tx: Queries, copy: Input<typeof recordOrganization>): Promise<void> {
  const values = { ...copy, search: searchable(copy.name, copy.path) };
  await tx.run(sql`
    insert into organizations ${row(values)}
    on conflict (id) do update set ${assignments({ ...values, cell: undefined })} where organizations.version < ${copy.version}`);
}

export interface Entry {
  readonly id: number;
  readonly name: string;
  readonly path: string;
  readonly cell: string;
}

export function find(tx: Queries, organizationId: number): Promise<Entry | undefined> {
  return tx.first(sql`select id, name, path, cell from organizations where id = ${organizationId}`);
}

/**
 * Removes a purged organization and its links to accounts from the directory. Returns the removed
 * entry, or undefined if the organization had already been removed.
 */
export async function forget(tx: Queries, organizationId: number): Promise<Entry | undefined> {
  await tx.run(sql`delete from links where organization_id = ${organizationId}`);
  return tx.first(
    sql`delete from organizations where id = ${organizationId} returning id, name, path, cell`,
  );
}

/**
 * Records that an organization keeps a copy of each account, along with the account's role there.
 * An existing link is changed only by a newer version.
 */
export async function link(
  tx: Queries,
  place: Place,
  links: { userId: number; user?: UserCopy }[],
): Promise<void> {
  if (links.length === 0) return;
  const rows = links.map(({ userId, user }) => ({
    userId,
    ...place,
    role: user && !user.banned ? user.role : null,
    removed: user?.removed ?? false,
    version: user?.version ?? 0,
  }));
  await tx.run(sql`
    insert into ${rowsInto('links', rows)} order by user_id
    on conflict (user_id, organization_id) do update
    set role = excluded.role, removed = excluded.removed, version = excluded.version
    where links.version < excluded.version`);
}

/**
 * Records that an organization keeps copies of several accounts. The accounts are share-locked, so
 * a concurrent change to one either commits first, or sees the new link and is propagated.
 */
export async function linkAll(
  tx: Queries,
  userIds: number[],
  { organizationId, cell }: Place,
): Promise<void> {
  await tx.run(sql`
    insert into links (user_id, organization_id, cell, version)
    select id, ${organizationId}, ${cell}, 0 from accounts where id = any (${userIds}) and state <> 'deleted'
    order by id for share on conflict do nothing`);
}

export async function lockOwners(tx: Queries, organizationId: number): Promise<void> {
  await takeLock(tx, LOCKS.owners(organizationId));
}

/**
 * Returns whether an account is an Owner of an organization. Returns false if the Owner is banned,
 * or if the organization is marked as deleted.
 */
export function isOwner(tx: Queries, userId: number, organizationId: number): Promise<boolean> {
  return tx.value(sql`
    select exists (
      select from links join organizations o on o.id = organization_id
      where user_id = ${userId} and organization_id = ${organizationId} and role = 'owner' and o.deleted_at is null)`);
}

/**
 * Returns whether an account is a User of an organization and is not banned there. The share lock
 * makes a concurrent removal wait until this transaction has ended.
 */
export async function isUser(
  tx: Queries,
  userId: number,
  organizationId: number,
): Promise<boolean> {
  const found = await tx.run(sql`
    select from links where user_id = ${userId} and organization_id = ${organizationId} and role is not null for share`);
  return found > 0;
}

export function findOwnerEmails(tx: Queries, organizationId: number): Promise<string[]> {
  return tx.column(sql`
    select email from links join accounts on accounts.id = user_id
    where organization_id = ${organizationId} and role = 'owner' and confirmed_at is not null order by user_id`);
}

export async function unlink(tx: Queries, userId: number): Promise<void> {
  await tx.run(sql`delete from links where user_id = ${userId}`);
}

/**
 * Returns every organization that keeps a copy of an account, each with its cell. With `joined`,
 * returns only the organizations in which the account is a User who is not banned.
 */
export function linksOf(tx: Queries, userId: number, { joined = false } = {}): Promise<Place[]> {
  // The cell in a `links` row is only a fallback for an organization that the directory has not
  // recorded yet.
  return tx.rows(sql`
    select organization_id, coalesce(o.cell, links.cell) as cell
    from links left join organizations o on o.id = organization_id
    where user_id = ${userId} and (role is not null or not ${joined}) order by organization_id`);
}

/**
 * Counts the organizations besides the default one, and the top-level groups inside and outside the
 * default one. The directory has the path of every top-level group, so no cell is called.
 */
export function countAdoption(tx: Queries): Answer<typeof readAdoption> {
  const others = sql`select id from organizations where id <> ${DEFAULT_ORGANIZATION_ID} and deleted_at is null`;
  return tx.one(sql`
    select (select count(*) from (${others}) as others) as organizations,
      count(distinct holder_id) filter (where organization_id = ${DEFAULT_ORGANIZATION_ID}) as in_default,
      count(distinct holder_id) filter (where organization_id in (${others})) as elsewhere
    from paths where holder_type = 'group'`);
}

export function list(
  tx: Queries,
  filter: Input<typeof listOrganizations>,
): Promise<Page<ListedOrganization>> {
  const { userId, others, deleted } = filter;
  const joined = sql`
    select o.*, links.role from links join organizations o on o.id = links.organization_id
    where links.user_id = ${userId} and links.role is not null`;
  const notJoined = sql`
    select o.*, null from organizations o
    where ${others === 'public' ? sql`visibility = 'public'` : sql`true`} and not exists (
      select from links where user_id = ${userId} and organization_id = o.id and role is not null)`;

  const matches = all(
    sql`(deleted_at is not null) = ${deleted}`,
    (filter.ownedOnly || (deleted && others !== 'all')) && sql`role = 'owner'`,
    given(filter.only, (id) => sql`id = ${id}`),
    given(filter.visibility, (visibility) => sql`visibility = ${visibility}`),
    contains(sql`search`, filter.search),
  );
  const query = sql`select * from (${unionAll(joined, others !== 'none' && notJoined)}) as known where ${matches}`;
  const exact = exactMatches(filter.search);
  return paginate(
    tx,
    query,
    { by: raw(filter.orderBy), direction: filter.direction, exact },
    filter.page,
  );
}
