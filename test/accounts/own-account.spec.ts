import { ok, statuses } from '../support/client';
import { createGroup, createOrganization, DEVELOPER } from '../support/fixtures';
import { canopy, PASSWORD, unique, type Person } from '../support/installation';
import { MailFolder } from '../support/mail';

const FIREFOX = 'Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0';

const mail = new MailFolder(canopy);
const holder = () => canopy.person('holder', { password: PASSWORD });
const newEmail = () => `${unique('second')}@example.com`;
const confirm = (token: string) =>
  canopy.anonymous.post('auth/confirm', { token, password: PASSWORD });

async function addEmail(person: Person, email: string) {
  const added = await ok(person.post('user/emails', { email, password: PASSWORD }));
  return { ...added, token: (await mail.next(email)).token };
}

test('sessions show their device, and only their holder can end one, on every gateway at once', async () => {
  const [person, stranger] = [await holder(), await canopy.person()];
  await ok(
    canopy.anonymous
      .with({ 'user-agent': FIREFOX })
      .post('session', { login: person.username, password: PASSWORD }),
  );
  const session = (await canopy.signIn(person.username)).through(canopy.otherUrl);
  const listed = await ok(session.get('user/sessions'));
  expect(listed).toMatchObject([
    { current: true, device: null },
    { current: false, device: 'Firefox on Windows', ip_address: '127.0.0.1' },
  ]);
  expect(await stranger.delete(`user/sessions/${listed[0].id}`)).toAnswer(404);
  expect(await person.delete(`user/sessions/${listed[0].id}`)).toAnswer(204);
  expect(await session.get('user')).toAnswer(401);
  expect(await ok(person.get('user/sessions'))).toHaveLength(1);
});

test('a new name needs nothing, and a new username needs the password and is announced', async () => {
  const [person, other] = [await holder(), await canopy.person()];
  const username = unique('renamed');
  expect(await person.put('user', { name: 'New Name' })).toAnswer(200, { name: 'New Name' });
  expect(await person.put('user', { username })).toAnswer(400, /password/);
  expect(await person.put('user', { username: other.username, password: PASSWORD })).toAnswer(409);
  expect(await person.put('user', { username, password: PASSWORD })).toAnswer(200, {
    username,
    name: 'New Name',
  });
  expect(await person.get(`namespaces/${username}`)).toAnswer(200);
  expect((await mail.next(person.email)).text).toContain(username);
});

test('a secondary address accepts invitations once it is confirmed, and never signs in', async () => {
  const [person, owner, email] = [await holder(), await canopy.person(), newEmail()];
  const group = await createGroup(owner, await createOrganization(owner));
  const { id, token } = await addEmail(person, email);
  await ok(owner.post(`groups/${group.id}/invitations`, { email, access_level: DEVELOPER }));
  const invitation = { token: (await mail.next(email)).token };
  expect(await person.post('invitations/accept', invitation)).toAnswer(403);
  await ok(confirm(token));
  expect(await person.post('invitations/accept', invitation)).toAnswer(201);
  expect(await canopy.anonymous.post('session', { login: email, password: PASSWORD })).toAnswer(
    401,
  );
  expect(await owner.delete(`user/emails/${id}`)).toAnswer(404);

  await ok(person.put('user/email', { email, password: PASSWORD }));
  await ok(confirm((await mail.next(email)).token));
  expect([(await ok(person.get('user'))).email, await ok(person.get('user/emails'))]).toEqual([
    email,
    [],
  ]);
});

test('an address is confirmed for one account, as primary or secondary, and an unconfirmed one holds nothing', async () => {
  const [first, second, third, email] = [
    await holder(),
    await holder(),
    await holder(),
    newEmail(),
  ];
  const links = [(await addEmail(first, email)).token, (await addEmail(second, email)).token];
  await ok(third.put('user/email', { email, password: PASSWORD }));
  links.push((await mail.next(email)).token);
  expect(statuses(await Promise.all(links.map(confirm)))).toEqual([200, 409, 409]);
  const fields = {
    username: unique('late'),
    name: 'Late',
    email,
    force_random_password: true,
    skip_confirmation: true,
  };
  expect(await canopy.root.post('users', fields)).toAnswer(409);
  // The answer does not say that another account has the address.
  expect(await first.post('user/emails', { email: second.email, password: PASSWORD })).toAnswer(
    201,
    { confirmed_at: null },
  );
});

test('a holder deletes their account with the password, unless something would lose its only Owner', async () => {
  const [person, owner] = [await holder(), await holder()];
  await createOrganization(owner);
  expect(await owner.delete('user', { password: PASSWORD })).toAnswer(409);
  expect(await person.delete('user', { password: 'not the password' })).toAnswer(400);
  expect(await person.delete('user', { password: PASSWORD })).toAnswer(204);
  expect(await person.get('user')).toAnswer(401);
  expect((await mail.next(person.email)).subject).toBe('Your account was deleted');
});
