import { ok } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  DEVELOPER,
  MAINTAINER,
  OWNER,
  routeOf,
  share,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';

let owner: Person, member: Person;
let organization, top, sub, project;

beforeAll(async () => {
  [owner, member] = await canopy.people('owner', 'member');
});
beforeEach(async () => {
  organization = await createOrganization(owner, { visibility: 'public' });
  top = await createGroup(owner, organization, { visibility: 'public' });
  sub = await createSubgroup(owner, top, { visibility: 'public' });
  project = await createProject(owner, sub, { visibility: 'public' });
});

const at = (node, key: string) =>
  `${node === organization ? `organizations/${node.id}` : routeOf(node)}/settings/${key}`;
const set = (node, key: string, value: unknown, locked?: boolean) =>
  owner.put(at(node, key), { value, locked });
const read = (node, key: string) => ok(owner.get(at(node, key)));

describe('a cascading setting', () => {
  test('takes the nearest value, says where it came from, and is inherited again once deleted', async () => {
    expect(await read(project, 'default_branch')).toEqual({
      value: 'main',
      locked: false,
      inherited_from: null,
    });
    await ok(set(organization, 'default_branch', 'trunk'));
    await ok(set(sub, 'default_branch', 'develop'));
    expect(await read(top, 'default_branch')).toEqual({
      value: 'trunk',
      locked: false,
      inherited_from: { type: 'organization', id: organization.id },
    });
    expect(await owner.get(`projects/${project.id}/settings`)).toAnswer(200, {
      default_branch: { value: 'develop', inherited_from: { type: 'group', id: sub.id } },
    });

    expect(await owner.delete(at(sub, 'default_branch'))).toAnswer(204);
    expect(await owner.get(`projects/${project.id}`)).toAnswer(200, { default_branch: 'trunk' });
  });

  test('under a lock cannot be changed by any route, and hides lower values until it is lifted', async () => {
    await ok(set(sub, 'default_branch', 'develop', true));
    await ok(set(organization, 'default_branch', 'trunk', true));
    expect(await read(project, 'default_branch')).toMatchObject({ value: 'trunk', locked: true });
    expect(await set(project, 'default_branch', 'other')).toAnswer(
      403,
      /locked by the organization/,
    );
    expect(await owner.delete(at(sub, 'default_branch'))).toAnswer(403);
    expect(
      await owner.put(`groups/${top.id}`, { default_branch: 'other', name: 'Changed' }),
    ).toAnswer(403);
    expect(await owner.put(`groups/${top.id}`, { default_branch: 'trunk' })).toAnswer(200, {
      name: top.name,
    });

    await ok(owner.put(at(organization, 'default_branch'), { locked: false }));
    expect(await read(sub, 'default_branch')).toEqual({
      value: 'develop',
      locked: false,
      inherited_from: null,
    });
  });

  test("is the same value as GitLab's field, in both directions", async () => {
    await ok(owner.put(`groups/${top.id}`, { project_creation_level: 'maintainer' }));
    expect(await read(sub, 'project_creation_level')).toMatchObject({ value: 'maintainer' });
    await ok(owner.put(at(top, 'request_access_enabled'), new URLSearchParams({ value: 'false' })));
    expect(await owner.get(`groups/${sub.id}`)).toAnswer(200, {
      request_access_enabled: false,
      project_creation_level: 'maintainer',
    });
  });

  test('refuses an unknown key, a bad value and a level at which it means nothing', async () => {
    expect(await set(top, 'constructor', true)).toAnswer(404);
    expect(await set(top, 'default_branch', 'a..b')).toAnswer(400, /default_branch/);
    expect(await set(top, 'membership_lock', 'perhaps')).toAnswer(400, /membership_lock/);
    expect(await set(top, 'can_create_group', false)).toAnswer(400, /cannot be set on a group/);
  });

  test("obeys a moved subtree's new locks at once", async () => {
    const strict = await createGroup(owner, organization, { visibility: 'public' });
    const invited = await createGroup(owner, organization);
    await addMember(owner, invited, member, DEVELOPER);
    await share(owner, project, invited, DEVELOPER);
    await ok(set(sub, 'default_branch', 'develop', true));
    for (const [key, value] of [
      ['default_branch', 'trunk'],
      ['share_with_group_lock', true],
      ['max_visibility', 'internal'],
    ] as const) {
      await ok(set(strict, key, value, true));
    }
    expect(await member.can(member, 'push_code', 'project', project)).toBe(true);

    await ok(owner.post(`groups/${sub.id}/transfer`, { group_id: strict.id }));
    expect(await owner.get(`projects/${project.id}`)).toAnswer(200, {
      default_branch: 'trunk',
      visibility: 'internal',
    });
    expect(await member.can(member, 'push_code', 'project', project)).toBe(false);
  });
});

describe('enforcement of', () => {
  const newGroup = (fields: object) =>
    member.post('groups', { name: unique('g'), path: unique('g'), ...fields });
  const newProject = (fields: object) =>
    member.in(organization).post('projects', { path: unique('p'), ...fields });

  test.each([
    [
      'can_create_group',
      false,
      MAINTAINER,
      () => newGroup({ organization_id: organization.id }),
      403,
    ],
    ['subgroup_creation_level', 'owner', MAINTAINER, () => newGroup({ parent_id: sub.id }), 403],
    [
      'project_creation_level',
      'maintainer',
      DEVELOPER,
      () => newProject({ namespace_id: sub.id }),
      400,
    ],
    ['project_creation_level', 'noone', OWNER, () => newProject({ namespace_id: sub.id }), 400],
    ['allow_personal_projects', false, DEVELOPER, () => newProject({}), 403],
    [
      'max_visibility',
      'internal',
      OWNER,
      () => newGroup({ parent_id: sub.id, visibility: 'public' }),
      400,
    ],
    ['max_visibility', 'private', OWNER, () => newProject({ visibility: 'internal' }), 400],
  ])('%s = %s refuses what was allowed before', async (key, value, level, attempt, status) => {
    await addMember(owner, top, member, level);
    expect(await attempt()).toAnswer(201);
    await ok(set(organization, key, value));
    expect(await attempt()).toAnswer(status);
  });

  test('the default visibilities applies to what names none', async () => {
    await ok(set(organization, 'default_group_visibility', 'public'));
    await ok(set(organization, 'default_project_visibility', 'internal'));
    expect((await createSubgroup(owner, top)).visibility).toBe('public');
    expect((await createProject(owner, top)).visibility).toBe('internal');
    expect(
      (await createProject(owner, await createSubgroup(owner, top, { visibility: 'private' })))
        .visibility,
    ).toBe('private');
  });

  test('request_access_enabled, membership_lock and share_with_group_lock reaches projects', async () => {
    await addUser(owner, organization, member);
    for (const [key, value] of [
      ['request_access_enabled', false],
      ['membership_lock', true],
      ['share_with_group_lock', true],
    ] as const) {
      await ok(set(organization, key, value));
    }
    expect(await member.post(`projects/${project.id}/access_requests`)).toAnswer(403);
    expect(
      await owner.post(`projects/${project.id}/members`, {
        user_id: member.id,
        access_level: DEVELOPER,
      }),
    ).toAnswer(405);
    const invited = await createGroup(owner, organization);
    expect(
      await owner.post(`projects/${project.id}/share`, {
        group_id: invited.id,
        group_access: DEVELOPER,
      }),
    ).toAnswer(400);
  });
});
