import { Client, ok } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  DEVELOPER,
  GUEST,
  ids,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { eventually } from '../support/wait';

let owner: Person, user: Person, stranger: Person;
beforeAll(async () => {
  [owner, user, stranger] = await canopy.people('owner', 'user', 'stranger');
});

describe('the default organization', () => {
  test('is id 1, public, and the home of every new account', async () => {
    expect(await canopy.anonymous.get('organizations/default')).toAnswer(200, {
      id: 1,
      visibility: 'public',
      access_level: null,
    });
    expect(await stranger.get('organizations')).toAnswer(200, [{ id: 1, access_level: 'default' }]);
  });

  test('cannot be deleted, hidden, moved or left', async () => {
    expect(await canopy.root.delete('organizations/1')).toAnswer(400);
    expect(await canopy.root.put('organizations/1', { visibility: 'private' })).toAnswer(400);
    expect(await canopy.root.put('organizations/1', { path: 'other' })).toAnswer(400);
    expect(await user.delete(`organizations/1/users/${user.id}`)).toAnswer(
      400,
      /home organization/,
    );
  });
});

describe('an organization', () => {
  test('starts private, with its creator as Owner, and shows its cell to administrators only', async () => {
    const created = await createOrganization(owner);
    expect(created).toMatchObject({
      visibility: 'private',
      access_level: 'owner',
      web_url: `${canopy.url}/-/organizations/${created.path}`,
    });
    expect(await ok(owner.get(`organizations/${created.path.toUpperCase()}`))).toEqual(created);
    expect(created.cell).toBeUndefined();
    expect(await canopy.cellOf(created)).toMatch(/^cell-[12]$/);
    expect(
      await owner.post('organizations', { name: 'x', path: unique('x'), cell: 'cell-1' }),
    ).toAnswer(403);
  });

  test('gives up its old path when renamed, and shares no path space with groups', async () => {
    const organization = await createOrganization(owner);
    await createGroup(owner, organization, { path: organization.path });
    expect(
      await user.post('organizations', { name: 'x', path: organization.path.toUpperCase() }),
    ).toAnswer(400, /already been taken/);
    await ok(owner.put(`organizations/${organization.id}`, { path: unique('renamed') }));
    expect(await user.post('organizations', { name: 'x', path: organization.path })).toAnswer(201);
  });

  test.each([
    ['private', 404, ['private']],
    ['internal', 404, ['private', 'internal']],
    ['public', 200, ['private', 'internal', 'public']],
  ])('that is %s answers strangers %i and may hold %j', async (visibility, status, allowed) => {
    const organization = await createOrganization(owner, { visibility });
    await addUser(owner, organization, user);
    expect(await user.get(`organizations/${organization.id}`)).toAnswer(200, {
      access_level: 'default',
    });
    expect(await stranger.get(`organizations/${organization.id}`)).toAnswer(status);
    expect(await canopy.anonymous.get(`organizations/${organization.id}`)).toAnswer(status);
    for (const inner of ['private', 'internal', 'public']) {
      const group = {
        name: 'g',
        path: unique('g'),
        visibility: inner,
        organization_id: organization.id,
      };
      expect(await owner.post('groups', group)).toAnswer(allowed.includes(inner) ? 201 : 400);
    }
  });

  test('cannot become less visible than what it holds', async () => {
    const organization = await createOrganization(owner, { visibility: 'public' });
    const group = await createGroup(owner, organization, { visibility: 'internal' });
    expect(await owner.put(`organizations/${organization.id}`, { visibility: 'private' })).toAnswer(
      400,
      /higher visibility/,
    );
    expect(await owner.put(`groups/${group.id}`, { visibility: 'public' })).toAnswer(200);
    await ok(owner.put(`groups/${group.id}`, { visibility: 'private' }));
    expect(await owner.put(`organizations/${organization.id}`, { visibility: 'private' })).toAnswer(
      200,
      { visibility: 'private' },
    );
  });

  test('is managed by its Owners alone', async () => {
    const organization = await createOrganization(owner);
    await addUser(owner, organization, user);
    const at = `organizations/${organization.id}`;
    for (const attempt of [
      user.put(at, { name: 'Mine' }),
      user.delete(at),
      user.get(`${at}/settings`),
      user.get(`${at}/audit_events`),
      user.post(`${at}/users`, { user_id: stranger.id }),
      user.put(`${at}/users/${user.id}`, { access_level: 'owner' }),
      user.delete(`${at}/users/${owner.id}`),
    ]) {
      expect(await attempt).toAnswer(403);
    }
    expect(await owner.put(`${at}/users/${owner.id}`, { access_level: 'default' })).toAnswer(400);
    expect(await owner.delete(`${at}/users/${owner.id}`)).toAnswer(400);
    expect(await owner.post(`${at}/users`, { username: user.username })).toAnswer(
      400,
      /already a member/,
    );
    expect(await owner.post(`${at}/users`, { username: 'nobody-at-all' })).toAnswer(
      400,
      /could not be found/,
    );
  });
});

