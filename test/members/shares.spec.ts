import { Client, ok, type Json } from '../support/client';
import {
  addMember,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  day,
  DEVELOPER,
  GUEST,
  ids,
  MAINTAINER,
  OWNER,
  REPORTER,
  routeOf,
  share,
} from '../support/fixtures';
import { canopy, type Person } from '../support/installation';
import { company, levels, namespaceSql } from '../support/company';

let org: Json, olive: Person, direct: Person, inherited: Person, below: Person, chained: Person;
let department: Json, team: Json, host: Json, sub: Json, project: Json;

// `team` is the group that gets invited. Each person is related to it as their name says.
beforeAll(async () => {
  ({
    org,
    people: [olive, direct, inherited, below, chained],
  } = await company('olive', 'direct', 'inherited', 'below', 'chained'));
  department = await createGroup(olive, org);
  team = await createSubgroup(olive, department);
  const [squad, friends] = await Promise.all([
    createSubgroup(olive, team),
    createGroup(olive, org),
  ]);
  await addMember(olive, team, direct, MAINTAINER);
  await addMember(olive, department, inherited, REPORTER);
  await addMember(olive, squad, below, DEVELOPER);
  await addMember(olive, friends, chained, DEVELOPER);
  await share(olive, team, friends, GUEST);
});

beforeEach(async () => {
  host = await createGroup(olive, org);
  sub = await createSubgroup(olive, host);
  project = await createProject(olive, sub);
});

const invite = (caller: Client, node: Json, invited: Json, fields = {}) =>
  caller.post(`${routeOf(node)}/share`, {
    group_id: invited.id,
    group_access: DEVELOPER,
    ...fields,
  });
const everyone = (node: Json) => levels(olive, `${routeOf(node)}/members/all`);

describe('a group shared with a group', () => {
  test('the answer is the group, with its links', async () => {
    expect(await invite(olive, host, team, { expires_at: day(5) })).toAnswer(201, {
      id: host.id,
      shared_with_groups: [
        {
          group_id: team.id,
          group_name: team.name,
          group_full_path: team.full_path,
          group_access_level: DEVELOPER,
          expires_at: day(5),
        },
      ],
    });
  });

  test('only direct members gain, up to the level of the share, all the way down', async () => {
    await share(olive, host, team, DEVELOPER);
    for (const node of [host, sub, project]) {
      expect(await everyone(node)).toEqual({ [olive.id]: OWNER, [direct.id]: DEVELOPER });
    }
    for (const person of [inherited, below, chained])
      expect(await person.get(routeOf(project))).toAnswer(404);
    expect(await direct.get(routeOf(project))).toAnswer(200, {
      permissions: { project_access: null, group_access: { access_level: DEVELOPER } },
    });
  });

  test('both sides list it', async () => {
    await share(olive, host, team, DEVELOPER);
    await share(olive, sub, department, GUEST);
    const invited = async (query: string) =>
      ids(await olive.all(`${routeOf(sub)}/invited_groups?${query}`));
    expect(await invited('')).toEqual(ids([team, department]));
    expect(await invited('relation[]=direct')).toEqual([department.id]);
    expect(await invited('relation[]=inherited')).toEqual([team.id]);
    expect(await invited(`search=${team.name}`)).toEqual([team.id]);
    expect(ids(await direct.all(`${routeOf(team)}/groups/shared?search=${host.name}`))).toEqual([
      host.id,
    ]);
  });

  test('a link to a group that the caller cannot see is left out', async () => {
    await share(olive, host, await createGroup(olive, org), DEVELOPER);
    await addMember(olive, host, below, GUEST);
    expect(await below.get(routeOf(host))).toAnswer(200, { shared_with_groups: [] });
  });

  test('it takes an Owner who can see the invited group', async () => {
    await addMember(olive, host, direct, MAINTAINER);
    expect(await invite(direct, host, team)).toAnswer(404);
    await addMember(olive, host, below, OWNER);
    expect(await invite(below, host, await createGroup(olive, org))).toAnswer(404);
  });

  test('an Owner through a share does not relieve the last direct one', async () => {
    const owners = await createGroup(direct, org, { visibility: 'internal' });
    await share(olive, host, owners, OWNER);
    expect(await olive.delete(`${routeOf(host)}/members/${olive.id}`)).toAnswer(403);
  });
});

