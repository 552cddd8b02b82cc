import type { Input, listNodes, NodeFilter, NodeOrder, Page, Relation } from '@canopy/contracts';
import { NodeKind, PageRequest } from '@canopy/contracts';
import {
  all,
  any,
  anyId,
  type Condition,
  contains,
  countUpTo,
  exactMatches,
  folded,
  given,
  paginate,
  type Queries,
  raw,
  searchTerms,
  sql,
  type Sql,
} from '@canopy/database';
import { ROLES } from '@canopy/policy';
import { below, type NodeRow } from './nodes.store';
import { reachedBy, type Viewer } from './reach.store';

const ARCHIVED = sql`lineage && array(select id from nodes where archived)`;
const READ_ONLY = sql`lineage && array(select id from nodes where archived or marked_for_deletion_at is not null)`;

function relatedTo(node: NodeRow, relation: Relation, minShareLevel?: number): Sql {
  const ancestors = node.lineage.slice(0, -1);
  const highEnough = given(minShareLevel, (level) => sql`access_level >= ${level}`);
  const invitedTo = (sharer: Sql): Sql =>
    sql`id in (select group_id from live_shares where ${all(sharer, highEnough)})`;
  switch (relation) {
    case 'children':
      return sql`parent_id = ${node.id}`;
    case 'descendants':
      return below(node);
    case 'ancestors':
      return sql`id = any (${ancestors})`;
    case 'children_of_ancestors':
      return sql`parent_id = any (${ancestors})`;
    case 'invited':
      return invitedTo(sql`node_id = ${node.id}`);
    case 'invited_above':
      return invitedTo(sql`node_id = any (${ancestors})`);
    case 'shared':
      return sql`id in (select node_id from live_shares where group_id = ${node.id})`;
    case 'destinations':
      return sql`id is distinct from ${node.parentId} and ${node.id} <> all (lineage)`;
  }
}

function searchesPaths({ search, searchFullPath }: NodeFilter): boolean {
  return !!(searchFullPath || search?.includes('/'));
}

/**
 * A search term with more matches than this limit does not use the index of names, because so
 * common a term fills a page quickly without it.
 */
const MAX_CANDIDATES = 1_000;

/**
 * Returns the ids of the nodes that may match a search by name, or null if the index of names
 * cannot narrow the search down.
 */
async function candidatesFor(tx: Queries, filter: NodeFilter): Promise<number[] | null> {
  const terms = searchTerms(filter.search).join('\n');
  if (terms === '' || searchesPaths(filter) || filter.kinds.includes('personal')) return null;
  return tx.value(sql`select search_candidates(${terms}, ${MAX_CANDIDATES})`);
}

function matchesSearch(filter: NodeFilter): Condition {
  const { search } = filter;
  const byName = contains(sql`search`, search);
  if (!byName || !searchesPaths(filter)) return byName;
  return any(
    byName,
    contains(sql`full_path_key`, search),
    contains(folded(sql`full_name`), search),
  );
}

/** Builds the condition that the viewer can use a project's feature, which is on by default. */
function hasFeature(viewer: Viewer, feature: string, memberLevel: number): Sql {
  const level = sql`coalesce(features ->> ${feature}::text, 'enabled')`;
  if (viewer.implicitOwner) return sql`${level} <> 'disabled'`;
  const isMember = reachedBy(viewer, {
    reach: 'member',
    minAccessLevel: memberLevel,
    kinds: ['project'],
  });
  return all(sql`${level} <> 'disabled'`, any(sql`${level} <> 'private'`, isMember));
}

/** Builds the conditions that a search is a node's whole full path, name or path. */
function exactNodeMatches(search: string | undefined): Sql[] {
  return [...exactMatches(search, [sql`full_path_key`]), ...exactMatches(search)];
}

/** Builds the condition on `nodes` for a list's filter, except for its `relativeTo` part. */
export function matching(viewer: Viewer, filter: NodeFilter): Sql {
  const [kind, ...otherKinds] = filter.kinds;
  return all(
    // With `=` instead of `= any`, PostgreSQL can also take the sort order from an index on `kind`.
    // The kind is a constant, so that a prepared statement need not be planned for each call.
    otherKinds.length === 0
      ? sql`kind = ${raw(`'${NodeKind.parse(kind)}'`)}`
      : sql`kind = any (${filter.kinds})`,
    reachedBy(viewer, filter),
    matchesSearch(filter),
    filter.topLevelOnly && sql`parent_id is null`,
    filter.rootsOnly &&
      any(
        sql`parent_id is null`,
        !(viewer.implicitOwner && filter.reach === 'visible') &&
          sql`parent_id not in (select id from nodes where kind = 'group' and ${reachedBy(viewer, { ...filter, kinds: ['group'] })})`,
      ),
    given(filter.holderId, (id) => sql`parent_id = (select id from nodes where holder_id = ${id})`),
    given(filter.visibility, (visibility) => sql`visibility = ${visibility}`),
    given(filter.archived, (archived) => sql`(${ARCHIVED}) = ${archived}`),
    given(filter.active, (active) => sql`(${READ_ONLY}) <> ${active}`),
    given(filter.markedForDeletionOn, (day) => sql`marked_for_deletion_at::date = ${day}`),
    given(
      filter.topics,
      (topics) => sql`
      array(select lower(topic collate "und-x-icu") from unnest(topics) as topic) @> ${topics.map((topic) => topic.toLowerCase())}`,
    ),
    given(filter.updated?.after, (time) => sql`updated_at >= ${time}`),
    given(filter.updated?.before, (time) => sql`updated_at <= ${time}`),
    given(filter.lastActivity?.after, (time) => sql`updated_at > ${time}`),
    given(filter.lastActivity?.before, (time) => sql`updated_at < ${time}`),
    ...(filter.withFeatures ?? []).map(({ feature, memberLevel }) =>
      hasFeature(viewer, feature, memberLevel),
    ),
    given(filter.skipIds, (ids) => sql`id <> all (${ids})`),
    given(filter.idAfter, (id) => sql`id > ${id}`),
    given(filter.idBefore, (id) => sql`id < ${id}`),
  );
}

