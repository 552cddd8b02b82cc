import { ok, type Json } from '../support/client';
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
  MAINTAINER,
  OWNER,
  routeOf,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { eventually } from '../support/wait';
import { company, levels, MISSING_ID } from '../support/company';

const { root } = canopy;
let org: Json, founder: Person, olive: Person;

beforeAll(async () => {
  ({
    org,
    founder,
    people: [olive],
  } = await company('olive'));
});

async function colleague(fields: object = {}) {
  const person = await canopy.person('colleague', fields);
  await addUser(founder, org, person);
  return person;
}

function untilGone(path: string) {
  return eventually(async () => expect(await root.get(path)).toAnswer(404), 15_000);
}

describe('blocking, banning and deactivating', () => {
  test.each([
    ['block', 'unblock', 'blocked', /Your account has been blocked\./],
    ['ban', 'unban', 'banned', /403 Forbidden - Your account has been/],
    [
      'deactivate',
      'activate',
      'deactivated',
      /Your account has been deactivated by your administrator\./,
    ],
  ])('%s refuses every call but keeps memberships, until %s', async (verb, undo, state, reason) => {
    const [person, group] = await Promise.all([colleague(), createGroup(olive, org)]);
    await addMember(olive, group, person, DEVELOPER);
    expect(await olive.post(`users/${person.id}/${verb}`)).toAnswer(403);

    expect(await root.post(`users/${person.id}/${verb}`)).toMatchObject({
      status: 201,
      body: true,
    });
    expect(await person.get('user')).toAnswer(403, reason);
    expect(await person.get(routeOf(group))).toAnswer(403, reason);
    expect(await root.get(`users/${person.id}`)).toAnswer(200, { state });
    await eventually(
      async () =>
        expect(await olive.get(`${routeOf(group)}/members/${person.id}`)).toAnswer(200, { state }),
      10_000,
    );

    expect(await root.post(`users/${person.id}/${undo}`)).toMatchObject({
      status: 201,
      body: true,
    });
    expect(await person.get(routeOf(group))).toAnswer(200);
    expect(await root.post(`users/${MISSING_ID}/${verb}`)).toAnswer(404);
  });

  test.each(['block', 'deactivate'])('a second %s answers null', async (verb) => {
    const { id } = await canopy.person();
    await ok(root.post(`users/${id}/${verb}`));
    const again = await root.post(`users/${id}/${verb}`);
    expect([again.status, again.body]).toEqual([201, null]);
  });

  test('an administrator can neither block themselves nor unblock a deactivated account', async () => {
    const [admin, dormant] = await Promise.all([
      canopy.person('admin-of-tests', { admin: true }),
      canopy.person(),
    ]);
    expect(await admin.post(`users/${admin.id}/block`)).toAnswer(403);
    await ok(admin.post(`users/${dormant.id}/deactivate`));
    expect(await admin.post(`users/${dormant.id}/unblock`)).toAnswer(403);
  });
});

describe('deleting', () => {
  test('deletion ends the tokens and memberships, and frees the username and address', async () => {
    const [person, group] = await Promise.all([colleague(), createGroup(olive, org)]);
    await addMember(olive, group, person, OWNER);
    expect(await olive.delete(`users/${person.id}`)).toAnswer(403);
    expect(await root.delete(`users/${person.id}`)).toAnswer(204);
    await untilGone(`users/${person.id}`);
    expect(await person.get('user')).toAnswer(401);
    await eventually(
      async () =>
        expect(await levels(olive, `${routeOf(group)}/members`)).toEqual({ [olive.id]: OWNER }),
      15_000,
    );
    await eventually(
      () => canopy.person('heir', { username: person.username, email: person.email }),
      15_000,
    );
    expect(await root.delete(`users/${person.id}`)).toAnswer(404);
  });

  test('the sole Owner of a group is deleted only by a hard delete, which takes the group', async () => {
    const person = await colleague();
    const [alone, together] = await Promise.all([
      createGroup(person, org),
      createGroup(person, org),
    ]);
    await addMember(person, together, olive, OWNER);
    expect(await root.delete(`users/${person.id}`)).toAnswer(409, {
      message: 'User cannot be removed while is the sole-owner of a group',
    });
    expect(await person.get(routeOf(alone))).toAnswer(200);

    expect(await root.delete(`users/${person.id}?hard_delete=true`)).toAnswer(204);
    await untilGone(routeOf(alone));
    expect(await olive.get(routeOf(together))).toAnswer(200);
  });

  test('the sole Owner of an organization cannot be deleted', async () => {
    const person = await canopy.person();
    await createOrganization(person);
    expect(await root.delete(`users/${person.id}`)).toAnswer(409);
    expect(await person.get('user')).toAnswer(200);
  });

  test('what a deleted account authored passes to the Ghost User', async () => {
    const [person, group] = await Promise.all([colleague(), createGroup(olive, org)]);
    await addMember(olive, group, person, MAINTAINER);
    const project = await createProject(person, group);
    await addMember(person, project, founder, GUEST);
    await ok(root.delete(`users/${person.id}`));
    await eventually(async () => {
      const { creator_id } = await ok(olive.get(routeOf(project)));
      expect(await root.get(`users/${creator_id}`)).toAnswer(200, { name: 'Ghost User' });
      expect(await olive.get(`${routeOf(project)}/members/${founder.id}`)).toAnswer(200, {
        created_by: { id: creator_id },
      });
      expect(ids(await root.all('users?search=ghost&humans=true'))).not.toContain(creator_id);
      expect(ids(await root.all('users?search=ghost&exclude_internal=true'))).not.toContain(
        creator_id,
      );
    }, 15_000);
  });

  test("personal projects stay with the organization's Owners, unless the delete is hard", async () => {
    const [soft, hard] = await Promise.all([colleague(), colleague()]);
    const kept = await ok(soft.in(org).post('projects', { path: 'notes' }));
    const lost = await ok(hard.in(org).post('projects', { path: 'notes' }));
    await ok(root.delete(`users/${soft.id}`));
    await ok(root.delete(`users/${hard.id}`, { hard_delete: true }));
    await untilGone(routeOf(lost));
    expect(await founder.get(routeOf(kept))).toAnswer(200);
  });
});

