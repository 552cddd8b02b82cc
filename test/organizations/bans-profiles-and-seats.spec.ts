import sharp from 'sharp';
import { ok, statuses } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  DEVELOPER,
  GUEST,
  ids,
  REPORTER,
} from '../support/fixtures';
import { canopy, type Person } from '../support/installation';
import { eventually } from '../support/wait';

let owner: Person, member: Person, organization, group, org: string, user: string;

beforeAll(async () => {
  owner = await canopy.person('owner');
});
beforeEach(async () => {
  member = await canopy.person('member');
  organization = await createOrganization(owner, { visibility: 'public' });
  group = await createGroup(owner, organization, { visibility: 'public' });
  await addMember(owner, group, member, DEVELOPER);
  org = `organizations/${organization.id}`;
  user = `${org}/users/${member.id}`;
});

test("a leaver's personal projects stay with the Owners, and are theirs again if they return", async () => {
  const notes = await ok(member.in(organization).post('projects', { name: 'notes' }));
  await ok(member.delete(user));
  expect(await member.get(`projects/${notes.id}`)).toAnswer(404);
  expect(ids(await owner.all(`${org}/projects`))).toEqual([notes.id]);
  await addUser(owner, organization, member);
  expect(await member.can(member, 'remove_project', 'project', notes)).toBe(true);
});

describe('a ban', () => {
  test('keeps the rows, leaves only what anyone may do, touches no other organization, and can be lifted', async () => {
    const [open, closed] = [
      await createProject(owner, group, { visibility: 'public' }),
      await createProject(owner, group),
    ];
    const elsewhere = await createGroup(member, await createOrganization(member));
    expect(await owner.post(`${user}/ban`)).toAnswer(201, { state: 'banned' });

    expect(await member.get(`projects/${closed.id}`)).toAnswer(404);
    expect(
      await Promise.all(
        ['read_code', 'create_issue', 'push_code'].map((action) =>
          canopy.root.can(member, action, 'project', open),
        ),
      ),
    ).toEqual([true, false, false]);
    expect(await member.post(`groups/${group.id}/access_requests`)).toAnswer(403);
    expect(ids(await member.all('organizations'))).not.toContain(organization.id);
    expect(await owner.get(`groups/${group.id}/members/${member.id}`)).toAnswer(200, {
      state: 'banned',
      access_level: DEVELOPER,
    });
    expect(await member.get(`groups/${elsewhere.id}`)).toAnswer(200);

    expect(await owner.post(`${user}/unban`)).toAnswer(201, { state: 'active' });
    expect(await canopy.root.can(member, 'push_code', 'project', closed)).toBe(true);
  });

  test('keeps its subject from leaving a public group', async () => {
    await ok(owner.post(`${user}/ban`));
    expect(await member.delete(`groups/${group.id}/members/${member.id}`)).toAnswer(403);
  });

  test('bars every way back in, even after a removal', async () => {
    await ok(owner.post(`${user}/ban`));
    await ok(owner.delete(user));
    expect(await owner.post(`${org}/users`, { user_id: member.id })).toAnswer(403, /banned/);
    expect(
      await owner.post(`groups/${group.id}/members`, { user_id: member.id, access_level: GUEST }),
    ).toAnswer(403, /banned/);
    expect(await owner.post(`${org}/invitations`, { email: member.email })).toAnswer(201, {
      status: 'error',
    });
    expect(await owner.get(`${org}/users?banned=true`)).toAnswer(200, [
      { id: member.id, access_level: null },
    ]);

    await ok(owner.post(`${user}/unban`));
    await addUser(owner, organization, member);
  });

  test("of an administrator's cannot be lifted by an Owner, and none can fall on an administrator", async () => {
    await ok(owner.post(`${user}/ban`));
    await ok(canopy.root.post(`${user}/ban`));
    await ok(owner.post(`${user}/ban`));
    expect(await owner.post(`${user}/unban`)).toAnswer(403);
    expect(await canopy.root.post(`${user}/unban`)).toAnswer(201);
    await addUser(owner, organization, { id: 1 });
    expect(await owner.post(`${org}/users/1/ban`)).toAnswer(403);
  });

  test('never leaves an organization without an Owner who can act', async () => {
    for (let round = 0; round < 6; round++) {
      const shared = await createOrganization(owner);
      await addUser(owner, shared, member, 'owner');
      const ban = (by: Person, whom: Person) =>
        by.post(`organizations/${shared.id}/users/${whom.id}/ban`);
      expect(
        statuses(await Promise.all([ban(owner, member), ban(member, owner)])).filter(
          (status) => status === 201,
        ),
      ).toHaveLength(1);
    }
    expect(await canopy.root.post(`${org}/users/${owner.id}/ban`)).toAnswer(400);
  });
});

