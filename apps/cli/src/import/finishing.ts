import { Node } from './entities';
import type { Job } from './job';
import { hasExpired } from './memberships';
import { byDepth, routeOf, type Item } from './source';

/**
 * The settings that an import copies: those that affect who may do what. They are copied after the
 * members and shares, because some of them would forbid adding those.
 */
const SETTINGS = {
  group: [
    'share_with_group_lock',
    'membership_lock',
    'prevent_sharing_groups_outside_hierarchy',
    'project_creation_level',
    'subgroup_creation_level',
    'request_access_enabled',
  ],
  project: ['request_access_enabled'],
};

export function copyShares(job: Job, items: Item[]): Promise<void> {
  const groups = new Map(
    items.filter(({ kind }) => kind === 'group').map((group) => [group.source.id, group]),
  );
  return job.each(
    'Sharing',
    [items.filter(({ source }) => source.shared_with_groups.length > 0)],
    async (item) => {
      const node = item.target?.node;
      for (const share of item.source.shared_with_groups) {
        const what = `the share of ${item.sourcePath} with ${share.group_full_path ?? `group ${share.group_id}`}`;
        const invited = groups.get(share.group_id)?.target;
        if (!invited || hasExpired(share)) {
          job.report.leaveOut(
            what,
            invited
              ? `it ended on ${share.expires_at}`
              : 'that group is not imported: name it with a further --group',
          );
          continue;
        }
        const group_id = invited.node?.id;
        if (node?.shared_with_groups.some((each) => each.group_id === group_id)) continue;
        const fields = {
          group_id,
          group_access: share.group_access_level,
          expires_at: share.expires_at,
        };
        const refusal = await job.make(
          'shares',
          async (target) => node && target.write('POST', `${routeOf(item, node)}/share`, fields),
        );
        if (refusal && !refusal.reason.includes('already shared'))
          job.report.leaveOut(what, refusal.reason);
      }
    },
  );
}

/**
 * Copies the settings of groups and projects. Parents go first, so that a value that a child
 * inherits anyway is not set on the child too.
 */
export function copySettings(job: Job, items: Item[]): Promise<void> {
  return job.each('Copying settings', byDepth(items), async (item) => {
    if (!item.target?.node) return;
    const route = routeOf(item, item.target.node);
    const current = await job.target.get(Node, `${route}?with_projects=false`);
    for (const name of SETTINGS[item.kind]) {
      const value = item.source[name] ?? current[name];
      if (!(name in current) || value === current[name]) continue;
      const refusal = await job.make('settings', (target) =>
        target.write('PUT', route, { [name]: value }),
      );
      if (refusal) job.report.leaveOut(`${name} of ${item.sourcePath}`, refusal.reason);
      else if (item.existed)
        job.report.change(
          `${name} of ${item.sourcePath}`,
          `it is set to ${JSON.stringify(value)}, as in the source`,
        );
    }
  });
}

/**
 * Archives the groups and projects that are archived in the source. This is the import's last
 * write, because an archived group or project refuses changes.
 */
export function copyArchivals(job: Job, items: Item[]): Promise<void> {
  const due = items.filter(
    ({ source, parent, target }) =>
      source.archived && !parent?.source.archived && !target?.node?.archived,
  );
  return job.each('Archiving', byDepth(due).reverse(), async (item) => {
    const node = item.target?.node;
    const refusal = await job.make(
      'archivals',
      async (target) => node && target.write('POST', `${routeOf(item, node)}/archive`),
    );
    if (refusal) job.report.leaveOut(`the archiving of ${item.sourcePath}`, refusal.reason);
    else if (item.existed)
      job.report.change(`${item.kind} ${item.sourcePath}`, 'it is archived, as in the source');
  });
}