describe('external users', () => {
  let visitor: Person;
  beforeAll(async () => {
    visitor = await colleague({ external: true });
  });

  test('what is internal is hidden until they are members, and a Guest reads no code', async () => {
    const group = await createGroup(olive, org, { visibility: 'internal' });
    const project = await createProject(olive, group, {
      visibility: 'internal',
      default_branch: 'main',
    });
    expect(await visitor.get(routeOf(group))).toAnswer(404);
    expect(await visitor.get(routeOf(project))).toAnswer(404);
    expect(await visitor.in(org).all(`projects?search=${project.path}`)).toEqual([]);
    await addMember(olive, project, visitor, GUEST);
    expect(await ok(visitor.get(routeOf(project)))).not.toHaveProperty('default_branch');
    expect(await visitor.can(visitor, 'read_code', 'project', project)).toBe(false);
  });

  test('they create only where a role lets them', async () => {
    expect(
      await visitor.post('groups', { name: 'Own', path: unique('own'), organization_id: org.id }),
    ).toAnswer(403);
    expect(await visitor.post('projects', { path: 'own' })).toAnswer(403);
    const group = await createGroup(olive, org);
    await addMember(olive, group, visitor, OWNER);
    await createSubgroup(visitor, group);
    await createProject(visitor, group);
  });
});

describe('sudo', () => {
  test('it takes an id or a username in any case, as a header or a parameter', async () => {
    expect(await root.with({ sudo: String(olive.id) }).get('user')).toAnswer(200, { id: olive.id });
    expect(await root.get(`user?sudo=${olive.username.toUpperCase()}`)).toAnswer(200, {
      id: olive.id,
    });
    expect(await root.get(`user?sudo=${MISSING_ID}`)).toAnswer(404, {
      message: `404 User with ID or username '${MISSING_ID}' Not Found`,
    });
  });

  test("the call has only the target's rights", async () => {
    const hidden = await createGroup(founder, org);
    const asOlive = root.with({ sudo: olive.username });
    expect(await asOlive.get(routeOf(hidden))).toAnswer(404);
    expect(await asOlive.post(`users/${founder.id}/block`)).toAnswer(403);
  });

  test('it needs an administrator, whose token has the scope', async () => {
    expect(await olive.get('user?sudo=root')).toAnswer(403, {
      message: '403 Forbidden - Must be admin to use sudo',
    });
    const admin = await canopy.person('admin-of-tests', { admin: true });
    expect(await admin.get(`user?sudo=${olive.id}`)).toAnswer(403, {
      error: 'insufficient_scope',
      scope: 'sudo',
    });
  });

  test('the audit log names both people', async () => {
    const group = await createGroup(root, org, { sudo: olive.id });
    await eventually(async () => {
      const log = await founder.all(`${routeOf(group)}/audit_events`);
      expect(log.find((entry) => entry.event_type === 'group_created')).toMatchObject({
        author_id: olive.id,
        details: { impersonator_id: 1 },
      });
    }, 15_000);
  });
});
