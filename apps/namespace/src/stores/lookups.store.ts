import type {
  Approver,
  Input,
  lookUpNames,
  NodeBrief,
  Page,
  pageProjects as pageProjectsCall,
  Person,
  ProjectSet,
} from '@canopy/contracts';
import { all, any, contains, exactMatches, paginate, type Queries, sql } from '@canopy/database';
import { ABILITIES, ROLES } from '@canopy/policy';
import type { NodeRow } from './nodes.store';
import { grantedNodeIds, type Viewer } from './reach.store';
import { SHOWN_STATE, usersSeenBy } from './user-lists.store';

const BRIEF = sql`id, kind, name, path, full_name, full_path`;
const IS_ACTIVE_USER = sql`role is not null and not banned and state = 'active'`;
const SECURITY_IS_OFF = sql`features @> '{"security_and_compliance": "disabled"}'`;

const lowered = (names: string[] = []): string[] => names.map((name) => name.toLowerCase());

export function chainOf(tx: Queries, lineage: number[]): Promise<NodeBrief[]> {
  return tx.rows(sql`select ${BRIEF} from nodes where id = any (${lineage}) order by trail`);
}

/**
 * Returns the projects whose vulnerabilities the viewer may read, below `top` or in the whole
 * organization. For an Owner of the organization or an administrator who asks about the whole
 * organization, the result lists the projects that are left out instead, and sets `except`.
 */
export async function securityReach(
  tx: Queries,
  viewer: Viewer,
  top: NodeRow | null,
  includeArchived: boolean,
): Promise<ProjectSet> {
  const except = viewer.implicitOwner && !top;
  const lowest = Math.min(...ABILITIES.project.read_vulnerability.roles);
  const retired = sql`select id from nodes where ${any(sql`marked_for_deletion_at is not null`, !includeArchived && sql`archived`)}`;
  // An archived or deleted project still shows its own findings.
  const leftOut = any(
    SECURITY_IS_OFF,
    top?.kind !== 'project' && sql`lineage && array(${retired})`,
  );
  const readable = all(
    sql`kind = 'project' and not (${leftOut})`,
    top && sql`trail >= ${top.trail} and trail < ${top.trailEnd}`,
    !viewer.implicitOwner && sql`id in (${grantedNodeIds(viewer, lowest)})`,
  );
  const ids = await tx.value<number[]>(
    sql`select array(select id from nodes where ${except ? leftOut : readable})`,
  );
  return { ids, except };
}

export async function findNodes(
  tx: Queries,
  { nodeIds = [], paths = [] }: Input<typeof lookUpNames>,
): Promise<NodeBrief[]> {
  if (nodeIds.length + paths.length === 0) return [];
  return tx.rows(sql`
    select ${BRIEF} from nodes
    where kind <> 'personal' and (id = any (${nodeIds}) or full_path_key = any (${lowered(paths)}))`);
}

export async function findUsers(
  tx: Queries,
  { userIds = [], usernames = [] }: Input<typeof lookUpNames>,
  viewer: Viewer | null,
): Promise<Person[]> {
  if (userIds.length + usernames.length === 0) return [];
  return tx.rows(sql`
    select id, username, name, ${SHOWN_STATE} as state, avatar, public_email from people
    where ${viewer ? usersSeenBy(viewer) : sql`role is not null`} and state <> 'deleted'
      and (id = any (${userIds}) or username_key = any (${lowered(usernames)}))`);
}

export function withRoleToApprove(
  tx: Queries,
  { id, lineage }: NodeRow,
  groupIds: number[],
): Promise<Approver[]> {
  return tx.rows(sql`
    select p.id, username, name, state, avatar, public_email, access_level, role = 'owner' as owns_organization,
      coalesce(group_ids, '{}') as group_ids
    from (
      select user_id, max(access_level) as access_level from (
        select user_id, access_level from grants_on(${id}, ${lineage})
        union all select id, ${ROLES.owner} from people where role = 'owner' or admin) as granted
      group by 1) as best
    join people p on p.id = best.user_id
    left join (
      select user_id, array_agg(node_id) as group_ids from live_members
      where node_id = any (${groupIds}) and access_level >= ${ROLES.guest} group by 1) as named using (user_id)
    where ${IS_ACTIVE_USER} and access_level = any (${ABILITIES.project.approve_merge_request.roles})
    order by username`);
}

export function pageProjects(
  tx: Queries,
  { ids, periods, exceptIds, search, page }: Input<typeof pageProjectsCall>,
): Promise<Page<NodeRow>> {
  const inPeriods = periods.map(({ since, until }) =>
    all(sql`created_at >= ${since}`, until !== null && sql`created_at < ${until}`),
  );
  const matches = all(
    sql`kind = 'project' and parent_id not in (select id from nodes where kind = 'personal')`,
    any(sql`id = any (${ids})`, all(any(...inPeriods), sql`id <> all (${exceptIds})`)),
    contains(sql`search`, search),
  );
  const query = sql`select * from nodes where ${matches}`;
  const exact = exactMatches(search);
  return paginate(tx, query, { by: sql`full_path_key`, direction: 'asc', exact }, page);
}

/**
 * Counts, for each node, the active Users who are its Owners, including the organization's Owners.
 */
export async function countOwners(tx: Queries, ids: number[]): Promise<Map<number, number>> {
  const rows = await tx.rows<{ id: number; owners: number }>(sql`
    with above as materialized (select id from people where role = 'owner')
    select n.id, (
      select count(*) from people where ${IS_ACTIVE_USER} and id = any (array(
        select user_id from grants_on(n.id, n.lineage) where access_level = ${ROLES.owner}
        union table above))) as owners
    from nodes n where n.id = any (${ids})`);
  return new Map(rows.map(({ id, owners }) => [id, owners]));
}
