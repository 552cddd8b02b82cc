import { hash } from '@node-rs/argon2';
import { ok, statuses } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  day,
  DEVELOPER,
  GUEST,
  MAINTAINER,
  OWNER,
  REPORTER,
  routeOf,
} from '../support/fixtures';
import { canopy, PASSWORD, unique, type Person } from '../support/installation';
import { MailFolder } from '../support/mail';

const mail = new MailFolder(canopy);
const address = () => `${unique('someone')}@example.com`;

let owner: Person, organization, group, org: string;

beforeAll(async () => {
  owner = await canopy.person('owner');
});

beforeEach(async () => {
  organization = await createOrganization(owner);
  group = await createGroup(owner, organization);
  org = `organizations/${organization.id}`;
});

const membership = (node, person: Person) => `${routeOf(node)}/members/${person.id}`;

/** Invites an address that has no account yet, and answers with it and the link's token. */
async function invited(route: string, access_level: number | string, by = owner) {
  const email = address();
  expect(await by.post(`${route}/invitations`, { email, access_level })).toAnswer(201, {
    status: 'success',
  });
  return { email, token: (await mail.next(email)).token };
}

describe('a pending invitation', () => {
  test('ends when its person is added directly, so the link does not bring them back', async () => {
    const { email, token } = await invited(routeOf(group), OWNER);
    const other = await invited(routeOf(group), GUEST);
    const person = await canopy.person('person', { email });
    await addMember(owner, group, person, GUEST);
    expect(await owner.get(`groups/${group.id}/invitations`)).toAnswer(200, [
      { email: other.email },
    ]);
    await ok(owner.delete(membership(group, person)));
    expect(await person.post('invitations/accept', { token })).toAnswer(404);
    expect(await person.get(routeOf(group))).toAnswer(404);
  });

  test.each([
    ['changed', (at: string) => owner.put(at, { access_level: GUEST })],
    ['removed', (at: string) => owner.delete(at)],
  ])('is void once a member is %s, even if they take its address only later', async (_, decide) => {
    const person = await canopy.person();
    await addMember(owner, group, person, DEVELOPER);
    const { email, token } = await invited(routeOf(group), OWNER);
    await ok(decide(membership(group, person)));
    await ok(canopy.root.put(`users/${person.id}`, { email, skip_reconfirmation: true }));
    expect(await person.post('invitations/accept', { token })).toAnswer(403, /void/);
  });

  test('to a project ends with a removal from the group above, and not with joining that group', async () => {
    const project = await createProject(owner, group);
    const { email, token } = await invited(routeOf(project), MAINTAINER);
    const person = await canopy.person('person', { email });
    await addMember(owner, group, person, GUEST);
    await ok(canopy.anonymous.post('invitations/preview', { token }));
    await ok(owner.delete(membership(group, person)));
    expect(await person.post('invitations/accept', { token })).toAnswer(404);
  });

  test('to the organization ends when an Owner sets the role, and not when the person joins a group', async () => {
    const [first, second] = [await invited(org, 'owner'), await invited(org, 'owner')];
    const added = await canopy.person('added', { email: first.email });
    const member = await canopy.person('member', { email: second.email });
    await addUser(owner, organization, added);
    await addMember(owner, group, member, GUEST);
    expect(await added.post('invitations/accept', { token: first.token })).toAnswer(404);
    await ok(canopy.anonymous.post('invitations/preview', { token: second.token }));
    await ok(owner.put(`${org}/users/${member.id}`, { access_level: 'default' }));
    expect(await member.post('invitations/accept', { token: second.token })).toAnswer(404);
  });

  test('that is sent after a removal works', async () => {
    const person = await canopy.person();
    await invited(routeOf(group), GUEST);
    await addMember(owner, group, person, GUEST);
    await ok(owner.delete(membership(group, person)));
    const csv = `email,role,group\n${person.email},developer,${group.full_path}`;
    await ok(owner.with({ 'content-type': 'text/csv' }).post(`${org}/invitations/import`, csv));
    await ok(person.post('invitations/accept', { token: (await mail.next(person.email)).token }));
    expect(await owner.get(membership(group, person))).toAnswer(200, { access_level: DEVELOPER });
  });
});

