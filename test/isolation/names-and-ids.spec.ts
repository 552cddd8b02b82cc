import { randomInt } from 'node:crypto';
import { Client, ok } from '../support/client';
import { runCanopy } from '../support/command';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createSubgroup,
  DEVELOPER,
  GUEST,
} from '../support/fixtures';
import { canopy, PASSWORD, unique, type Person } from '../support/installation';
import { MailFolder } from '../support/mail';

const mail = new MailFolder(canopy);
const digits = () => String(randomInt(10 ** 13, 10 ** 14));
/** The id with a random number of zeros before it, so that reruns do not collide. */
const padded = (id: number) => '0'.repeat(randomInt(1, 200)) + id;

let owner: Person, organization, group;

beforeAll(async () => {
  owner = await canopy.person('owner');
  organization = await createOrganization(owner);
  group = await createGroup(owner, organization);
});

test('digits with a leading zero are a name wherever an id or a name is accepted', async () => {
  const username = padded(1);
  const guest = await canopy.person('guest', { username });
  await addMember(owner, group, guest, GUEST);
  expect(await canopy.root.can({ id: username }, 'admin_group', 'group', group)).toBe(false);
  expect(await canopy.root.can({ id: username }, 'read_group', 'group', group)).toBe(true);
  expect(await canopy.root.with({ sudo: username }).get('user')).toAnswer(200, { id: guest.id });
  expect(await owner.get(`organizations/${organization.id}/users/${username}`)).toAnswer(200, {
    username,
  });

  const path = padded(group.id);
  expect(await owner.get(`groups/${path}`)).toAnswer(404);
  const named = await createGroup(canopy.root, organization, { path });
  expect(await owner.get(`groups/${path}`)).toAnswer(200, { id: named.id });
  expect(await owner.get(`organizations/0${organization.id}`)).toAnswer(404);
  expect(await owner.in({ id: `0${organization.id}` }).get('groups')).toAnswer(404);
});

test('digits with a leading zero are refused where only an id is accepted', async () => {
  expect(await canopy.root.get('users/01')).toAnswer(400, /user_id is invalid/);
  expect(
    await owner.post(`groups/${group.id}/members`, { user_id: '01', access_level: GUEST }),
  ).toAnswer(400, /user_id/);
  expect(
    await owner.post('groups', { name: 'x', path: 'sub', parent_id: `0${group.id}` }),
  ).toAnswer(400, /parent_id/);
  expect(await owner.get(`groups/${group.id}/members?page=01`)).toAnswer(200);
});

test('only an administrator gives an account a name of all digits', async () => {
  const email = `${unique('invited')}@example.com`;
  await ok(owner.post(`groups/${group.id}/invitations`, { email, access_level: GUEST }));
  const { token } = await mail.next(email);
  for (const username of ['01', digits()]) {
    expect(
      await canopy.anonymous.post('invitations/accept', {
        token,
        username,
        name: 'x',
        password: PASSWORD,
      }),
    ).toAnswer(400, /all digits/);
    expect(
      await owner.post(`organizations/${organization.id}/enterprise_users`, {
        username,
        name: 'x',
        email,
      }),
    ).toAnswer(400, /all digits/);
  }
});

test('only an administrator gives a top-level group a path of all digits, by any route', async () => {
  const path = digits();
  const { token } = await ok(
    canopy.root.post('user/personal_access_tokens', {
      name: 'bound',
      scopes: ['api'],
      organization_id: organization.id,
    }),
  );
  const subgroup = await createSubgroup(owner, group, { path });
  for (const client of [owner, new Client(canopy.url, token)]) {
    expect(
      await client.post('groups', { name: 'x', path, organization_id: organization.id }),
    ).toAnswer(400, /all digits/);
    expect(await client.put(`groups/${group.id}`, { path })).toAnswer(400, /all digits/);
    expect(await client.post(`groups/${subgroup.id}/transfer`)).toAnswer(400, /all digits/);
  }
  await ok(canopy.root.post(`groups/${subgroup.id}/transfer`));
});

test('a name of all digits that exists keeps working, and the doctor lists it', async () => {
  const [username, path] = [digits(), digits()];
  const person = await canopy.person('person', { username, password: PASSWORD });
  const named = await createGroup(canopy.root, organization, { path });
  await addUser(owner, organization, person);
  await ok(canopy.anonymous.post('session', { login: username, password: PASSWORD }));
  await ok(owner.post(`groups/${named.id}/members`, { username, access_level: DEVELOPER }));
  await ok(owner.put(`groups/${named.id}`, { path, description: 'Edited' }));
  await ok(owner.delete(`groups/${named.id}`));
  expect(await owner.post(`groups/${named.id}/restore`)).toAnswer(201, { path });

  const { stdout: output } = await runCanopy(['doctor', '--data-dir', canopy.dataDir]);
  expect(output).toContain(`${username} is the name of user ${person.id}`);
  expect(output).toContain(`${path} is the name of group ${named.id}`);
});
