import { dayFromNow, ROLES } from '@canopy/policy';
import { Member } from './entities';
import type { Job } from './job';
import type { Accounts } from './people';
import { byDepth, routeOf, type Item } from './source';

export function hasExpired({ expires_at }: { expires_at: string | null }): boolean {
  return expires_at !== null && expires_at <= dayFromNow(0);
}

function isLastingOwner({ access_level, expires_at }: Member): boolean {
  return access_level === ROLES.owner && expires_at === null;
}

function reasonToLeaveOut(member: Member): string | null {
  if (hasExpired(member)) return `it ended on ${member.expires_at}`;
  return member.membership_state === 'awaiting' ? 'it is waiting for a seat' : null;
}

function membersHere({ target }: Job, item: Item): Promise<Member[]> {
  return item.target?.node
    ? target.list(Member, `${routeOf(item, item.target.node)}/members`)
    : Promise.resolve([]);
}

/**
 * Adds the wanted members to a group or project in the target. An existing membership is left
 * unchanged.
 */
async function addMissing(
  job: Job,
  item: Item,
  accounts: Accounts,
  wanted: Member[],
): Promise<void> {
  if (wanted.length === 0) return;
  const present = new Set<number | null | undefined>(
    (await membersHere(job, item)).map(({ id }) => id),
  );
  for (const member of wanted) {
    const { access_level, expires_at, member_role } = member;
    const what = `the membership of ${member.username} in ${item.sourcePath}`;
    const user_id = accounts.get(member.id);
    const reason = reasonToLeaveOut(member);
    if (reason) job.report.leaveOut(what, reason);
    else if (member_role)
      job.report.change(what, `the custom role "${member_role.name}" becomes its base role`);
    if (reason || present.has(user_id)) continue;

    const { node } = item.target ?? {};
    const refusal = await job.make(
      'memberships',
      async (target) =>
        node &&
        target.write('POST', `${routeOf(item, node)}/members`, {
          user_id,
          access_level,
          expires_at,
        }),
    );
    if (refusal && refusal.status !== 409) job.report.leaveOut(what, refusal.reason);
  }
}

/**
 * Removes the Owner membership that the importing administrator got by creating a group. The
 * membership stays if the administrator is a permanent Owner in the source too, or if a top-level
 * group would be left without a permanent Owner.
 */
async function withdrawImporter(job: Job, group: Item, own: Member[]): Promise<void> {
  const { node } = group.target ?? {};
  if (!node || own.some(isLastingOwner)) return;
  const owners = (await membersHere(job, group)).filter(isLastingOwner);
  if (!owners.some(({ id }) => id === job.importer.id)) return;
  const isOnlyOwner = !group.parent && owners.length === 1;
  const refusal = isOnlyOwner
    ? { reason: 'it has no other Owner whose role does not expire' }
    : await job.make(null, (target) =>
        target.write(
          'DELETE',
          `groups/${node.id}/members/${job.importer.id}?skip_subresources=true`,
        ),
      );
  if (refusal)
    job.report.change(
      `group ${group.sourcePath}`,
      `${job.importer.username} stays its Owner: ${refusal.reason}`,
    );
  else if (group.existed)
    job.report.change(
      `group ${group.sourcePath}`,
      `${job.importer.username} is no longer its Owner, as in the source`,
    );
}

export async function copyMemberships(job: Job, items: Item[], accounts: Accounts): Promise<void> {
  const isImporter = ({ id }: Member): boolean => accounts.get(id) === job.importer.id;
  const own = ({ members }: Item): Member[] => members.filter(isImporter);
  const others = ({ members }: Item): Member[] =>
    members.filter((member) => accounts.has(member.id) && !isImporter(member));
  // Members are added to children before their parents. A direct role that is lower than an
  // inherited role may exist, but the API refuses to add one.
  const upwards = (some: Item[]): Item[][] => byDepth(some).reverse();

  await job.each('Adding members', upwards(items), (item) =>
    addMissing(job, item, accounts, others(item)),
  );
  await job.each(
    'Handing groups over',
    upwards(items.filter(({ kind }) => kind === 'group')),
    (group) => withdrawImporter(job, group, own(group)),
  );
  for (const item of upwards(items).flat()) await addMissing(job, item, accounts, own(item));
}
