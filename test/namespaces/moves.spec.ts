import { Client, ok, type Json } from '../support/client';
import {
  addMember,
  createGroup,
  createProject,
  createSubgroup,
  DEVELOPER,
  GUEST,
  ids,
  MAINTAINER,
  OWNER,
  routeOf,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { company, encodedPath, levels } from '../support/company';

let org: Json, olive: Person, ann: Person, ben: Person;
let from: Json, to: Json, sub: Json, project: Json;

beforeAll(async () => {
  ({
    org,
    people: [olive, ann, ben],
  } = await company('olive', 'ann', 'ben'));
});

const PUBLIC = { visibility: 'public' };

beforeEach(async () => {
  [from, to] = await Promise.all([createGroup(olive, org, PUBLIC), createGroup(olive, org)]);
  sub = await createSubgroup(olive, from, PUBLIC);
  project = await createProject(olive, sub, PUBLIC);
});

const moveGroup = (caller: Client, group: Json, parent?: Json) =>
  caller.post(`${routeOf(group)}/transfer`, { group_id: parent?.id });
const moveProject = (caller: Client, namespace: number | string) =>
  caller.put(`${routeOf(project)}/transfer`, { namespace });

describe('moving a group', () => {
  test('paths, visibility and inherited access follow the new parent at once', async () => {
    await Promise.all([
      addMember(olive, from, ann, DEVELOPER),
      addMember(olive, to, ben, DEVELOPER),
    ]);
    expect(await moveGroup(olive, sub, to)).toAnswer(201, {
      parent_id: to.id,
      full_path: `${to.path}/${sub.path}`,
      visibility: 'private',
    });
    expect(await ben.get(routeOf(project))).toAnswer(200, {
      path_with_namespace: `${to.path}/${sub.path}/${project.path}`,
      name_with_namespace: `${to.name} / ${sub.name} / ${project.name}`,
      visibility: 'private',
    });
    expect(await ann.get(routeOf(project))).toAnswer(404);
  });

  test('a new top-level group with no direct Owner gets the caller as one', async () => {
    await ok(olive.delete(`${routeOf(sub)}/members/${olive.id}`));
    expect(await moveGroup(olive, sub)).toAnswer(201, {
      parent_id: null,
      full_path: sub.path,
      organization_id: org.id,
    });
    expect(await levels(olive, `${routeOf(sub)}/members`)).toEqual({ [olive.id]: OWNER });
    expect(await olive.get(`groups/${sub.path}`)).toAnswer(200, { id: sub.id });
  });

  test('a top-level group that moves down frees its path', async () => {
    await ok(moveGroup(olive, from, to));
    const heir = await createGroup(ann, org, { path: from.path });
    expect(await ann.get(`groups/${from.path}`)).toAnswer(200, { id: heir.id });
  });

  test('it cannot go where it is, into itself, or onto a taken path', async () => {
    await createProject(olive, to, { path: sub.path });
    const namesake = await createSubgroup(olive, from, { path: ann.username });
    for (const [group, parent] of [
      [from],
      [sub, from],
      [sub, sub],
      [from, sub],
      [sub, to],
      [namesake],
    ]) {
      expect(await moveGroup(olive, group, parent)).toAnswer(400, { message: expect.any(String) });
    }
  });

  test('it takes an Owner who may create subgroups in the new parent', async () => {
    await addMember(olive, sub, ann, OWNER);
    await addMember(olive, sub, ben, MAINTAINER);
    expect(await moveGroup(ben, sub)).toAnswer(403);
    expect(await moveGroup(ann, sub, to)).toAnswer(404);
    await addMember(olive, to, ann, DEVELOPER);
    expect([400, 403]).toContain((await moveGroup(ann, sub, to)).status);
    await ok(olive.put(`${routeOf(to)}/members/${ann.id}`, { access_level: OWNER }));
    expect(await moveGroup(ann, sub, to)).toAnswer(201);
  });

  test('its transfer locations leave out itself, its parent and its descendants', async () => {
    const child = await createSubgroup(olive, sub);
    const locations = ids(await olive.all(`${routeOf(sub)}/transfer_locations`));
    expect([to, from, sub, child].map(({ id }) => locations.includes(id))).toEqual([
      true,
      false,
      false,
      false,
    ]);
    expect(ids(await olive.all(`${routeOf(sub)}/transfer_locations?search=${to.name}`))).toEqual([
      to.id,
    ]);
    expect(await ann.get(`${routeOf(sub)}/transfer_locations`)).toAnswer(403);
  });
});

describe('moving a project', () => {
  test('it keeps its own members, and is lowered to fit', async () => {
    await Promise.all([
      addMember(olive, from, ann, DEVELOPER),
      addMember(olive, project, ben, GUEST),
    ]);
    expect(await moveProject(olive, to.full_path)).toAnswer(200, {
      namespace: { id: to.id },
      visibility: 'private',
    });
    expect(await levels(ben, `${routeOf(project)}/members/all`)).toEqual({
      [olive.id]: OWNER,
      [ben.id]: GUEST,
    });
  });

  test("it can move to its Owner's personal namespace", async () => {
    const personal = (await olive.in(org).all('namespaces')).find(({ kind }) => kind === 'user');
    expect(await moveProject(olive, personal.id)).toAnswer(200, { owner: { id: olive.id } });
    expect(await levels(olive, `${routeOf(project)}/members`)).toEqual({ [olive.id]: OWNER });
  });

  test('it cannot go where it is, or onto a taken name', async () => {
    await createProject(olive, to, { name: project.name, path: 'other' });
    expect(await moveProject(olive, sub.id)).toAnswer(
      400,
      /Project is already in this namespace\./,
    );
    expect(await moveProject(olive, to.id)).toAnswer(
      400,
      /Project with same name or path in target namespace already exists/,
    );
  });

  test('it takes an Owner who is a Maintainer of the target', async () => {
    await Promise.all([
      addMember(olive, project, ann, OWNER),
      addMember(olive, project, ben, MAINTAINER),
    ]);
    expect(await moveProject(ben, to.id)).toAnswer(403);
    expect(await moveProject(ann, from.id)).toAnswer(404);
    await Promise.all([
      addMember(olive, from, ann, DEVELOPER),
      addMember(olive, to, ann, MAINTAINER),
    ]);
    expect(await moveProject(ann, from.id)).toAnswer(400);
    const locations = ids(await ann.all(`${routeOf(project)}/transfer_locations`));
    expect([to, from].map(({ id }) => locations.includes(id))).toEqual([true, false]);
    expect(await moveProject(ann, to.id)).toAnswer(200);
  });

  test('an administrator moves it through the group', async () => {
    const path = `${routeOf(to)}/projects/${project.id}`;
    expect(await olive.post(path)).toAnswer(403);
    expect(await canopy.root.post(path)).toAnswer(201, { id: to.id, full_path: to.full_path });
    expect(await olive.get(routeOf(project))).toAnswer(200, { namespace: { id: to.id } });
  });
});

describe('old paths', () => {
  async function expectRedirect(path: string, target: string) {
    const { status, headers, body } = await olive.get(path);
    const location = `${canopy.url}/api/v4/${target}`;
    expect([status, headers.get('location'), body]).toEqual([
      301,
      location,
      `This resource has been moved permanently to ${location}`,
    ]);
  }

  test("a project's old path redirects reads to its id, and refuses writes", async () => {
    const old = `projects/${encodedPath(project)}`;
    await ok(olive.put(routeOf(project), { path: 'renamed' }));
    await expectRedirect(old, routeOf(project));
    await expectRedirect(`${old}/members?page=2`, `${routeOf(project)}/members?page=2`);
    expect(await olive.put(old, { description: 'Lost' })).toAnswer(405, {
      message: 'Non GET methods are not allowed for moved projects',
    });
  });

  test('every path on the way of a rename and a move redirects', async () => {
    const renamed = unique('renamed');
    await ok(olive.put(routeOf(from), { path: renamed }));
    await ok(moveGroup(olive, sub, to));
    await expectRedirect(`groups/${from.path}`, routeOf(from));
    for (const top of [from.path, renamed]) {
      await expectRedirect(`groups/${top}%2F${sub.path}`, routeOf(sub));
      await expectRedirect(`projects/${top}%2F${sub.path}%2F${project.path}`, routeOf(project));
    }
  });

  test('a redirect does not reveal what the caller cannot see', async () => {
    await ok(moveProject(olive, to.id));
    expect(await ann.get(`projects/${encodedPath(project)}`)).toAnswer(404);
    expect(await ann.delete(`projects/${encodedPath(project)}`)).toAnswer(404);
  });

  test('whoever takes an old path erases the redirects at and below it', async () => {
    await ok(olive.put(routeOf(sub), { path: 'renamed' }));
    const heir = await createSubgroup(olive, from, { name: 'Heir', path: sub.path });
    expect(await olive.get(`groups/${encodedPath(sub)}`)).toAnswer(200, { id: heir.id });
    expect(await olive.get(`projects/${encodedPath(project)}`)).toAnswer(404);
  });
});