describe('a profile', () => {
  test('is seen in its own organization alone', async () => {
    const form = new FormData();
    form.set('display_name', 'Captain Zed');
    form.set(
      'avatar',
      new Blob([
        await sharp({ create: { width: 8, height: 8, channels: 3, background: 'red' } })
          .jpeg()
          .toBuffer(),
      ]),
      'me.jpg',
    );
    const { avatar_url } = await ok(member.put(`${user}/profile`, form));
    expect((await owner.get(avatar_url)).headers.get('content-type')).toBe('image/png');
    expect(await owner.get(`${org}/users?search=zed`)).toAnswer(200, [
      { id: member.id, profile: { display_name: 'Captain Zed' } },
    ]);

    const rival = await canopy.person('rival');
    const theirs = await createOrganization(rival);
    await addUser(rival, theirs, member);
    for (const path of [
      `organizations/${theirs.id}/users`,
      `organizations/${theirs.id}/users/${member.id}/profile`,
      `users/${member.id}`,
      `groups/${group.id}/members`,
    ]) {
      expect(JSON.stringify(await ok(rival.get(path)))).not.toContain('Zed');
    }
    for (const path of [`${user}/profile`, avatar_url]) expect(await rival.get(path)).toAnswer(403);
  });

  test('has fields that only Owners may edit, and a work address that can be held to verified domains', async () => {
    expect(await member.put(`${user}/profile`, { badge: 'Founder' })).toAnswer(403, /badge/);
    expect(await member.put(`${org}/users/${owner.id}/profile`, { job_title: 'Intern' })).toAnswer(
      403,
    );
    await ok(owner.put(`${user}/profile`, { badge: 'Acme employee', job_title: 'Engineer' }));
    await ok(owner.put(`${org}/settings/editable_profile_fields`, { value: ['work_email'] }));
    expect(await member.put(`${user}/profile`, { job_title: 'Chief' })).toAnswer(403, /job_title/);
    expect(
      await member.put(`${user}/profile`, { job_title: 'Engineer', work_email: 'm@acme.example' }),
    ).toAnswer(200, { badge: 'Acme employee' });

    await ok(owner.put(`${org}/settings/work_email_on_verified_domain`, { value: true }));
    expect(await member.put(`${user}/profile`, { work_email: 'other@acme.example' })).toAnswer(
      400,
      /verified domains/,
    );
    expect(await member.put(`${user}/profile`, { work_email: '' })).toAnswer(200, {
      work_email: null,
    });
  });
});

describe('seats', () => {
  const subscription = () => owner.get(`${org}/subscription`);
  const subscribe = (terms: object) => ok(canopy.root.put(`${org}/subscription`, terms));
  const billable = async () => ids(await owner.all(`${org}/billable_members`));

  test('count each person once across top-level groups, and Guests only on Premium', async () => {
    const [guest, idle] = await canopy.people('guest', 'idle');
    const second = await createGroup(owner, organization);
    await addMember(owner, await createProject(owner, second), member, REPORTER);
    await addMember(owner, second, guest, GUEST);
    await addUser(owner, organization, idle);
    await ok(idle.in(organization).post('projects', { name: 'personal' }));

    expect(await billable()).toEqual(ids([owner, member]));
    expect(await owner.put(`${org}/subscription`, { plan: 'premium' })).toAnswer(403);
    expect(await member.get(`${org}/subscription`)).toAnswer(403);
    expect(await subscribe({ plan: 'premium', seats: 1 })).toMatchObject({
      seats_in_use: 3,
      max_seats_used: 3,
      seats_owed: 2,
    });
    expect(await billable()).toEqual(ids([owner, member, guest]));
  });

  test('are freed by a ban, a block, a removal and a purge, while the highest use stays until a new period', async () => {
    await subscribe({ plan: 'ultimate', seats: 1 });
    for (const [away, back] of [
      [`${user}/ban`, `${user}/unban`],
      [`users/${member.id}/block`, `users/${member.id}/unblock`],
    ]) {
      await ok(canopy.root.post(away));
      expect(await subscription()).toAnswer(200, {
        seats_in_use: 1,
        max_seats_used: 2,
        seats_owed: 1,
      });
      await ok(canopy.root.post(back));
      expect(await subscription()).toAnswer(200, { seats_in_use: 2 });
    }
    await ok(owner.delete(user));
    expect(await subscribe({ start_date: '2030-01-01' })).toMatchObject({
      seats_in_use: 1,
      max_seats_used: 1,
      seats_owed: 0,
    });
    await ok(owner.delete(`groups/${group.id}`));
    await ok(owner.delete(`groups/${group.id}?permanently_remove=true&full_path=${group.path}`));
    expect(await billable()).toEqual([]);

    await eventually(async () => {
      const log = await owner.all(`${org}/audit_events`);
      expect(
        log
          .filter(({ event_type }) => event_type.startsWith('seat_'))
          .map(({ details }) => details.to.seats_in_use)
          .reverse(),
      ).toEqual([1, 2, 1, 2, 1, 2, 1, 0]);
    });
  });

  test('hold their cap under concurrent adds to different groups, and against promotions', async () => {
    await subscribe({ seat_cap: 5 });
    const people = await canopy.people(...Array(10).fill('applicant'));
    const groups = await Promise.all(people.map(() => createGroup(owner, organization)));
    const responses = await Promise.all(
      people.map(({ id }, at) =>
        owner.post(`groups/${groups[at].id}/members`, { user_id: id, access_level: DEVELOPER }),
      ),
    );
    expect(statuses(responses)).toEqual([...Array(3).fill(201), ...Array(7).fill(400)]);
    expect(await owner.all(`${org}/users`)).toHaveLength(5);

    const refused = people[responses.findIndex(({ status }) => status === 400)];
    await addMember(owner, group, refused, GUEST);
    expect(
      await owner.put(`groups/${group.id}/members/${refused.id}`, { access_level: DEVELOPER }),
    ).toAnswer(400, /All 5 seats/);
    await addMember(owner, groups[0], member, DEVELOPER);
    expect(await subscription()).toAnswer(200, { seats_in_use: 5, max_seats_used: 5 });
  });
});