test('an invitation raises a role, and neither lowers nor shortens one', async () => {
  const [high, same, low] = await canopy.people('high', 'same', 'low');
  for (const [person, level] of [
    [high, OWNER],
    [same, DEVELOPER],
    [low, GUEST],
  ] as const)
    await addMember(owner, group, person, level);
  const { status } = await ok(
    owner.post(`groups/${group.id}/invitations`, {
      email: [high.email, same.email, low.email].join(),
      access_level: DEVELOPER,
      expires_at: day(5),
    }),
  );
  expect(status).toBe('success');
  expect(await owner.get(membership(group, high))).toAnswer(200, {
    access_level: OWNER,
    expires_at: null,
  });
  expect(await owner.get(membership(group, same))).toAnswer(200, { expires_at: null });
  expect(await owner.get(membership(group, low))).toAnswer(200, { access_level: DEVELOPER });
});

describe('someone whose access expires', () => {
  const OWN_ACCESS = /raise or extend your own access/;
  let temp: Person, project;

  beforeEach(async () => {
    temp = await canopy.person('temp');
    project = await createProject(owner, group);
  });

  test('can shorten or lower their own membership, and cannot extend it', async () => {
    await addMember(owner, project, temp, MAINTAINER, { expires_at: day(10) });
    const own = membership(project, temp);
    for (const terms of [
      { expires_at: null },
      { expires_at: day(11) },
      { access_level: GUEST, expires_at: '' },
    ])
      expect(await temp.put(own, { access_level: MAINTAINER, ...terms })).toAnswer(403, OWN_ACCESS);
    expect(
      await temp.post(`projects/${project.id}/invitations`, {
        user_id: temp.id,
        access_level: MAINTAINER,
        expires_at: day(20),
      }),
    ).toAnswer(201, OWN_ACCESS);
    expect(await owner.get(own)).toAnswer(200, { expires_at: day(10) });
    expect(await temp.put(own, { access_level: DEVELOPER, expires_at: day(5) })).toAnswer(200);
  });

  test('cannot turn an inherited role into a lasting one below', async () => {
    await addMember(owner, project, temp, REPORTER);
    await addMember(owner, group, temp, MAINTAINER, { expires_at: day(10) });
    expect(await temp.put(membership(project, temp), { access_level: MAINTAINER })).toAnswer(
      403,
      OWN_ACCESS,
    );

    const second = await createProject(owner, group);
    const terms = { user_id: temp.id, access_level: MAINTAINER };
    expect(await temp.post(`projects/${second.id}/members`, terms)).toAnswer(403, OWN_ACCESS);
    const { email, token } = await invited(routeOf(second), MAINTAINER, temp);
    await ok(canopy.root.put(`users/${temp.id}`, { email, skip_reconfirmation: true }));
    expect(await temp.post('invitations/accept', { token })).toAnswer(403, OWN_ACCESS);
    await ok(temp.post(`projects/${second.id}/members`, { ...terms, expires_at: day(10) }));

    const subgroup = await createSubgroup(temp, group);
    expect(await owner.get(membership(subgroup, temp))).toAnswer(200, {
      access_level: OWNER,
      expires_at: day(10),
    });
  });

  test('cannot approve their own request to join', async () => {
    await ok(owner.put(org, { visibility: 'public' }));
    await ok(owner.put(routeOf(group), { visibility: 'public' }));
    const open = await createProject(owner, group, { visibility: 'public' });
    await ok(temp.post(`projects/${open.id}/access_requests`));
    await addMember(owner, group, temp, MAINTAINER, { expires_at: day(10) });
    expect(
      await temp.put(`projects/${open.id}/access_requests/${temp.id}/approve`, {
        access_level: MAINTAINER,
      }),
    ).toAnswer(403, OWN_ACCESS);
  });

  test('cannot keep what they own by sharing, moving or transferring it', async () => {
    await addMember(owner, group, temp, OWNER, { expires_at: day(10) });
    const subgroup = await createSubgroup(owner, group);
    await ok(owner.delete(membership(subgroup, owner)));
    const theirs = await createGroup(temp, organization);
    const terms = { group_id: theirs.id, group_access: OWNER };
    expect(await temp.post(`projects/${project.id}/share`, terms)).toAnswer(403, OWN_ACCESS);
    expect(await temp.post(`groups/${group.id}/share`, terms)).toAnswer(403, OWN_ACCESS);
    expect(await temp.put(`projects/${project.id}/transfer`, { namespace: theirs.id })).toAnswer(
      403,
      OWN_ACCESS,
    );
    expect(await temp.post(`groups/${subgroup.id}/transfer`)).toAnswer(403, OWN_ACCESS);
    const elsewhere = await createOrganization(temp);
    expect(
      await temp.post(`groups/${group.id}/transfer_to_organization`, {
        organization_id: elsewhere.id,
      }),
    ).toAnswer(403, /expires/);

    // A group share reaches only direct members, so joining the invited group afterwards must fail too.
    const team = await createSubgroup(temp, theirs);
    await ok(temp.delete(membership(team, temp)));
    await ok(temp.post(`groups/${group.id}/share`, { ...terms, group_id: team.id }));
    expect(
      await temp.post(`groups/${team.id}/members`, { user_id: temp.id, access_level: OWNER }),
    ).toAnswer(403, OWN_ACCESS);
  });
});