describe('a project shared with a group', () => {
  test('the answer is the link', async () => {
    expect(await invite(olive, project, team, { expires_at: null })).toAnswer(201, {
      id: expect.any(Number),
      project_id: project.id,
      group_id: team.id,
      group_access: DEVELOPER,
      expires_at: null,
    });
    expect(await olive.get(routeOf(project))).toAnswer(200, {
      shared_with_groups: [{ group_id: team.id, group_access_level: DEVELOPER }],
    });
  });

  test('direct, inherited and shared members gain, but not those of subgroups', async () => {
    await share(olive, project, team, DEVELOPER);
    expect(await everyone(project)).toEqual({
      [olive.id]: OWNER,
      [direct.id]: DEVELOPER,
      [inherited.id]: REPORTER,
      [chained.id]: GUEST,
    });
    expect(await chained.get(routeOf(project))).toAnswer(200);
    expect(await below.get(routeOf(project))).toAnswer(404);
  });

  test('it cannot be shared with a group that it is in', async () => {
    for (const group of [sub, host]) {
      expect(await invite(olive, project, group)).toAnswer(
        409,
        /Project cannot be shared with the group it is in or one of its ancestors\./,
      );
    }
  });

  test('it takes an Owner', async () => {
    await addMember(olive, project, direct, MAINTAINER);
    await addMember(olive, project, inherited, DEVELOPER);
    expect(await invite(inherited, project, team)).toAnswer(403);
    expect(await invite(direct, project, team)).toAnswer(404);
  });

  test("the invited group's Owner can decline it", async () => {
    const guests = await createGroup(below, org);
    await addMember(below, guests, olive, GUEST);
    await share(olive, project, guests, DEVELOPER);
    const path = `${routeOf(guests)}/shared_projects/${project.id}`;
    expect(await below.get(routeOf(guests))).toAnswer(200, {
      shared_projects: [{ id: project.id }],
    });
    expect(await olive.delete(path)).toAnswer(403);
    expect(await below.delete(path)).toAnswer(204);
    expect(await below.get(routeOf(project))).toAnswer(404);
  });

  test("a private group's members are hidden from those who belong to neither side", async () => {
    const open = await createProject(
      olive,
      await createGroup(olive, org, { visibility: 'public' }),
      { visibility: 'public' },
    );
    await share(olive, open, team, DEVELOPER);
    const path = `${routeOf(open)}/members/all`;
    expect(await levels(await canopy.person(), path)).toEqual({ [olive.id]: OWNER });
    expect(await levels(direct, path)).toMatchObject({ [direct.id]: DEVELOPER });
  });
});

describe.each(['group', 'project'])('any share of a %s', (kind) => {
  const target = () => (kind === 'group' ? sub : project);

  test('it is made once, and access ends with it', async () => {
    await share(olive, target(), team, DEVELOPER);
    expect(await invite(olive, target(), team)).toAnswer(409, /already/);
    const path = `${routeOf(target())}/share/${team.id}`;
    expect(await olive.delete(path)).toAnswer(204);
    expect(await direct.get(routeOf(project))).toAnswer(404);
    expect(await olive.delete(path)).toAnswer(404, { message: '404 Group Link Not Found' });
  });

  test('it ends as its expiry date begins', async () => {
    await share(olive, target(), team, DEVELOPER, { expires_at: day(1) });
    await namespaceSql(org, 'update shares set expires_at = $2 where node_id = $1', [
      target().id,
      day(0),
    ]);
    expect(await direct.get(routeOf(project))).toAnswer(404);
    expect(await olive.get(routeOf(target()))).toAnswer(200, { shared_with_groups: [] });
  });

  test('a lower direct role may be added beside it, and the higher one counts', async () => {
    await share(olive, target(), team, DEVELOPER);
    await addMember(olive, project, direct, GUEST);
    expect(await everyone(project)).toMatchObject({ [direct.id]: DEVELOPER });
  });

  test('it needs a known level, and a group of the same organization', async () => {
    const foreign = await createGroup(olive, await createOrganization(olive));
    expect(await invite(olive, target(), foreign)).toAnswer(404);
    expect(await invite(olive, target(), team, { group_access: 35 })).toAnswer(400, {
      error: 'group_access does not have a valid value',
    });
  });

  test('a hierarchy can be closed to groups from outside it', async () => {
    await ok(olive.put(routeOf(host), { prevent_sharing_groups_outside_hierarchy: true }));
    expect(await invite(olive, target(), team)).toAnswer(404);
    expect(await invite(olive, target(), await createSubgroup(olive, host))).toAnswer(201);
  });
});

describe('share_with_group_lock', () => {
  const lock = (caller: Client, group: Json, share_with_group_lock: boolean) =>
    caller.put(routeOf(group), { share_with_group_lock });

  test('it suspends the project shares below it, and refuses new ones', async () => {
    await share(olive, project, team, DEVELOPER);
    await ok(lock(olive, host, true));
    expect(await direct.get(routeOf(project))).toAnswer(404);
    expect(await invite(olive, project, department)).toAnswer(
      400,
      /The project sharing with group is disabled/,
    );
    await ok(lock(olive, host, false));
    expect(await direct.get(routeOf(project))).toAnswer(200);
  });

  test('it leaves group shares alone', async () => {
    await ok(lock(olive, host, true));
    await share(olive, sub, team, DEVELOPER);
    expect(await direct.get(routeOf(project))).toAnswer(200);
  });

  test('old and new subgroups have it, and their own Owners cannot lift it', async () => {
    await addMember(olive, sub, below, OWNER);
    await ok(lock(olive, host, true));
    expect(await createSubgroup(olive, host)).toMatchObject({ share_with_group_lock: true });
    expect([400, 403]).toContain((await lock(below, sub, false)).status);
    expect(await below.get(routeOf(sub))).toAnswer(200, { share_with_group_lock: true });
  });
});
