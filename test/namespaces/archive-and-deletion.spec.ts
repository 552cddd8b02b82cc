import { Client, ok, type Json } from '../support/client';
import {
  addMember,
  createGroup,
  createProject,
  createSubgroup,
  day,
  DEVELOPER,
  GUEST,
  MAINTAINER,
  routeOf,
} from '../support/fixtures';
import { canopy, type Person } from '../support/installation';
import { eventually } from '../support/wait';
import { company, namespaceSql } from '../support/company';

let org: Json, olive: Person, maya: Person, rita: Person, elsewhere: Json;
let top: Json, sub: Json, project: Json;

beforeAll(async () => {
  ({
    org,
    people: [olive, maya, rita],
  } = await company('olive', 'maya', 'rita'));
  elsewhere = await createGroup(olive, org);
});

const OPEN = { visibility: 'public', request_access_enabled: true };

beforeEach(async () => {
  top = await createGroup(olive, org, OPEN);
  sub = await createSubgroup(olive, top, OPEN);
  project = await createProject(olive, sub, OPEN);
});

const act = (node: Json, verb: string, caller: Client = olive) =>
  caller.post(`${routeOf(node)}/${verb}`);
const untilGone = (node: Json) =>
  eventually(async () => expect(await canopy.root.get(routeOf(node))).toAnswer(404), 15_000);

describe('archiving', () => {
  test('an Owner archives a project, which answers 201', async () => {
    await addMember(olive, project, maya, MAINTAINER);
    expect(await act(project, 'archive', maya)).toAnswer(403);
    expect(await act(project, 'archive')).toAnswer(201, { archived: true });
    expect(await act(project, 'unarchive')).toAnswer(201, { archived: false });
  });

  test('a group answers 200, and everything below inherits its state', async () => {
    expect(await act(top, 'archive')).toAnswer(200, { archived: true });
    expect(await olive.get(routeOf(project))).toAnswer(200, { archived: true });
    expect(await act(top, 'archive')).toAnswer(422, { message: 'Group is already archived!' });
    expect(await act(sub, 'archive')).toAnswer(422);
    expect(await act(sub, 'unarchive')).toAnswer(422);
    expect(await act(project, 'archive')).toAnswer(400);
    expect(await act(top, 'unarchive')).toAnswer(200, { archived: false });
    expect(await olive.get(routeOf(project))).toAnswer(200, { archived: false });
  });
});

describe.each([
  ['archived', () => act(top, 'archive')],
  ['scheduled for deletion', () => olive.delete(routeOf(top))],
])('below a group that is %s', (_, freeze) => {
  beforeEach(async () => {
    await addMember(olive, project, maya, DEVELOPER);
    await ok(freeze());
  });

  test('not even an administrator adds, shares, moves or opens anything', async () => {
    const { root } = canopy;
    for (const route of [routeOf(sub), routeOf(project)]) {
      expect(
        await root.post(`${route}/members`, { user_id: rita.id, access_level: GUEST }),
      ).toAnswer(403);
      expect(
        await root.post(`${route}/share`, { group_id: elsewhere.id, group_access: GUEST }),
      ).toAnswer(403);
      expect(await rita.post(`${route}/access_requests`)).toAnswer(403);
    }
    expect(await root.put(routeOf(project), { visibility: 'private' })).toAnswer(403);
    expect(await root.put(routeOf(project), { name: 'Renamed' })).toAnswer(403);
    expect(
      await root.put(`${routeOf(project)}/members/${maya.id}`, { access_level: GUEST }),
    ).toAnswer(403);
    expect(await root.put(`${routeOf(project)}/transfer`, { namespace: elsewhere.id })).toAnswer(
      403,
    );
    expect(await root.post(`${routeOf(sub)}/transfer`, { group_id: elsewhere.id })).toAnswer(403);
    expect(await root.post('groups', { name: 'New', path: 'fresh', parent_id: sub.id })).toAnswer(
      403,
    );
    expect(await root.post('projects', { path: 'fresh', namespace_id: sub.id })).toAnswer(400);
  });

  test('people still read and are removed, but write no content', async () => {
    expect(await maya.can(maya, 'read_code', 'project', project)).toBe(true);
    expect(await maya.can(maya, 'push_code', 'project', project)).toBe(false);
    expect(await maya.can(maya, 'create_issue', 'project', project)).toBe(false);
    expect(await olive.delete(`${routeOf(project)}/members/${maya.id}`)).toAnswer(204);
    expect(await olive.delete(routeOf(project))).toAnswer(202);
  });
});

