import { Client, ok, type Json } from '../support/client';
import {
  addMember,
  createGroup,
  createProject,
  createSubgroup,
  day,
  DEVELOPER,
  GUEST,
  ids,
  MAINTAINER,
  OWNER,
  PLANNER,
  REPORTER,
  routeOf,
  SECURITY_MANAGER,
} from '../support/fixtures';
import { canopy, type Person } from '../support/installation';
import {
  BASIC_USER,
  company,
  lacking,
  levels,
  MISSING_ID,
  namespaceSql,
  TIMESTAMP,
} from '../support/company';

let org: Json, founder: Person, olive: Person, maya: Person, dev: Person, gus: Person;
let top: Json, sub: Json, project: Json;

beforeAll(async () => {
  ({
    org,
    founder,
    people: [olive, maya, dev, gus],
  } = await company('olive', 'maya', 'dev', 'gus'));
});

beforeEach(async () => {
  top = await createGroup(olive, org, { visibility: 'public' });
  sub = await createSubgroup(olive, top);
  project = await createProject(olive, sub);
});

const members = (node: Json) => `${routeOf(node)}/members`;
const member = (node: Json, person: Person) => `${members(node)}/${person.id}`;
const add = (
  manager: Client,
  node: Json,
  person: { id: number | string },
  access_level: number,
  fields = {},
) => manager.post(members(node), { user_id: person.id, access_level, ...fields });

describe.each(['group', 'project'])('of a %s', (kind) => {
  const target = () => (kind === 'group' ? top : project);

  test('a member is added, read, changed and removed', async () => {
    const path = member(target(), dev);
    const added = await olive.post(members(target()), {
      username: dev.username,
      access_level: PLANNER,
      expires_at: day(9),
    });
    expect(added).toAnswer(201, {
      id: dev.id,
      access_level: PLANNER,
      expires_at: day(9),
      created_by: { id: olive.id },
      created_at: expect.stringMatching(TIMESTAMP),
    });
    expect(lacking(added.body, BASIC_USER)).toEqual([]);
    expect(await dev.get(path)).toAnswer(200, added.body);
    expect(await olive.put(path, { access_level: SECURITY_MANAGER })).toAnswer(200, {
      access_level: SECURITY_MANAGER,
      expires_at: day(9),
    });
    expect(await olive.put(path, { access_level: GUEST, expires_at: '' })).toAnswer(200, {
      expires_at: null,
    });
    expect(await olive.delete(path)).toAnswer(204);
    expect(await olive.get(path)).toAnswer(404, { message: '404 Not found' });
    expect(await olive.delete(path)).toAnswer(404);
  });

  test('adding checks the user, then a duplicate, then rights, then the values', async () => {
    const node = target();
    await addMember(olive, node, dev, DEVELOPER);
    expect(await add(olive, node, { id: MISSING_ID }, GUEST)).toAnswer(404, {
      message: '404 User Not Found',
    });
    expect(await add(olive, node, dev, 35)).toAnswer(409, { message: 'Member already exists' });
    expect(await add(dev, node, gus, GUEST, { expires_at: day(-1) })).toAnswer(403);
    expect(await add(olive, node, gus, 35)).toAnswer(400, {
      message: { access_level: ['is not included in the list'] },
    });
    expect(await add(olive, node, gus, GUEST, { expires_at: day(-1) })).toAnswer(400, {
      message: { expires_at: ['cannot be a date in the past'] },
    });
    expect(await add(olive, node, gus, GUEST, { username: gus.username })).toAnswer(400);
    expect(await olive.post(members(node), { user_id: gus.id })).toAnswer(400, {
      error: 'access_level is missing',
    });
    expect(await add(olive, node, gus, GUEST, { expires_at: day(0) })).toAnswer(
      400,
      /begun in UTC/,
    );
    expect(await add(olive, node, gus, GUEST, { expires_at: day(1) })).toAnswer(201);
  });

  test('a list is added at once, and a bad entry does not stop the others', async () => {
    const node = target();
    expect(await add(olive, node, { id: `${dev.id},${gus.id}` }, GUEST)).toAnswer(201, {
      status: 'success',
    });
    const mixed = await olive.post(members(sub), {
      username: `${olive.username},${maya.username}`,
      access_level: GUEST,
    });
    expect(mixed).toAnswer(201, { status: 'error', message: expect.any(String) });
    expect(await levels(olive, members(node))).toMatchObject({ [dev.id]: GUEST, [gus.id]: GUEST });
    expect(await levels(olive, members(sub))).toMatchObject({
      [olive.id]: OWNER,
      [maya.id]: GUEST,
    });
  });

  test('anyone may leave, but not promote themselves or remove others', async () => {
    await Promise.all([
      addMember(olive, target(), gus, GUEST),
      addMember(olive, target(), dev, DEVELOPER),
    ]);
    expect(await dev.put(member(target(), dev), { access_level: MAINTAINER })).toAnswer(403);
    expect(await dev.delete(member(target(), gus))).toAnswer(403);
    expect(await gus.delete(member(target(), gus))).toAnswer(204);
  });

  test('access ends as the expiry date begins', async () => {
    await addMember(olive, target(), dev, DEVELOPER, { expires_at: day(1) });
    expect(await dev.get(routeOf(project))).toAnswer(200);
    await namespaceSql(
      org,
      'update members set expires_at = $3 where node_id = $1 and user_id = $2',
      [target().id, dev.id, day(0)],
    );
    expect(await dev.get(routeOf(project))).toAnswer(404);
    expect(await levels(olive, `${members(project)}/all`)).toEqual({ [olive.id]: OWNER });
    expect(await add(olive, target(), dev, GUEST)).toAnswer(201);
  });
});

