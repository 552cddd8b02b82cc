import { ok, type Json } from '../support/client';
import {
  addMember,
  createGroup,
  createProject,
  DEVELOPER,
  GUEST,
  MAINTAINER,
  OWNER,
  routeOf,
} from '../support/fixtures';
import { canopy, type Person } from '../support/installation';
import { BASIC_USER, company, lacking, levels, TIMESTAMP } from '../support/company';

let org: Json, olive: Person, maya: Person, rita: Person, gus: Person;

beforeAll(async () => {
  ({
    org,
    people: [olive, maya, rita, gus],
  } = await company('olive', 'maya', 'rita', 'gus'));
});

const OPEN = { visibility: 'public', request_access_enabled: true };
const requests = (node: Json) => `${routeOf(node)}/access_requests`;

describe.each(['group', 'project'])('to a %s', (kind) => {
  let node: Json, path: string;

  beforeEach(async () => {
    node = await createGroup(olive, org, OPEN);
    if (kind === 'project') node = await createProject(olive, node, OPEN);
    path = requests(node);
  });

  test('a request grants nothing until it is approved, as Developer by default', async () => {
    const requested = await rita.post(path);
    expect(requested).toAnswer(201, {
      id: rita.id,
      requested_at: expect.stringMatching(TIMESTAMP),
    });
    expect(lacking(requested.body, BASIC_USER)).toEqual([]);
    expect(await olive.all(path)).toEqual([requested.body]);
    expect(await levels(olive, `${routeOf(node)}/members/all`)).toEqual({ [olive.id]: OWNER });

    expect(await olive.put(`${path}/${rita.id}/approve`)).toAnswer(201, {
      id: rita.id,
      access_level: DEVELOPER,
    });
    expect(await olive.all(path)).toEqual([]);
    expect(await olive.put(`${path}/${rita.id}/approve`)).toAnswer(404, {
      message: '404 Not found',
    });
  });

  test('a manager denies a request, and a requester withdraws only their own', async () => {
    await Promise.all([ok(rita.post(path)), ok(gus.post(path))]);
    expect(await rita.get(path)).toAnswer(403);
    expect(await rita.put(`${path}/${rita.id}/approve`)).toAnswer(403);
    expect(await rita.delete(`${path}/${gus.id}`)).toAnswer(403);
    expect(await rita.delete(`${path}/${rita.id}`)).toAnswer(204);
    expect(await olive.delete(`${path}/${gus.id}`)).toAnswer(204);
    expect(await olive.delete(`${path}/${gus.id}`)).toAnswer(404, { message: '404 Not found' });
  });

  test('adding a requester as a member settles the request', async () => {
    await ok(rita.post(path));
    await addMember(olive, node, rita, GUEST);
    expect(await olive.all(path)).toEqual([]);
  });

  test('switching requests off refuses new ones and keeps those pending', async () => {
    await ok(rita.post(path));
    await ok(olive.put(routeOf(node), { request_access_enabled: false }));
    expect(await gus.post(path)).toAnswer(403);
    expect(await olive.put(`${path}/${rita.id}/approve`, { access_level: GUEST })).toAnswer(201, {
      access_level: GUEST,
    });
  });

  test('a requester must be signed in, see it, and have no role yet', async () => {
    expect(await canopy.anonymous.post(path)).toAnswer(401);
    expect(await olive.post(path)).toAnswer(403);
    await ok(olive.put(routeOf(node), { visibility: 'private' }));
    expect(await rita.post(path)).toAnswer(404);
  });
});

test("a Maintainer approves a project's requests below Owner, and none of a group's", async () => {
  const group = await createGroup(olive, org, OPEN);
  const project = await createProject(olive, group, OPEN);
  await addMember(olive, group, maya, MAINTAINER);
  await Promise.all([ok(rita.post(requests(project))), ok(gus.post(requests(group)))]);
  const approve = (node: Json, { id }: Person, access_level: number) =>
    maya.put(`${requests(node)}/${id}/approve`, { access_level });
  expect(await approve(group, gus, GUEST)).toAnswer(403);
  expect(await approve(project, rita, OWNER)).toAnswer(403);
  expect(await approve(project, rita, MAINTAINER)).toAnswer(201);
});

test('a pending request to a group bars one to its project', async () => {
  const group = await createGroup(olive, org, OPEN);
  const project = await createProject(olive, group, OPEN);
  await ok(rita.post(requests(group)));
  expect(await rita.post(requests(project))).toAnswer(403);
});

test('someone outside the organization joins it on approval, and not before', async () => {
  const [outsider, group] = await Promise.all([canopy.person(), createGroup(olive, org, OPEN)]);
  const membership = `organizations/${org.id}/users/${outsider.id}`;
  await ok(outsider.post(requests(group)));
  expect(await canopy.root.get(membership)).toAnswer(404);
  await ok(olive.put(`${requests(group)}/${outsider.id}/approve`));
  expect(await canopy.root.get(membership)).toAnswer(200);
});