describe.each(['Group', 'Project'])('deleting a %s', (kind) => {
  let node: Json, route: string, suffix: string;
  const createHeir = () =>
    kind === 'Group'
      ? createSubgroup(olive, top, { name: node.name, path: node.path })
      : createProject(olive, sub, { path: node.path });

  beforeEach(() => {
    node = kind === 'Group' ? sub : project;
    route = routeOf(node);
    suffix = `-deletion_scheduled-${node.id}`;
  });

  test('it is only scheduled, under a suffixed name, and can be restored', async () => {
    await addMember(olive, node, maya, MAINTAINER);
    expect(await maya.delete(route)).toAnswer(403);
    expect(await olive.delete(route)).toAnswer(202, { message: '202 Accepted' });
    expect(await maya.get(route)).toAnswer(200, {
      marked_for_deletion_on: day(0),
      name: node.name + suffix,
      path: node.path + suffix,
    });
    expect(await olive.delete(route)).toAnswer(
      400,
      new RegExp(`${kind} has been already marked for deletion`),
    );

    expect(await act(node, 'restore', maya)).toAnswer(403);
    expect(await act(node, 'restore')).toAnswer(201, {
      marked_for_deletion_on: null,
      name: node.name,
      path: node.path,
      archived: false,
    });
    expect(await act(node, 'restore')).toAnswer(
      400,
      new RegExp(`${kind} has not been marked for deletion`),
    );
  });

  test('its path is free at once, and a restore then picks another', async () => {
    await ok(olive.delete(route));
    await createHeir();
    const other = (stem: string) => expect.stringMatching(`^${stem}-[A-Za-z0-9]{5}$`);
    expect(await act(node, 'restore')).toAnswer(201, {
      name: other(node.name),
      path: other(node.path),
    });
  });

  test('removing it at once takes a second call, with its current full path', async () => {
    const fullPath = node.path_with_namespace ?? node.full_path;
    const remove = (full_path?: string) =>
      olive.delete(route, { permanently_remove: true, full_path });
    expect(await remove(fullPath)).toAnswer(
      400,
      new RegExp(`${kind} must be marked for deletion first\\.`),
    );
    await ok(olive.delete(route));
    expect(await remove()).toAnswer(400);
    expect(await remove(top.path)).toAnswer(400);
    expect(await remove(fullPath + suffix)).toAnswer(202);
    await untilGone(project);
  });

  test('under a scheduled ancestor nothing changes', async () => {
    await ok(olive.delete(routeOf(top)));
    expect(await olive.delete(route)).toAnswer(202);
    // A project shows the date of the group above it, and a subgroup shows only its own.
    const { marked_for_deletion_on: inherited } = await ok(olive.get(routeOf(top)));
    expect(await olive.get(route)).toAnswer(200, {
      path: node.path,
      marked_for_deletion_on: kind === 'Project' ? inherited : null,
    });
    await ok(olive.post(`${routeOf(top)}/restore`));
    expect(await olive.get(route)).toAnswer(200, { path: node.path, marked_for_deletion_on: null });
  });

  test('it is purged after 30 days, and not before', async () => {
    const younger = await createProject(olive, top);
    await Promise.all([ok(olive.delete(route)), ok(olive.delete(routeOf(younger)))]);
    const age = (id: number, days: number) =>
      namespaceSql(
        org,
        `update nodes set marked_for_deletion_at = now() - $2 * interval '1 day' where id = $1`,
        [id, days],
      );
    await age(younger.id, 29);
    await age(node.id, 31);
    await untilGone(project);
    expect(await olive.get(routeOf(younger))).toAnswer(200);
  });
});

describe('deleting a top-level group', () => {
  test.each(['before', 'after'])(
    'it is removed at once, given its path from %s scheduling',
    async (when) => {
      await ok(olive.delete(routeOf(top)));
      const { full_path } = when === 'before' ? top : await ok(olive.get(routeOf(top)));
      expect(
        await olive.delete(`${routeOf(top)}?permanently_remove=true&full_path=${full_path}`),
      ).toAnswer(202);
      await Promise.all([untilGone(top), untilGone(project)]);
      await createGroup(olive, org, { path: top.path });
    },
  );

  test('a restore picks another path when the old one has been taken', async () => {
    await ok(olive.delete(routeOf(top)));
    await createGroup(maya, org, { path: top.path });
    const { path } = await ok(act(top, 'restore'));
    expect(path).toMatch(new RegExp(`^${top.path}-[A-Za-z0-9]{5}$`));
    expect(await olive.get(`projects/${path}%2F${sub.path}%2F${project.path}`)).toAnswer(200);
  });
});
