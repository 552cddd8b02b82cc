import { simpleParser } from 'mailparser';
import { ok } from '../support/client';
import { runCanopy } from '../support/command';
import { createGroup, createOrganization, DEVELOPER, ids } from '../support/fixtures';
import { canopy, PASSWORD, unique, type Person } from '../support/installation';
import { MailFolder } from '../support/mail';

const [UNICODE, PUNYCODE] = ['münchen.example', 'xn--mnchen-3ya.example'];
const mail = new MailFolder(canopy);
let owner: Person, organization, group, invitations: string;

const signIn = (login: string, password = PASSWORD) =>
  canopy.anonymous.post('session', { login, password });
const forget = (email: string) => canopy.anonymous.post('auth/forgot_password', { email });
const search = async (email: string) =>
  ids(await canopy.root.all(`users?search=${encodeURIComponent(email)}`));
const invite = (email: string) => ok(owner.post(invitations, { email, access_level: DEVELOPER }));

beforeAll(async () => {
  owner = await canopy.person('owner');
  organization = await createOrganization(owner);
});
beforeEach(async () => {
  group = await createGroup(owner, organization);
  invitations = `groups/${group.id}/invitations`;
});

test('every spelling of an address is the same account', async () => {
  const local = unique('renée');
  const person = await canopy.person('person', {
    email: `${local}@${UNICODE}`,
    password: PASSWORD,
  });
  const other = `${local.normalize('NFD').toUpperCase()}@${PUNYCODE}`;

  for (const skip_confirmation of [true, false])
    expect(
      await canopy.root.post('users', {
        username: unique('twin'),
        name: 'Twin',
        email: other,
        force_random_password: true,
        skip_confirmation,
      }),
    ).toAnswer(409);
  await ok(signIn(other));
  expect(await search(other)).toEqual([person.id]);
  expect(await search(`${local.replace('é', 'e')}@${UNICODE}`)).toEqual([]);
  await invite(other);
  expect(await owner.get(`groups/${group.id}/members/${person.id}`)).toAnswer(200);
});

test('all spellings of an address share one throttle', async () => {
  const local = unique('rené');
  for (let count = 0; count < 5; count++) await ok(forget(`${local}@${UNICODE}`));
  expect(await forget(`${local.normalize('NFD')}@${PUNYCODE}`)).toAnswer(429);
});

test('a sign that only looks like a letter is mailed to the address with that letter', async () => {
  const rest = `${unique('im')}@example.com`;
  const fields = { username: unique('sign'), name: 'Sign', email: `\u212A${rest}` };
  await ok(canopy.root.post('users', { ...fields, force_random_password: true }));
  await mail.next(`k${rest}`);
  expect(await simpleParser(mail.rawTo(`k${rest}`)[0])).toMatchObject({
    to: { value: [{ address: `K${rest}` }] },
  });
});

test('an invitation is replaced, found, accepted and revoked by any spelling', async () => {
  const local = unique('guest');
  await invite(`${local}@${PUNYCODE}`);
  const replaced = (await mail.next(`${local}@${PUNYCODE}`)).token;
  await invite(`${local}@${UNICODE}`);
  const { token } = await mail.next(`${local}@${PUNYCODE}`);
  expect(await owner.all(`${invitations}?query=${local}@${PUNYCODE}`)).toMatchObject([
    { invite_email: `${local}@${UNICODE}` },
  ]);

  const person = await canopy.person('person', { email: `${local}@${PUNYCODE}` });
  expect(await person.post('invitations/accept', { token: replaced })).toAnswer(404);
  await ok(person.post('invitations/accept', { token }));

  await invite(`${local}e\u0301@${UNICODE}`);
  await ok(owner.delete(`${invitations}/${encodeURIComponent(`${local}é@${PUNYCODE}`)}`));
  expect(await owner.all(invitations)).toEqual([]);
});

describe('two accounts that an earlier release stored with one address', () => {
  const local = unique('twin');
  const emails = [`${local}@${UNICODE}`, `${local}@${PUNYCODE}`];
  const passwords = [PASSWORD, `${PASSWORD} again`];
  const twins: Person[] = [];

  beforeAll(async () => {
    for (const [at, email] of emails.entries()) {
      twins.push(
        await canopy.person('twin', {
          email: `${unique('twin')}@${UNICODE}`,
          password: passwords[at],
        }),
      );
      await canopy.sql(
        { service: 'identity' },
        'update accounts set email = $1, old_spelling = $1 where id = $2',
        [email, twins[at].id],
      );
    }
  });

  test('each sign in, are found and are added by their own spelling', async () => {
    for (const [at, email] of emails.entries()) {
      await ok(signIn(email, passwords[at]));
      expect(await signIn(email, passwords[1 - at])).toAnswer(401);
      expect(await search(email)).toEqual([twins[at].id]);
      await invite(email);
      expect(ids(await owner.all(`groups/${group.id}/members`))).toEqual(
        ids([owner, ...twins.slice(0, at + 1)]),
      );
    }
  });

  test("cannot accept each other's invitations", async () => {
    const { id } = await createOrganization(owner);
    await ok(owner.post(`organizations/${id}/invitations`, { email: emails[1] }));
    const { token } = await mail.next(emails[1]);
    expect(await twins[0].post('invitations/accept', { token })).toAnswer(403, /another address/);
    await ok(twins[1].post('invitations/accept', { token }));
  });

  test('each reset their own password', async () => {
    await ok(forget(emails[1]));
    const { token } = await mail.next(emails[1]);
    await ok(canopy.anonymous.post('auth/reset_password', { token, password: `${PASSWORD} anew` }));
    await ok(signIn(emails[1], `${PASSWORD} anew`));
    await ok(signIn(emails[0]));
  });

  test('are listed by the doctor', async () => {
    const { stdout } = await runCanopy(['doctor', '--data-dir', canopy.dataDir]);
    expect(stdout).toContain(
      twins
        .map(({ id, username }, at) => `user ${id} (${username}) has ${emails[at]}`)
        .join(', and '),
    );
  });
});