test('the overviews show an Owner everything, and a User what they can access', async () => {
  const [colleague, distant] = await canopy.people('colleague', 'distant');
  const organization = await createOrganization(owner, { visibility: 'public' });
  await addUser(owner, organization, distant);
  const theirs = await createGroup(distant, organization);
  const ours = await createGroup(owner, organization);
  const nested = await createSubgroup(owner, ours);
  const open = await createGroup(owner, organization, { visibility: 'internal' });
  const [closed, shared, inner] = [
    await createProject(distant, theirs),
    await createProject(owner, nested),
    await createProject(owner, open, { visibility: 'internal' }),
  ];
  await addMember(owner, shared, user, GUEST);
  await addMember(owner, ours, colleague, DEVELOPER);

  const overview = async (client: Client, what: string) =>
    ids(await client.all(`organizations/${organization.id}/${what}`));
  expect(await overview(owner, 'groups')).toEqual(ids([theirs, ours, nested, open]));
  expect(await overview(owner, 'projects')).toEqual(ids([closed, shared, inner]));
  expect(await overview(owner, 'users')).toEqual(ids([owner, user, colleague, distant]));
  expect(await overview(user, 'groups')).toEqual(ids([ours, nested, open]));
  expect(await overview(user, 'projects')).toEqual(ids([shared, inner]));
  expect(await overview(user, 'users')).toEqual(ids([owner, user, colleague]));
  expect(await user.get(`organizations/${organization.id}/statistics`)).toAnswer(200, {
    groups: 3,
    projects: 2,
    users: 3,
  });
  expect(await user.get(`organizations/${organization.id}/users/${distant.id}`)).toAnswer(404);
  expect(await overview(stranger, 'groups')).toEqual([]);
  expect(await stranger.get(`organizations/${organization.id}/users`)).toAnswer(403);
});

describe('an account in several organizations', () => {
  test('has a personal namespace in each, which follows its username', async () => {
    const person = await canopy.person();
    const organization = await createOrganization(owner);
    await addUser(owner, organization, person);
    const atHome = await ok(person.post('projects', { name: 'notes' }));
    const away = await ok(person.in(organization).post('projects', { name: 'notes' }));
    expect([atHome, away].map((each) => each.path_with_namespace)).toEqual([
      `${person.username}/notes`,
      `${person.username}~${organization.id}/notes`,
    ]);
    expect(ids(await person.all('projects?membership=true'))).toEqual([atHome.id]);
    expect(ids(await person.in(organization).all('projects'))).toEqual([away.id]);

    const username = unique('renamed');
    await ok(canopy.root.put(`users/${person.id}`, { username }));
    expect(await person.get(`projects/${username}~${organization.id}%2Fnotes`)).toAnswer(200, {
      id: away.id,
    });
  });

  test('loses every membership of one that it leaves, for good, and none elsewhere', async () => {
    const [left, kept] = [await createOrganization(owner), await createOrganization(owner)];
    const [there, here] = [await createGroup(owner, left), await createGroup(owner, kept)];
    for (const group of [there, here]) await addMember(owner, group, user, DEVELOPER);

    expect(await user.delete(`organizations/${left.id}/users/${user.username}`)).toAnswer(204);
    expect(await user.get(`organizations/${left.id}`)).toAnswer(404);
    expect(await user.get(`groups/${here.id}`)).toAnswer(200);
    await addUser(owner, left, user);
    expect(await user.get(`groups/${there.id}`)).toAnswer(404);
  });

  test('is not made a User by an addition that is refused', async () => {
    const organization = await createOrganization(owner);
    const group = await createGroup(owner, organization);
    expect(
      await owner.post(`groups/${group.id}/members`, { user_id: stranger.id, access_level: 33 }),
    ).toAnswer(400);
    expect(await stranger.get(`organizations/${organization.id}`)).toAnswer(404);
  });

  test('can bind a token to one of them, which then reaches nothing else', async () => {
    const [inside, outside] = [await createOrganization(owner), await createOrganization(owner)];
    const group = await createGroup(owner, inside);
    const { token } = await ok(
      owner.post('user/personal_access_tokens', {
        name: 't',
        scopes: ['api'],
        organization_id: inside.id,
      }),
    );
    const bound = new Client(canopy.url, token);

    expect(ids(await bound.all('groups'))).toEqual([group.id]);
    expect(ids(await bound.all('organizations?all_available=true'))).toEqual([inside.id]);
    expect(await bound.in(outside).get('groups')).toAnswer(404);
    expect(await bound.post('organizations', { name: 'x', path: unique('x') })).toAnswer(403);
    expect(
      await bound.post('user/personal_access_tokens', { name: 'wider', scopes: ['api'] }),
    ).toAnswer(201, { organization_id: inside.id });
    const unbound = await ok(owner.get('personal_access_tokens/self'));
    expect(await bound.post(`personal_access_tokens/${unbound.id}/rotate`)).toAnswer(401);
  });
});