test("with members_can_transfer_groups_out off, only the organization's Owners transfer a group out", async () => {
  const lead = await canopy.person('lead');
  const subgroup = await createSubgroup(owner, group);
  await addMember(owner, subgroup, lead, OWNER);
  await ok(lead.post(`groups/${subgroup.id}/transfer`));
  const target = await createOrganization(lead);
  await addUser(lead, target, owner, 'owner');
  const transfer = (by: Person, dry_run: boolean) =>
    by.post(`groups/${subgroup.id}/transfer_to_organization`, {
      organization_id: target.id,
      dry_run,
    });

  expect(await transfer(lead, true)).toAnswer(200, { blockers: [] });
  await ok(owner.put(`${org}/settings/members_can_transfer_groups_out`, { value: false }));
  for (const dryRun of [true, false])
    expect(await transfer(lead, dryRun)).toAnswer(403, /Only an Owner of the organization/);
  expect(await transfer(owner, true)).toAnswer(200, { blockers: [] });
});

describe('the last active Owner', () => {
  let first: Person, second: Person, third: Person;

  beforeEach(async () => {
    [first, second, third] = await canopy.people('first', 'second', 'third');
  });

  test.each(['block', 'ban', 'deactivate'])(
    'of an organization stays while the other one is under a %s',
    async (action) => {
      const theirs = await createOrganization(first);
      const own = `organizations/${theirs.id}/users/${first.id}`;
      await addUser(first, theirs, second, 'owner');
      await ok(canopy.root.post(`users/${second.id}/${action}`));
      expect(await first.delete(own)).toAnswer(400, /at least one Owner/);
      expect(await first.put(own, { access_level: 'default' })).toAnswer(400, /at least one Owner/);
      expect(await canopy.root.post(`${own}/ban`)).toAnswer(400, /at least one Owner/);
      expect(await canopy.root.delete(`users/${first.id}`)).toAnswer(409);

      await addUser(first, theirs, third, 'owner');
      const departures = await Promise.all(
        [first, third].map((each) => each.delete(`organizations/${theirs.id}/users/${each.id}`)),
      );
      expect(statuses(departures)).toEqual([204, 400]);
    },
  );

  test('of a group stays while the others are blocked or banned, and those can be removed', async () => {
    await addUser(owner, organization, first);
    const theirs = await createGroup(first, organization);
    for (const other of [second, third]) await addMember(first, theirs, other, OWNER);
    await ok(canopy.root.post(`users/${second.id}/block`));
    await ok(owner.post(`${org}/users/${third.id}/ban`));
    expect(await first.delete(membership(theirs, first))).toAnswer(403);
    expect(await first.put(membership(theirs, first), { access_level: GUEST })).toAnswer(403);
    expect(await first.delete(`${org}/users/${first.id}`)).toAnswer(400, /last Owner of a group/);
    await ok(first.delete(membership(theirs, second)));
  });
});

test('a common password is refused wherever one is chosen, and one that is stored still signs in', async () => {
  const person = await canopy.person('person', { password: PASSWORD });
  const { token } = await invited(routeOf(group), GUEST);
  await ok(canopy.anonymous.post('auth/forgot_password', { email: person.email }));
  const reset = await mail.next(person.email);
  for (const password of ['password', '12345678']) {
    const account = { username: unique('new'), name: 'New', password };
    for (const response of [
      await canopy.root.post('users', { ...account, email: address() }),
      await canopy.root.put(`users/${person.id}`, { password }),
      await person.put('user/password', { current_password: PASSWORD, password }),
      await canopy.anonymous.post('auth/reset_password', { token: reset.token, password }),
      await canopy.anonymous.post('invitations/accept', { token, ...account }),
    ])
      expect(response).toAnswer(400, /too common/);
  }
  await canopy.sql(
    { service: 'identity' },
    'update accounts set password_hash = $1 where id = $2',
    [await hash('password'), person.id],
  );
  await ok(canopy.anonymous.post('session', { login: person.username, password: 'password' }));
});
