import { MINIMAL_ACCESS } from '@canopy/policy';
import { StartError } from '@canopy/runtime';
import { Invitation, Member, Node } from './entities';
import type { Job } from './job';
import { nullIfHidden } from './remote';

/** A group or project of the source, and what has become of it in the target. */
export interface Item {
  readonly kind: 'group' | 'project';
  readonly source: Node;
  readonly sourcePath: string;
  /** Null for a group that becomes top-level. */
  readonly parent: Item | null;
  readonly depth: number;
  members: Member[];
  /** The target had it before this run. */
  existed?: boolean;
  /** Set once it has its place. In a dry run, one that is still to be made has no `node`. */
  target?: {
    readonly path: string;
    readonly visibility: Node['visibility'];
    readonly node: Node | null;
  };
}

export function routeOf({ kind }: Item, { id }: Node): string {
  return `${kind}s/${id}`;
}

/** The items of each depth, from the top down. */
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

/** A list that shifts while it is paged can repeat a row. */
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

/** A subgroup that becomes top-level has nothing left to inherit from, so it takes along the members above it. */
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
  // Of one person's rows, the last counts.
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

/** Every group and project at and below these paths, parents first, with their direct members. */
export async function readTrees(job: Job, paths: string[]): Promise<Item[]> {
  const groups: Item[] = [];
  for (const path of paths) groups.push(...(await readGroups(job, path)));
  if (new Set(groups.map(({ source }) => source.id)).size < groups.length)
    throw new StartError('One of the groups is inside another, or is named twice.');

  const projects: Item[] = [];
  await job.each('Reading groups', [groups], async (group) => {
    const route = routeOf(group, group.source);
    // Only a single group shows its shares.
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
