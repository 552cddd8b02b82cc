import { MINIMAL_ACCESS, NO_ACCESS } from '@canopy/policy';
import { Member } from './entities';
import type { Job } from './job';
import { hasExpired } from './memberships';
import type { Accounts } from './people';
import { nullIfHidden } from './remote';
import type { RoleDifference } from './report';
import { routeOf, type Item } from './source';

function grants(member: Member): boolean {
  return member.access_level > MINIMAL_ACCESS && member.membership_state !== 'awaiting';
}

/**
 * Reads the effective role of each person in each imported group and project, from both the source
 * and the target, and records the differences in the import's report.
 */
export async function compareRoles(job: Job, items: Item[], accounts: Accounts): Promise<void> {
  const differences: RoleDifference[] = [];
  let roles = 0;
  await job.each('Comparing effective roles', [items], async (item) => {
    if (!item.target?.node) return;
    const { node, path } = item.target;
    const [there, here] = await Promise.all([
      job.source.list(Member, `${routeOf(item, item.source)}/members/all`).catch(nullIfHidden),
      job.target.list(Member, `${routeOf(item, node)}/members/all`),
    ]);
    if (!there)
      return job.report.leaveOut(
        `the comparison of ${item.sourcePath}`,
        'the token may not read its members',
      );

    const people = new Map<number | string, RoleDifference>();
    const record = (
      key: number | string,
      side: 'source' | 'target',
      { username, access_level }: Member,
    ): void => {
      const known = people.get(key) ?? { username, path, source: NO_ACCESS, target: NO_ACCESS };
      people.set(key, { ...known, [side]: Math.max(known[side], access_level) });
    };
    const keyOf = ({ id }: Member): number | string => accounts.get(id) ?? `source ${id}`;
    for (const member of there.filter(grants)) record(keyOf(member), 'source', member);
    for (const member of here.filter(grants)) record(member.id, 'target', member);
    // GitLab lists an expired membership until its daily job removes it, and that hides any lower
    // role that the person still has. So such people are left out of the comparison.
    for (const member of there.filter(hasExpired)) people.delete(keyOf(member));
    roles += people.size;
    for (const person of people.values())
      if (person.source !== person.target) differences.push(person);
  });
  job.report.comparison = { roles, differences };
}
