import { MINIMAL_ACCESS } from '@canopy/policy';
import { StartError } from '@canopy/runtime';
import { Invitation, Member, Node } from './entities';
import type { Job } from './job';
import { nullIfHidden } from './remote';

/** A group or project in the import's source, together with its counterpart in the target. */
export interface Item {
  readonly kind: 'group' | 'project';
  readonly source: Node;
  readonly sourcePath: string;
  /** The item's parent group, or null for a group that becomes top-level in the target. */
  readonly parent: Item | null;
  readonly depth: number;
  members: Member[];
  /** True if the group or project already existed in the target before this run. */
  existed?: boolean;
  /**
   * The group or project in the target, once the import has found or created it. In a dry run,
   * `node` is null for one that would have been created.
   */
  target?: {
    readonly path: string;
    readonly visibility: Node['visibility'];
    readonly node: Node | null;
  };
}

export function routeOf({ kind }: Item, { id }: Node): string {
  return `${kind}s/${id}`;
}

/** Splits the groups and projects into one list for each depth, with the top-level groups first. */
export function byDepth(items: Item[]): Item[][] {
  const rounds: Item[][] = [];
  for (const item of items) (rounds[item.depth] ??= []).push(item);
  return rounds.filter(Boolean);
}

function itemOf(kind: Item['kind'], source: Node, parent: Item | null): Item {
  const sourcePath = source.path_with_namespace ?? source.full_path ?? source.path;
  return { kind, source, sourcePath, parent, depth: parent ? parent.depth + 1 : 0, members: [] };
}

function isLeaving({ report }: Job, { kind, source, sourcePath }: Item): boolean {
  const isScheduled = !!(source.marked_for_deletion_on ?? source.marked_for_deletion_at);
  if (isScheduled)
    report.leaveOut(
      `${kind} ${sourcePath}`,
      'it is scheduled for deletion, with all that is in it',
    );
  return isScheduled;
}

/**
 * Removes rows with a repeated id, and keeps the last of each. A paginated list can repeat a row if
 * it changes while it is being read.
 */
function distinct<Row extends { id: number }>(rows: Row[]): Row[] {
  return [...new Map(rows.map((row) => [row.id, row])).values()];
}

async function readGroups(job: Job, path: string): Promise<Item[]> {
  const top = await job.source.find(Node, `groups/${encodeURIComponent(path)}?with_projects=false`);
  if (!top)
    throw new StartError(`${job.source.url} has no group ${path} that GITLAB_TOKEN may read.`);
  const below = distinct(
    await job.source.list(
      Node,
      `groups/${top.id}/descendant_groups?all_available=true&order_by=id&sort=asc`,
    ),
  );
  const children = new Map<number | null | undefined, Node[]>();
  for (const group of below)
    children.set(group.parent_id, [...(children.get(group.parent_id) ?? []), group]);

  const groups = [itemOf('group', top, null)].filter((item) => !isLeaving(job, item));
  for (const parent of groups)
    groups.push(
      ...(children.get(parent.source.id) ?? [])
        .map((child) => itemOf('group', child, parent))
        .filter((item) => !isLeaving(job, item)),
    );
  const listed = new Set([top, ...below].map(({ id }) => id));
  for (const { parent_id, full_path } of below)
    if (!listed.has(parent_id ?? 0))
      job.report.leaveOut(`group ${full_path}`, 'the token may not read the group above it');
  return groups;
}

/**
 * Returns a subgroup's own members and those of its ancestors in the source. A subgroup that
 * becomes top-level can no longer inherit, so its inherited members become direct members.
 */
async function withInherited(
  { source, report }: Job,
  item: Item,
  own: Member[],
): Promise<Member[]> {
  const members = [...own];
  for (
    let id = item.source.parent_id;
    id;
    id = (await source.find(Node, `groups/${id}?with_projects=false`))?.parent_id
  ) {
    const above = await source.list(Member, `groups/${id}/members`).catch(nullIfHidden);
    if (!above)
      report.leaveOut(`the members above ${item.sourcePath}`, 'the token may not read them');
    members.push(...(above ?? []).filter(({ access_level }) => access_level > MINIMAL_ACCESS));
  }
  report.change(
    `group ${item.sourcePath}`,
    'it becomes top-level, and the roles that it inherited become direct',
  );
  // The caller keeps only each person's last membership in this list. So the highest access level
  // is sorted last, and among equal ones the membership nearest to the subgroup.
  return members.reverse().sort((a, b) => a.access_level - b.access_level);
}

async function readMembers(job: Job, item: Item): Promise<void> {
  const { source, report } = job;
  const route = routeOf(item, item.source);
  const own = await source.list(Member, `${route}/members`).catch(nullIfHidden);
  if (!own) report.leaveOut(`the members of ${item.sourcePath}`, 'the token may not read them');
  item.members = distinct(
    !item.parent && item.source.parent_id ? await withInherited(job, item, own ?? []) : (own ?? []),
  );

  const invitations = await source.list(Invitation, `${route}/invitations`).catch(nullIfHidden);
  if (!invitations && !item.parent)
    report.leaveOut(
      `whatever the token cannot see in ${item.sourcePath}`,
      "it may not read the group's invitations, so it seems not to be an Owner's",
    );
  for (const { invite_email } of invitations ?? [])
    report.leaveOut(
      `the invitation of ${invite_email} to ${item.sourcePath}`,
      'it has not been accepted',
    );
}

/**
 * Reads from the source every group and project at or below the given paths, with their direct
 * members. Parents come before their children in the result.
 */
export async function readTrees(job: Job, paths: string[]): Promise<Item[]> {
  const groups: Item[] = [];
  for (const path of paths) groups.push(...(await readGroups(job, path)));
  if (new Set(groups.map(({ source }) => source.id)).size < groups.length)
    throw new StartError('One of the groups is inside another, or is named twice.');

  const projects: Item[] = [];
  await job.each('Reading groups', [groups], async (group) => {
    const route = routeOf(group, group.source);
    // GitLab leaves shares out of lists of groups, so each subgroup is fetched on its own.
    const detail = group.parent
      ? await job.source.find(Node, `${route}?with_projects=false`)
      : group.source;
    if (!detail)
      job.report.leaveOut(`the shares of ${group.sourcePath}`, 'the token may not read them');
    Object.assign(group.source, detail);
    for (const project of distinct(
      await job.source.list(Node, `${route}/projects?with_shared=false&order_by=id&sort=asc`),
    )) {
      const item = itemOf('project', project, group);
      if (project.namespace?.id === group.source.id && !isLeaving(job, item)) projects.push(item);
    }
  });
  const items = [...groups, ...projects.toSorted((a, b) => a.source.id - b.source.id)];
  await job.each('Reading members', [items], (item) => readMembers(job, item));
  return items;
}