describe('lists', () => {
  test('members/all has each person once, at their highest level', async () => {
    await addMember(olive, project, dev, REPORTER);
    await addMember(olive, top, dev, MAINTAINER);
    await addMember(olive, sub, gus, GUEST);
    expect(await levels(gus, members(project))).toEqual({ [dev.id]: REPORTER });
    expect(await levels(gus, `${members(project)}/all`)).toEqual({
      [olive.id]: OWNER,
      [dev.id]: MAINTAINER,
      [gus.id]: GUEST,
    });
    expect(await gus.get(`${members(project)}/all/${dev.id}`)).toAnswer(200, {
      access_level: MAINTAINER,
    });
    expect(await gus.get(`${members(project)}/all/${founder.id}`)).toAnswer(404);
    expect(await olive.get(member(project, gus))).toAnswer(404);
    expect(await olive.put(member(project, gus), { access_level: OWNER })).toAnswer(404);
  });

  test('they are filtered by text and by id', async () => {
    await add(olive, top, { id: `${dev.id},${gus.id}` }, GUEST);
    const found = async (query: string) => ids(await olive.all(members(top) + query));
    expect(await found(`?query=${dev.username}`)).toEqual([dev.id]);
    expect(await found(`/all?query=${dev.username.toUpperCase()}`)).toEqual([dev.id]);
    expect(await found(`?user_ids[]=${dev.id}&user_ids[]=${gus.id}`)).toEqual(ids([dev, gus]));
    expect(await found(`/all?user_ids=${dev.id},${maya.id}`)).toEqual([dev.id]);
    expect(await found(`?skip_users=${dev.id},${gus.id}`)).toEqual([olive.id]);
  });

  test('even those of a public group need a signed-in caller', async () => {
    expect(await gus.get(members(top))).toAnswer(200);
    expect(await canopy.anonymous.get(members(top))).toAnswer(401);
    expect(await gus.get(members(sub))).toAnswer(404);
  });
});

