import { Client, ok, type Json } from '../support/client';
import {
  addMember,
  addUser,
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
import { company, lacking, levels, TIMESTAMP } from '../support/company';

const FIELDS = `id web_url name path description visibility full_name full_path parent_id
  organization_id created_at avatar_url archived marked_for_deletion_on request_access_enabled
  share_with_group_lock project_creation_level subgroup_creation_level
  require_two_factor_authentication two_factor_grace_period auto_devops_enabled emails_disabled
  emails_enabled show_diff_preview_in_email mentions_disabled lfs_enabled
  math_rendering_limits_enabled lock_math_rendering_limits_enabled default_branch
  default_branch_protection default_branch_protection_defaults shared_runners_setting
  max_artifacts_size`;
const TAKEN = { message: 'Failed to save group {:path=>["has already been taken"]}' };

let org: Json, founder: Person, olive: Person, maya: Person, stranger: Person, top: Json;

beforeAll(async () => {
  ({
    org,
    founder,
    people: [olive, maya, stranger],
  } = await company('olive', 'maya', 'stranger'));
  top = await createGroup(olive, org, { name: 'Top Shelf' });
  await addMember(olive, top, maya, MAINTAINER);
});

const create = (creator: Client, fields: object) =>
  creator.post('groups', {
    name: unique('name'),
    path: unique('path'),
    organization_id: org.id,
    ...fields,
  });

describe('creating', () => {
  test('a group is private by default, and has every field', async () => {
    expect(
      lacking(top, `${FIELDS} shared_with_groups prevent_sharing_groups_outside_hierarchy`),
    ).toEqual([]);
    expect(top).toMatchObject({
      visibility: 'private',
      parent_id: null,
      organization_id: org.id,
      archived: false,
      marked_for_deletion_on: null,
      web_url: `${canopy.url}/groups/${top.path}`,
      created_at: expect.stringMatching(TIMESTAMP),
    });
    expect(lacking((await olive.in(org).all('groups'))[0], FIELDS)).toEqual([]);
  });

  test("a subgroup extends its parent's names, and its creator is a direct Owner", async () => {
    const created = await create(maya, { name: 'Tea (green)', path: 'Tea', parent_id: top.id });
    expect(created).toAnswer(201, {
      full_path: `${top.path}/Tea`,
      full_name: 'Top Shelf / Tea (green)',
      parent_id: top.id,
    });
    expect(created.body).not.toHaveProperty('prevent_sharing_groups_outside_hierarchy');
    expect(await levels(maya, `${routeOf(created.body)}/members`)).toEqual({ [maya.id]: OWNER });
    expect(await maya.get(`groups/${top.path.toUpperCase()}%2Ftea`)).toAnswer(200, { path: 'Tea' });
  });

  test('a name and a path are required', async () => {
    expect(await olive.post('groups', {})).toAnswer(400, {
      error: 'name is missing, path is missing',
    });
    expect(await create(olive, { visibility: 'secret' })).toAnswer(400, {
      error: 'visibility does not have a valid value',
    });
  });

  test('a path is taken by any group, person or sibling project, in any case', async () => {
    const project = await createProject(olive, top);
    expect(await create(olive, { path: top.path.toUpperCase() })).toAnswer(400, TAKEN);
    expect(await create(olive, { path: maya.username })).toAnswer(400, TAKEN);
    expect(await create(olive, { path: project.path, parent_id: top.id })).toAnswer(400, TAKEN);
  });

  test('names may repeat at the top level, but not among siblings', async () => {
    expect(await create(olive, { name: top.name })).toAnswer(201);
    const { name } = await createSubgroup(olive, top);
    expect(await create(olive, { name, parent_id: top.id })).toAnswer(
      400,
      /:name=>.*has already been taken/,
    );
  });

  test.each([
    'a',
    '_lead',
    'tail-',
    'a--b',
    'a/b',
    'repo.git',
    'feed.atom',
    'café',
    'Admin',
    'o',
    'robots.txt',
    'old-deletion_scheduled-7',
  ])('%s is no path for a top-level group', async (path) => {
    expect(await create(olive, { path })).toAnswer(400, /Failed to save group \{:path=>/);
  });

  test('subgroups have reserved words of their own', async () => {
    expect(await create(olive, { path: 'Tree', parent_id: top.id })).toAnswer(400, /:path=>/);
    expect(await create(olive, { path: 'admin', parent_id: top.id })).toAnswer(201);
  });

  test('a name may begin with an emoji, but not with punctuation', async () => {
    expect(await create(olive, { name: '🌲 Forest_1.0' })).toAnswer(201);
    expect(await create(olive, { name: '-Forest' })).toAnswer(400, /:name=>/);
    expect(await create(olive, { name: 'a<b>' })).toAnswer(400, /:name=>/);
  });

  test('a full path has at most 255 characters', async () => {
    expect(await create(olive, { path: 'x'.repeat(250), parent_id: top.id })).toAnswer(400);
  });

  test('a group has at most 20 ancestors', async () => {
    let parent = top;
    for (let depth = 1; depth <= 20; depth++)
      parent = await createSubgroup(olive, parent, { path: 'dd' });
    expect(await create(olive, { parent_id: parent.id })).toAnswer(
      400,
      /parent_id.*has too deep level of nesting/,
    );
  });

  test('a top-level group needs can_create_group, and a subgroup a role in its parent', async () => {
    const limited = await canopy.person('limited', { can_create_group: false });
    await addUser(founder, org, limited);
    expect(await create(limited, {})).toAnswer(403);
    expect(await create(limited, { parent_id: top.id })).toAnswer(404, {
      message: '404 Group Not Found',
    });
    await addMember(olive, top, limited, DEVELOPER);
    expect(await create(limited, { parent_id: top.id })).toAnswer(403);
  });

  test('subgroup_creation_level can keep subgroups to Owners', async () => {
    const strict = await createSubgroup(olive, top, { subgroup_creation_level: 'owner' });
    expect(await create(maya, { parent_id: strict.id })).toAnswer(403);
    expect(await create(olive, { parent_id: strict.id })).toAnswer(201);
  });
});

describe('reading', () => {
  test('a group lists its projects unless told not to', async () => {
    const group = await createSubgroup(olive, top);
    const project = await createProject(olive, group);
    expect(await maya.get(routeOf(group))).toAnswer(200, {
      projects: [{ id: project.id }],
      shared_projects: [],
    });
    expect(await ok(maya.get(`${routeOf(group)}?with_projects=false`))).not.toHaveProperty(
      'projects',
    );
    expect(await olive.get(`groups/${project.id}`)).toAnswer(404, {
      message: '404 Group Not Found',
    });
  });

  test('only Owners see the fields that are theirs', async () => {
    const fields = 'runners_token enabled_git_access_protocol';
    expect(lacking(await ok(olive.get(routeOf(top))), fields)).toEqual([]);
    expect(lacking(await ok(maya.get(routeOf(top))), fields)).toHaveLength(2);
  });

  test.each([
    ['private', 404, 404],
    ['internal', 200, 404],
    ['public', 200, 200],
  ])('a %s group answers %d to a User and %d to anyone else', async (visibility, user, anyone) => {
    const route = routeOf(await createGroup(olive, org, { visibility }));
    expect(await stranger.get(route)).toAnswer(user);
    expect(await canopy.anonymous.get(route)).toAnswer(anyone);
  });

  test('a role in a project opens the groups above it, but not their members', async () => {
    const parent = await createGroup(olive, org);
    const sub = await createSubgroup(olive, parent);
    await addMember(olive, sub, stranger, GUEST);
    expect(await stranger.get(routeOf(parent))).toAnswer(404);
    await Promise.all([createProject(olive, sub), createProject(olive, parent)]);
    expect(await stranger.get(routeOf(parent))).toAnswer(200, { projects: [] });
    expect(await stranger.get(`${routeOf(parent)}/members`)).toAnswer(403);
    expect(await stranger.get(`namespaces/${parent.id}`)).toAnswer(404);
  });
});

describe('editing', () => {
  test('settings are stored and echoed', async () => {
    const settings = {
      description: 'Changed',
      request_access_enabled: false,
      project_creation_level: 'maintainer',
      subgroup_creation_level: 'owner',
      require_two_factor_authentication: true,
      two_factor_grace_period: 12,
      auto_devops_enabled: true,
      emails_enabled: false,
      mentions_disabled: true,
      lfs_enabled: false,
      default_branch: 'trunk',
      default_branch_protection: 1,
      default_branch_protection_defaults: { allow_force_push: true },
      shared_runners_setting: 'disabled_and_overridable',
      prevent_sharing_groups_outside_hierarchy: true,
    };
    const route = routeOf(await createGroup(olive, org));
    expect(await olive.put(route, settings)).toAnswer(200, { ...settings, projects: [] });
    await ok(olive.put(route, { name: 'Renamed' }));
    expect(await olive.get(route)).toAnswer(200, {
      ...settings,
      name: 'Renamed',
      emails_disabled: true,
    });
  });

  test("Owners edit, and so do the organization's Owners and administrators", async () => {
    const edit = (caller: Client) => caller.put(routeOf(top), { description: 'Edited' });
    expect(await edit(maya)).toAnswer(403, { message: '403 Forbidden' });
    expect(await edit(founder)).toAnswer(200);
    expect(await edit(canopy.root)).toAnswer(200);
  });

  test('a taken path is refused by field', async () => {
    const [first, second] = await Promise.all([
      createSubgroup(olive, top),
      createSubgroup(olive, top),
    ]);
    expect(await olive.put(routeOf(second), { path: first.path })).toAnswer(400, {
      message: { path: ['has already been taken'] },
    });
  });

  test('a group is never more visible than its parent, nor less than its children', async () => {
    expect(await create(olive, { parent_id: top.id, visibility: 'internal' })).toAnswer(400);
    const parent = await createGroup(olive, org, { visibility: 'internal' });
    const sub = await createSubgroup(olive, parent, { visibility: 'internal' });
    const project = await createProject(olive, sub, { visibility: 'internal' });
    const set = (node: Json, visibility: string) => olive.put(routeOf(node), { visibility });
    expect(await set(sub, 'public')).toAnswer(400);
    expect(await set(parent, 'private')).toAnswer(400);
    expect(await set(sub, 'private')).toAnswer(400);
    await ok(olive.delete(routeOf(project)));
    expect(await set(sub, 'private')).toAnswer(200, { visibility: 'private' });
  });
});
