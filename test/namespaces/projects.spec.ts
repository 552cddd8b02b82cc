import { Client, ok, type Json } from '../support/client';
import {
  addMember,
  createGroup,
  createProject,
  createSubgroup,
  DEVELOPER,
  GUEST,
  MAINTAINER,
  OWNER,
  routeOf,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { column, company, encodedPath, lacking, levels, MISSING_ID } from '../support/company';

const SIMPLE = `id description name name_with_namespace path path_with_namespace created_at tag_list
  topics ssh_url_to_repo http_url_to_repo web_url avatar_url star_count last_activity_at visibility
  namespace`;
const WITH_CODE = 'default_branch readme_url forks_count';
const FULL = `${SIMPLE} ${WITH_CODE} _links archived marked_for_deletion_at marked_for_deletion_on
  empty_repo creator_id updated_at description_html import_status open_issues_count
  shared_with_groups request_access_enabled emails_enabled emails_disabled lfs_enabled
  packages_enabled shared_runners_enabled public_jobs merge_method squash_option issues_enabled
  merge_requests_enabled wiki_enabled jobs_enabled snippets_enabled container_registry_enabled`;
const FEATURES = `issues repository merge_requests forking wiki builds snippets pages analytics
  container_registry security_and_compliance releases environments feature_flags infrastructure
  monitor model_experiments model_registry package_registry`.replace(/\w+/g, '$&_access_level');
const INVALID_NAMESPACE = { message: { namespace: ['is not valid'] } };

const { root, anonymous } = canopy;
let org: Json, olive: Person, maya: Person, dev: Person, gus: Person, group: Json;

beforeAll(async () => {
  ({
    org,
    people: [olive, maya, dev, gus],
  } = await company('olive', 'maya', 'dev', 'gus'));
  group = await createGroup(olive, org, { name: 'Workshop', visibility: 'internal' });
  await addMember(olive, group, maya, MAINTAINER);
  await addMember(olive, group, dev, DEVELOPER);
  await addMember(olive, group, gus, GUEST);
});

const create = (creator: Client, fields: object) =>
  creator.post('projects', { namespace_id: group.id, ...fields });

describe('creating', () => {
  test('a project has every field, and no member of its own', async () => {
    const created = await create(dev, { name: 'Lathe', path: 'lathe', topics: ['wood', 'metal'] });
    expect(created).toAnswer(201, {
      name_with_namespace: 'Workshop / Lathe',
      path_with_namespace: `${group.path}/lathe`,
      web_url: `${canopy.url}/${group.path}/lathe`,
      visibility: 'private',
      topics: ['metal', 'wood'],
      creator_id: dev.id,
      import_status: 'none',
      namespace: { id: group.id, kind: 'group', full_path: group.path },
    });
    expect(lacking(created.body, `${FULL} ${FEATURES}`)).toEqual([]);
    expect(created.body).not.toHaveProperty('owner');
    expect(await dev.all(`${routeOf(created.body)}/members`)).toEqual([]);
  });

  test.each([
    [{ path: 'x' }, { name: 'x' }],
    [{ name: 'Band.Saw' }, { path: 'Band.Saw' }],
    [{ name: 'C++ Drill Press' }, { path: 'c-drill-press' }],
  ])('%j gives %j', async (given, derived) => {
    expect(await create(olive, given)).toAnswer(201, derived);
  });

  test('a name or a path is required', async () => {
    expect(await create(olive, {})).toAnswer(400, {
      error: expect.stringMatching(/name, path are missing/),
    });
  });

  test('a taken name or path is refused by field', async () => {
    const [project, sub] = await Promise.all([
      createProject(olive, group),
      createSubgroup(olive, group),
    ]);
    const taken = expect.arrayContaining(['has already been taken']);
    expect(await create(olive, { name: project.name, path: unique('free') })).toAnswer(400, {
      message: { name: taken },
    });
    for (const path of [project.path.toUpperCase(), sub.path]) {
      expect(await create(olive, { name: unique('free'), path })).toAnswer(400, {
        message: { path: taken },
      });
    }
  });

  test.each(['-lead', 'a..b', 'repo.git', 'Badges', 'wikis', 'old-deletion_scheduled-7'])(
    '%s is no path',
    async (path) => {
      expect(await create(olive, { name: unique('name'), path })).toAnswer(400, {
        message: { path: expect.any(Array) },
      });
    },
  );

  test('a namespace that is closed, hidden or missing is not valid', async () => {
    const hidden = await createGroup(olive, org);
    for (const namespace_id of [group.id, hidden.id, MISSING_ID]) {
      expect(await create(gus, { path: 'denied', namespace_id })).toAnswer(400, INVALID_NAMESPACE);
    }
  });

  test('project_creation_level says who may create projects', async () => {
    const sub = await createSubgroup(olive, group, { project_creation_level: 'maintainer' });
    const attempt = (creator: Client) =>
      create(creator, { path: unique('p'), namespace_id: sub.id });
    expect(await attempt(dev)).toAnswer(400, INVALID_NAMESPACE);
    expect(await attempt(maya)).toAnswer(201);
    await ok(olive.put(routeOf(sub), { project_creation_level: 'noone' }));
    expect(await attempt(olive)).toAnswer(400, INVALID_NAMESPACE);
  });

  test("too much visibility is silently lowered to the group's", async () => {
    expect(await createProject(olive, group, { visibility: 'public' })).toMatchObject({
      visibility: 'internal',
    });
  });
});

describe('personal projects', () => {
  test('the holder is an Owner who cannot be changed or removed', async () => {
    const project = await ok(dev.post('projects', { path: 'diary' }));
    expect(project).toMatchObject({
      path_with_namespace: `${dev.username}/diary`,
      owner: { id: dev.id },
      namespace: { kind: 'user' },
    });
    const members = `${routeOf(project)}/members`;
    expect(await levels(dev, members)).toEqual({ [dev.id]: OWNER });
    expect(await root.put(`${members}/${dev.id}`, { access_level: GUEST })).toAnswer(403);
    expect(await dev.delete(`${members}/${dev.id}`)).toAnswer(403);
  });

  test('a personal namespace holds no groups', async () => {
    const { namespace } = await ok(gus.post('projects', { path: 'diary' }));
    expect(
      await gus.post('groups', { name: 'Sub', path: 'sub', parent_id: namespace.id }),
    ).toAnswer(404);
  });

  test('projects_limit caps them', async () => {
    const person = await canopy.person('frugal', { projects_limit: 1 });
    expect(await person.post('projects', { path: 'first' })).toAnswer(201);
    expect(await person.post('projects', { path: 'second' })).toAnswer(403);
  });

  test('an administrator creates one for somebody else', async () => {
    const path = `projects/user/${maya.id}`;
    expect(await root.post(path, { name: 'gift' })).toAnswer(201, {
      path_with_namespace: `${maya.username}/gift`,
      owner: { id: maya.id },
    });
    expect(await root.post(path, { path: 'nameless' })).toAnswer(400, { error: 'name is missing' });
    expect(await olive.post(path, { name: 'unwanted' })).toAnswer(403);
  });

  test("a person's list holds their personal projects that the caller can see", async () => {
    await createProject(olive, group);
    await ok(olive.post('projects', { path: 'closed' }));
    await ok(olive.post('projects', { path: 'open', visibility: 'public' }));
    expect(await column(olive, `users/${olive.id}/projects`)).toEqual(['open', 'closed']);
    expect(await column(dev, `users/${olive.username}/projects`)).toEqual(['open']);
    expect(await column(anonymous, `users/${olive.id}/projects`)).toEqual(['open']);
    expect(await dev.get(`users/${MISSING_ID}/projects`)).toAnswer(404, {
      message: '404 User Not Found',
    });
  });
});

describe('reading', () => {
  test('a project is found by id or by its full path in any case', async () => {
    const project = await createProject(olive, group, { path: 'site.v2' });
    expect(await dev.get(`projects/${encodedPath(project).toUpperCase()}`)).toAnswer(200, {
      id: project.id,
    });
    for (const id of [project.path, group.path, group.id, MISSING_ID]) {
      expect(await dev.get(`projects/${id}`)).toAnswer(404, { message: '404 Project Not Found' });
    }
  });

  test("permissions hold the direct role and the ancestors' highest", async () => {
    const project = await createProject(olive, await createSubgroup(olive, group));
    await addMember(olive, project, dev, MAINTAINER);
    const role = (access_level: number) => ({
      access_level,
      notification_level: expect.anything(),
    });
    expect(await dev.get(routeOf(project))).toAnswer(200, {
      permissions: { project_access: role(MAINTAINER), group_access: role(DEVELOPER) },
    });
    expect(await gus.get(routeOf(project))).toAnswer(200, {
      permissions: { project_access: null, group_access: role(GUEST) },
    });
  });

  test('a Guest of a private project is not told about its code', async () => {
    const project = await ok(gus.get(routeOf(await createProject(olive, group))));
    expect(lacking(project, WITH_CODE)).toHaveLength(3);
  });

  test('simple and anonymous lists have the simple fields alone', async () => {
    const open = await createGroup(olive, org, { visibility: 'public' });
    const project = await createProject(olive, open, { visibility: 'public' });
    for (const [row] of [
      await anonymous.in(org).all('projects'),
      await olive.in(org).all('projects?simple=true'),
    ]) {
      expect(lacking(row, `${SIMPLE} ${WITH_CODE} _links permissions`)).toEqual([
        '_links',
        'permissions',
      ]);
    }
    expect(await ok(anonymous.get(routeOf(project)))).not.toHaveProperty('permissions');
  });
});

describe('editing', () => {
  test('a Maintainer changes settings, which are stored and echoed', async () => {
    const route = routeOf(await createProject(olive, group));
    const settings = {
      name: 'Planer',
      description: 'Flat',
      topics: ['tools'],
      default_branch: 'trunk',
      merge_method: 'ff',
      squash_option: 'always',
      lfs_enabled: false,
      public_jobs: false,
      request_access_enabled: false,
      wiki_access_level: 'disabled',
      pages_access_level: 'public',
    };
    expect(await dev.put(route, settings)).toAnswer(403);
    expect(await maya.put(route, settings)).toAnswer(200, settings);
    await ok(maya.put(route, { issues_enabled: false }));
    expect(await maya.get(route)).toAnswer(200, {
      ...settings,
      wiki_enabled: false,
      issues_access_level: 'disabled',
    });
  });

  test('an edit needs a known attribute with a known value', async () => {
    const route = routeOf(await createProject(olive, group));
    expect(await olive.put(route, { colour: 'green' })).toAnswer(400, /at least one parameter/);
    expect(await olive.put(route, { wiki_access_level: 'public' })).toAnswer(400, {
      error: 'wiki_access_level does not have a valid value',
    });
  });

  test("only an Owner changes visibility, and not past the group's", async () => {
    const route = routeOf(await createProject(olive, group));
    expect(await maya.put(route, { visibility: 'internal' })).toAnswer(403);
    expect(await olive.put(route, { visibility: 'public' })).toAnswer(400);
    expect(await olive.put(route, { visibility: 'internal' })).toAnswer(200, {
      visibility: 'internal',
    });
  });
});