describe('granting', () => {
  test("a project's Maintainer manages members up to Maintainer", async () => {
    await Promise.all([
      addMember(olive, project, maya, MAINTAINER),
      addMember(olive, project, gus, OWNER),
    ]);
    expect(await add(maya, project, dev, OWNER)).toAnswer(403);
    expect(await add(maya, project, dev, MAINTAINER)).toAnswer(201);
    expect(await maya.put(member(project, dev), { access_level: OWNER })).toAnswer(403);
    expect(await maya.put(member(project, gus), { access_level: GUEST })).toAnswer(403);
    expect(await maya.delete(member(project, gus))).toAnswer(403);
    await add(maya, project, { id: `${dev.id},${founder.id}` }, OWNER);
    await add(maya, project, { id: `${gus.id},${dev.id}` }, GUEST);
    const after = await levels(olive, members(project));
    expect(Object.keys(after).filter((id) => after[id] === OWNER)).toEqual([String(gus.id)]);
    expect(await maya.delete(member(project, dev))).toAnswer(204);
  });

  test("a group's Maintainer manages none", async () => {
    await addMember(olive, top, maya, MAINTAINER);
    expect(await add(maya, top, dev, GUEST)).toAnswer(403);
  });

  test('a direct role may equal an inherited one, but not be lower', async () => {
    await addMember(olive, top, dev, DEVELOPER);
    const tooLow = {
      message: {
        access_level: [
          `should be greater than or equal to Developer inherited membership from group ${top.name}`,
        ],
      },
    };
    for (const node of [project, sub]) {
      expect(await add(olive, node, dev, REPORTER)).toAnswer(400, tooLow);
      expect(await add(olive, node, dev, DEVELOPER)).toAnswer(201);
      expect(await olive.put(member(node, dev), { access_level: GUEST })).toAnswer(400, tooLow);
      await ok(olive.delete(member(node, dev)));
    }
  });

  test('one call adds at most 100 people', async () => {
    const unknown = Array.from({ length: 100 }, (_, at) => MISSING_ID - at);
    await add(olive, top, { id: [dev.id, ...unknown].join() }, GUEST);
    expect(await levels(olive, members(top))).toEqual({ [olive.id]: OWNER });
  });

  test('a member joins the organization', async () => {
    const outsider = await canopy.person();
    await addMember(olive, project, outsider, GUEST);
    expect(await founder.get(`organizations/${org.id}/users/${outsider.id}`)).toAnswer(200, {
      access_level: 'default',
    });
  });
});

describe('removing', () => {
  test('nobody demotes or removes the last Owner of a top-level group', async () => {
    for (const caller of [olive, founder, canopy.root]) {
      expect(await caller.put(member(top, olive), { access_level: MAINTAINER })).toAnswer(403);
      expect(
        await caller.put(member(top, olive), { access_level: OWNER, expires_at: day(3) }),
      ).toAnswer(403);
      expect(await caller.delete(member(top, olive))).toAnswer(403);
    }
  });

  test('an inherited Owner counts in a subgroup, and a blocked one only once the block is lifted', async () => {
    expect(await olive.delete(member(sub, olive))).toAnswer(204);
    const blocked = await canopy.person();
    await addMember(olive, top, blocked, OWNER);
    await ok(canopy.root.post(`users/${blocked.id}/block`));
    expect(await olive.delete(member(top, olive))).toAnswer(403);
    await ok(canopy.root.post(`users/${blocked.id}/unblock`));
    expect(await olive.delete(member(top, olive))).toAnswer(204);
  });

  test.each([false, true])(
    'with skip_subresources=%s, roles below are kept or go too',
    async (skip) => {
      await addMember(olive, top, dev, GUEST);
      await addMember(olive, sub, dev, REPORTER);
      await addMember(olive, project, dev, DEVELOPER);
      await ok(
        olive.delete(`${member(top, dev)}?skip_subresources=${skip}&unassign_issuables=true`),
      );
      expect(await olive.get(member(sub, dev))).toAnswer(skip ? 200 : 404);
      expect(await dev.get(routeOf(project))).toAnswer(skip ? 200 : 404);
    },
  );
});

test('membership_lock stops projects from gaining members', async () => {
  await ok(olive.put(routeOf(sub), { membership_lock: true }));
  expect(await add(olive, project, dev, GUEST)).toAnswer(405);
  expect(await add(olive, sub, dev, GUEST)).toAnswer(201);
});
