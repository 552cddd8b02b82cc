import { ok } from '../support/client';
import { succeed } from '../support/command';
import {
  addMember,
  createOrganization,
  createSubgroup,
  day,
  DEVELOPER,
  MAINTAINER,
  OWNER,
  REPORTER,
  share,
} from '../support/fixtures';
import { estate } from '../support/governance';
import { canopy, ROOT_TOKEN } from '../support/installation';
import type { Subject } from './subject';

export function importFromCanopy(subject: Subject) {
  test('gives each person the roles that they had, and a second run changes nothing', async () => {
    const { stack } = subject;
    const [owner, member, partner] = await canopy.people('owner', 'member', 'partner');
    const { group, team, project } = await estate(owner);
    const partners = await createSubgroup(owner, group);
    await addMember(owner, team, member, DEVELOPER, { expires_at: day(9) });
    await addMember(owner, partners, partner, MAINTAINER);
    await share(owner, project, partners, REPORTER, { expires_at: day(5) });
    const { id, path } = await createOrganization(stack.root);
    const run = () =>
      succeed(
        [
          'import',
          'gitlab',
          '--from',
          canopy.url,
          '--group',
          group.path,
          '--to',
          stack.url,
          '--organization',
          path,
        ],
        { GITLAB_TOKEN: ROOT_TOKEN, CANOPY_TOKEN: ROOT_TOKEN },
      );

    expect(await run()).toMatch(/groups 3, projects 1, accounts 3, .*shares 1.*all agree/s);

    const members = await ok(
      stack.root.get(`projects/${encodeURIComponent(project.path_with_namespace)}/members/all`),
    );
    expect(
      members.map((each) => [each.username, each.access_level, each.expires_at]).sort(),
    ).toEqual([
      [member.username, DEVELOPER, day(9)],
      [owner.username, OWNER, null],
      [partner.username, REPORTER, day(5)],
    ]);
    await stack.audited();
    const entries = async () =>
      (await stack.root.get(`organizations/${id}/audit_events`)).headers.get('x-total');
    const before = await entries();
    expect(await run()).toMatch(/Made: nothing.*all agree/s);
    await stack.audited();
    expect(await entries()).toBe(before);
  });
}