/** Narrows `matches` to the nodes that have at least one of the `relations` to `node`. */
export function narrowToRelated(
  matches: Sql,
  node: NodeRow,
  relations: Relation[],
  minShareLevel?: number,
): Sql {
  return all(
    matches,
    any(...relations.map((relation) => relatedTo(node, relation, minShareLevel))),
  );
}

export function withIds(ids: number[]): Sql {
  return sql`id = any (${ids})`;
}

/** Returns the ids of the matching groups in which the viewer acts as a Maintainer or an Owner. */
export function findManagedGroupIds(tx: Queries, viewer: Viewer, groups: Sql): Promise<number[]> {
  const managed =
    !viewer.implicitOwner &&
    reachedBy(viewer, { reach: 'member', minAccessLevel: ROLES.maintainer, kinds: ['group'] });
  return tx.column(sql`select id from nodes where ${all(groups, managed)}`);
}

/**
 * Builds the expression by which a list is sorted. When sorting by similarity, the node whose
 * search text contains the first term earliest comes first, and the shorter name breaks a tie.
 */
function sortKey(orderBy: NodeOrder, search = ''): Sql {
  if (orderBy !== 'similarity') return raw(orderBy);
  return sql`(strpos(search, ${searchTerms(search)[0] ?? ''}) * 1000 + length(name))`;
}

export async function list(
  tx: Queries,
  viewer: Viewer,
  matches: Sql,
  input: Input<typeof listNodes>,
): Promise<Page<{ id: number }>> {
  const { orderBy, direction, search, page } = input;
  const candidates = await candidatesFor(tx, input);
  const order = {
    by: sortKey(orderBy, search),
    direction: orderBy === 'similarity' ? 'asc' : direction,
    exact: exactNodeMatches(search),
  } as const;
  // Only the columns that the order needs are selected, because many rows may have to be sorted.
  const columns = search || orderBy === 'similarity' ? sql`, name, search, full_path_key` : sql``;
  const key =
    ['id', 'similarity'].includes(orderBy) || (search && orderBy === 'name')
      ? sql``
      : sql`, ${raw(orderBy)}`;
  // A column that no index has makes PostgreSQL look up a plain User's few nodes one by one. It
  // would otherwise scan the index of all nodes, whose size it underestimates.
  const unindexed = raw(viewer.implicitOwner ? '' : ', parent_id');
  const query = sql`select id ${columns} ${key} ${unindexed} from nodes where ${all(matches, candidates && sql`id = ${anyId(candidates)}`)}`;
  return paginate(tx, query, order, page, {
    likelyFew: !viewer.implicitOwner || candidates !== null,
  });
}

export function listByFullPath(
  tx: Queries,
  viewer: Viewer,
  filter: NodeFilter,
  page: PageRequest,
): Promise<Page<NodeRow>> {
  const query = sql`select * from nodes where ${matching(viewer, filter)}`;
  const exact = exactNodeMatches(filter.search);
  return paginate(tx, query, { by: sql`full_path_key`, direction: 'asc', exact }, page);
}

export function countVisible(
  tx: Queries,
  viewer: Viewer,
  kind: 'group' | 'project',
): Promise<number> {
  const visible = matching(viewer, { kinds: [kind], reach: 'visible' });
  return countUpTo(tx, sql`select from nodes where ${visible}`, null);
}

export function countContents(
  tx: Queries,
  ids: number[],
): Promise<{ id: number; projects: number; members: number }[]> {
  const inside = sql`trail >= top.trail and trail < top.trail_end`;
  return tx.rows(sql`
    select id,
      (select count(*) from nodes where kind = 'project' and ${inside}) as projects,
      (select count(distinct user_id) from live_members
       where node_id in (select id from nodes where kind = 'group' and ${inside})) as members
    from nodes top where id = any (${ids})`);
}
