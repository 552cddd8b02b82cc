import {
  NO_PROFILE,
  type Input,
  type listUsers,
  type OrganizationUser,
  type Page,
} from '@canopy/contracts';
import {
  all,
  any,
  type Condition,
  contains,
  countUpTo,
  exactMatches,
  given,
  paginate,
  type Queries,
  raw,
  sql,
  type Sql,
  withoutMention,
} from '@canopy/database';
import { emailSpellings } from '@canopy/policy';
import type { Viewer } from './reach.store';

/**
 * The state that the API shows for a person: `banned` if this organization has banned them, and
 * otherwise the state of their account.
 */
export const SHOWN_STATE = sql`(case when banned then 'banned' else state end)`;

const SHOWN = [
  'username',
  'name',
  'state',
  'avatar',
  'public_email',
  'role',
  'enterprise_organization_id',
  'joined_at',
  'profile',
];

function columns(names: string[]): Sql {
  return raw(
    names.map((name) => (name === 'state' ? `${SHOWN_STATE.text} as state` : name)).join(', '),
  );
}

function isPublicEmail(email: string): Sql {
  return sql`normalize(lower(public_email collate "und-x-icu"), nfc) = any (${emailSpellings(email)})`;
}

function hasPublicEmail(search = ''): Condition {
  return search.includes('@') && isPublicEmail(search);
}

/**
 * Builds the condition that each word of a search is part of a person's name or username, or that
 * the search is their whole public email address.
 */
export function personMatches(search: string | undefined): Condition {
  const byName = contains(sql`search`, withoutMention(search));
  return byName && any(byName, hasPublicEmail(search));
}

/** Builds the conditions that a search is a person's whole public email, username or name. */
export function exactPersonMatches(search: string | undefined): Sql[] {
  const byEmail = hasPublicEmail(search);
  return [...(byEmail ? [byEmail] : []), ...exactMatches(withoutMention(search))];
}

/**
 * Builds the condition on `people` that the viewer may see a User. An Owner of the organization
 * sees every User. A plain User sees themselves, and anyone whom they could find in the
 * `members/all` list of some group or project.
 */
export function usersSeenBy(viewer: Viewer): Sql {
  if (viewer.implicitOwner) return sql`role is not null`;
  if (viewer.userId === null) return sql`false`;

  return sql`role is not null and id = any (array(select id from people_seen_by(${viewer.userId}, ${viewer.admitting})))`;
}

export function countUsersSeenBy(tx: Queries, viewer: Viewer): Promise<number> {
  return countUpTo(tx, sql`select from people where ${usersSeenBy(viewer)}`, null);
}

export async function listUsersSeenBy(
  tx: Queries,
  viewer: Viewer,
  filter: Input<typeof listUsers>,
): Promise<Page<OrganizationUser>> {
  const matches = all(
    filter.banned
      ? sql`banned and state <> 'deleted' and ${viewer.implicitOwner}`
      : usersSeenBy(viewer),
    given(filter.only, (key) =>
      typeof key === 'number' ? sql`id = ${key}` : sql`username_key = ${key.toLowerCase()}`,
    ),
    given(filter.search?.trim() || undefined, (term) =>
      any(personMatches(term), contains(sql`profile_search`, term)),
    ),
    given(filter.publicEmail, isPublicEmail),
    given(filter.idRanges, (ranges) => {
      const multirange = `{${ranges.map(({ first, last }) => `[${first},${last}]`).join(',')}}`;
      return sql`id <@ ${multirange}::int8multirange`;
    }),
    given(filter.role, (role) => sql`role = ${role}`),
    given(filter.states, (states) => sql`${SHOWN_STATE} = any (${states})`),
    given(filter.external, (external) => sql`external = ${external}`),
  );
  const by = filter.orderBy === 'created_at' ? 'joined_at' : filter.orderBy;
  const exact = exactPersonMatches(filter.search);
  // A plain User's list has to be sorted in full, so only the columns for its order are read first.
  const needed = new Set(['id', by, ...(exact.length > 0 ? ['search', 'public_email'] : [])]);
  const [first, later] = viewer.implicitOwner
    ? [[...new Set([...needed, ...SHOWN])], []]
    : [[...needed], SHOWN.filter((name) => !needed.has(name))];
  const page = await paginate<OrganizationUser>(
    tx,
    sql`select ${columns(first)} from people where ${matches}`,
    { by: raw(by), direction: filter.direction, exact },
    filter.page,
    viewer.implicitOwner
      ? {}
      : { likelyFew: true, details: sql`select ${columns(later)} from people where id = page.id` },
  );
  // A User who has just arrived with a transferred group has no profile yet.
  for (const user of page.items) user.profile = { ...NO_PROFILE, ...user.profile };
  return page;
}