describe('a deleted organization', () => {
  async function deleted() {
    const organization = await createOrganization(owner, { visibility: 'public' });
    const group = await createGroup(owner, organization, { visibility: 'public' });
    const project = await createProject(owner, group);
    await addMember(owner, project, user, DEVELOPER);
    const cell = await canopy.cellOf(organization);
    expect(await owner.delete(`organizations/${organization.id}`)).toAnswer(202);
    return { organization, group, project, cell };
  }

  async function expectPurged({ organization, group, cell }) {
    for (const service of ['identity', 'organization', 'namespace', 'audit', 'governance']) {
      const where = { service, cell: service === 'identity' ? null : cell };
      const tables = await canopy.sql(
        where,
        `select table_name from information_schema.columns where column_name = 'organization_id' and table_name <> 'tokens'`,
      );
      const counts = tables
        .map(({ table_name }) => `(select count(*) from ${table_name} where organization_id = $1)`)
        .join(' + ');
      await eventually(async () =>
        expect(
          await canopy.sql(where, `select (${counts})::int as ${service}`, [organization.id]),
        ).toEqual([{ [service]: 0 }]),
      );
    }
    await createGroup(stranger, await createOrganization(stranger, { path: organization.path }), {
      path: group.path,
    });
  }

  test('is hidden at once, keeps its paths, and comes back whole', async () => {
    const { organization, group, project } = await deleted();
    for (const client of [owner, canopy.root, canopy.anonymous])
      expect(await client.get(`groups/${group.id}`)).toAnswer(404);
    expect(await canopy.root.can(user, 'push_code', 'project', project)).toBe(false);
    expect(ids(await owner.all('organizations'))).not.toContain(organization.id);
    expect(ids(await owner.all('organizations?marked_for_deletion=true'))).toContain(
      organization.id,
    );
    expect(await user.all('organizations?marked_for_deletion=true&all_available=true')).toEqual([]);
    expect(await stranger.post('groups', { name: 'x', path: group.path })).toAnswer(400);

    expect(await user.post(`organizations/${organization.id}/restore`)).toAnswer(404);
    expect(await owner.post(`organizations/${organization.id}/restore`)).toAnswer(201, {
      marked_for_deletion_on: null,
    });
    expect(await canopy.root.can(user, 'push_code', 'project', project)).toBe(true);
  });

  test('is purged from every service when its retention ends, which frees its paths', async () => {
    const gone = await deleted();
    const backdate = `update organizations set deleted_at = now() - interval '31 days' where organization_id = $1`;
    await canopy.sql({ service: 'organization', cell: gone.cell }, backdate, [
      gone.organization.id,
    ]);
    await expectPurged(gone);
  });

  test('can be purged early by an Owner who names it', async () => {
    const gone = await deleted();
    const at = `organizations/${gone.organization.id}?permanently_remove=true`;
    expect(await owner.delete(`${at}&full_path=other`)).toAnswer(400);
    expect(await owner.delete(`${at}&full_path=${gone.organization.path}`)).toAnswer(202);
    await expectPurged(gone);
  });
});
