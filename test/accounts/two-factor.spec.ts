import { execFileSync } from 'node:child_process';
import { testWith } from '../servers/programs';
import { Authenticator } from '../support/authenticator';
import { Client, ok, question, statuses } from '../support/client';
import { namespaceSql } from '../support/company';
import {
  addMember,
  createGroup,
  createOrganization,
  createProject,
  DEVELOPER,
  share,
} from '../support/fixtures';
import { canopy, PASSWORD, type Person } from '../support/installation';
import { MailFolder } from '../support/mail';
import { enrol, totpCode } from '../support/totp';

const mail = new MailFolder(canopy);
const holder = (fields = {}) => canopy.person('holder', { password: PASSWORD, ...fields });
const signIn = ({ username }: Person, otp?: string, password = PASSWORD) =>
  canopy.anonymous.post('session', { login: username, password, otp });

test('an authenticator app takes the password and a code, ends other sessions, and is announced', async () => {
  const person = await holder();
  const [here, elsewhere] = [
    await canopy.signIn(person.username),
    await canopy.signIn(person.username),
  ];
  expect(await here.post('user/two_factor/totp', { password: 'not the password' })).toAnswer(400);
  const { secret, otpauth_url } = await ok(
    here.post('user/two_factor/totp', { password: PASSWORD }),
  );
  expect(new URL(otpauth_url).searchParams.get('secret')).toBe(secret);
  expect(await here.post('user/two_factor/totp/confirm', { code: totpCode(secret, 1) })).toAnswer(
    400,
  );
  expect(await signIn(person)).toAnswer(201);

  const { recovery_codes } = await ok(
    here.post('user/two_factor/totp/confirm', { code: totpCode(secret) }),
  );
  expect(new Set(recovery_codes).size).toBe(10);
  expect([
    (await here.get('user')).body.two_factor_enabled,
    (await elsewhere.get('user')).status,
  ]).toEqual([true, 401]);
  const refused = await signIn(person);
  expect([
    refused.status,
    refused.headers.get('x-error-code'),
    refused.headers.get('set-cookie'),
  ]).toEqual([401, 'two_factor_required', null]);
  expect((await signIn(person, undefined, 'not the password')).headers.get('x-error-code')).toBe(
    'unauthenticated',
  );
  expect((await mail.next(person.email)).subject).toBe(
    'An authenticator app was added to your account',
  );

  const stored = await canopy.sql(
    { service: 'identity' },
    'select t::text from totp_secrets t union all select r::text from recovery_codes r',
  );
  for (const each of [secret, recovery_codes[0]])
    expect(JSON.stringify([stored, canopy.logs()])).not.toContain(each);
});

testWith('oathtool')("oathtool's code is accepted", async () => {
  const person = await holder();
  const { secret } = await ok(person.post('user/two_factor/totp', { password: PASSWORD }));
  const code = execFileSync('oathtool', ['--totp', '-b', secret], { encoding: 'utf8' });
  expect(await person.post('user/two_factor/totp/confirm', { code })).toAnswer(201);
});

test('a code and a recovery code each work once, also in a race', async () => {
  const person = await holder();
  const { usedCode, nextCode, recoveryCodes } = await enrol(person);
  expect(await signIn(person, usedCode)).toAnswer(401);
  for (const otp of [nextCode, recoveryCodes[0].toUpperCase()])
    expect(statuses(await Promise.all([1, 2, 3, 4].map(() => signIn(person, otp))))).toEqual([
      201, 401, 401, 401,
    ]);
  expect(await person.get('user/two_factor')).toAnswer(200, { recovery_codes_left: 9 });
});

test("a passkey answers each challenge once, from Canopy's origin, for a verified user", async () => {
  const [person, other] = [await holder(), await holder()];
  const passkey = new Authenticator(canopy.url.replace('127.0.0.1', 'localhost'));
  const credential = passkey.create(
    await ok(person.post('user/passkeys/options', { password: PASSWORD })),
  );
  expect(await other.post('user/passkeys', { name: 'Stolen', credential })).toAnswer(400);
  expect(
    await person.post('user/passkeys', { name: 'Broken', credential: { response: 7 } }),
  ).toAnswer(400);
  expect(await person.post('user/passkeys', { name: 'Laptop', credential })).toAnswer(201, {
    recovery_codes: expect.any(Array),
  });

  const options = () => ok(canopy.anonymous.post('session/passkey_options'));
  const signInWith = (answer: object) =>
    canopy.anonymous.post('session/passkey', { credential: answer });
  expect(
    await signInWith(passkey.get(await options(), { origin: 'https://other.example' })),
  ).toAnswer(401);
  expect(await signInWith(passkey.get(await options(), { verifiesUser: false }))).toAnswer(401);
  expect(await signInWith(passkey.get({ ...(await options()), challenge: 'bWFkZS11cA' }))).toAnswer(
    401,
  );
  const answer = passkey.get(await options());
  expect(statuses(await Promise.all([1, 2, 3].map(() => signInWith(answer))))).toEqual([
    201, 401, 401,
  ]);
  await ok(canopy.root.post(`users/${person.id}/block`));
  expect(await signInWith(passkey.get(await options()))).toAnswer(403, /blocked/);
});

test('wrong codes are limited for each account, although the password is right each time', async () => {
  const person = await holder();
  const { nextCode, secret } = await enrol(person);
  for (let count = 0; count < 10; count++)
    expect(await signIn(person, totpCode(secret, count))).toAnswer(401);
  expect(await signIn(person, nextCode)).toAnswer(429);
});

test('a password reset keeps the second factor, and a token needs a code to remove it', async () => {
  const person = await holder();
  const { recoveryCodes } = await enrol(person);
  await mail.next(person.email);
  await ok(canopy.anonymous.post('auth/forgot_password', { email: person.email }));
  const password = 'another long password';
  await ok(
    canopy.anonymous.post('auth/reset_password', {
      token: (await mail.next(person.email)).token,
      password,
    }),
  );
  expect(await signIn(person, undefined, password)).toAnswer(401, /otp/);

  expect(await person.delete('user/two_factor/totp', { password })).toAnswer(400, /otp/);
  const renewed = await ok(
    person.post('user/two_factor/recovery_codes', { password, otp: recoveryCodes[0] }),
  );
  expect(await person.delete('user/two_factor/totp', { password, otp: recoveryCodes[1] })).toAnswer(
    400,
  );
  expect(
    await person.delete('user/two_factor/totp', { password, otp: renewed.recovery_codes[0] }),
  ).toAnswer(204);
  expect(await signIn(person, undefined, password)).toAnswer(201);
});

test('an unconfirmed account and an impersonator cannot enrol, and only an administrator resets', async () => {
  const unconfirmed = await holder({ skip_confirmation: false });
  expect(await unconfirmed.post('user/two_factor/totp', { password: PASSWORD })).toAnswer(
    400,
    /Confirm your email/,
  );
  const person = await holder();
  expect(
    await canopy.root
      .with({ sudo: person.username })
      .post('user/two_factor/totp', { password: PASSWORD }),
  ).toAnswer(403);
  await enrol(person);
  const listed = (state: string) =>
    canopy.root.get(`users?username=${person.username}&two_factor=${state}`);
  expect([(await listed('enabled')).body.length, (await listed('disabled')).body.length]).toEqual([
    1, 0,
  ]);

  const reset = `users/${person.id}/disable_two_factor`;
  const owner = await canopy.person();
  const org = await createOrganization(owner);
  await addMember(owner, await createGroup(owner, org), person, DEVELOPER);
  expect(await owner.patch(reset)).toAnswer(403);
  expect(
    await owner.patch(`organizations/${org.id}/enterprise_users/${person.id}/disable_two_factor`),
  ).toAnswer(404);
  expect(await canopy.root.patch(reset)).toAnswer(204);
  expect(await signIn(person)).toAnswer(201);
  await mail.next(person.email);
  expect((await mail.next(person.email)).subject).toBe('Your two-factor authentication was reset');
});

test("an organization's requirement binds everyone by every path once their grace has ended, and nothing outside it", async () => {
  const owner = await canopy.person('owner');
  const org = await createOrganization(owner);
  const [group, team] = [await createGroup(owner, org), await createGroup(owner, org)];
  const project = await createProject(owner, group);
  await share(owner, project, team, DEVELOPER);
  const [direct, shared, latecomer] = [await holder(), await holder(), await holder()];
  await addMember(owner, project, direct, DEVELOPER);
  await addMember(owner, team, shared, DEVELOPER);
  const sessions = [await canopy.signIn(direct.username), await canopy.signIn(shared.username)];
  const tokenFrom = async (session: Client) =>
    new Client(
      canopy.url,
      (await ok(session.post('user/personal_access_tokens', { name: 'script', scopes: ['api'] })))
        .token,
    );
  const older = await tokenFrom(sessions[0]);
  await ok(
    owner.put(`organizations/${org.id}/settings/require_two_factor_authentication`, {
      value: true,
    }),
  );
  const newer = await tokenFrom(sessions[0]);
  expect(await sessions[0].get(`projects/${project.id}`)).toAnswer(200);

  await namespaceSql(
    org,
    `update requirements set since = since - interval '49 hours' where organization_id = $1`,
    [org.id],
  );
  await namespaceSql(
    org,
    `update people set joined_at = joined_at - interval '49 hours' where organization_id = $1`,
    [org.id],
  );
  await canopy.sql(
    { service: 'identity' },
    `update tokens set held_since = held_since - interval '49 hours' where user_id = $1`,
    [direct.id],
  );
  const rotated = new Client(
    canopy.url,
    (
      await ok(
        sessions[0].post(
          `personal_access_tokens/${(await ok((await tokenFrom(direct)).get('personal_access_tokens/self'))).id}/rotate`,
        ),
      )
    ).token,
  );
  for (const client of [...sessions, newer, await tokenFrom(newer), rotated]) {
    const asked = question(await ok(client.get('user')), 'read_project', 'project', project);
    for (const response of [
      await client.get(`projects/${project.id}`),
      await client.in(org).get('projects'),
      await client.post('/access/v1/evaluation', asked),
    ])
      expect([response.status, response.headers.get('x-error-code')]).toEqual([
        403,
        'two_factor_required',
      ]);
    expect(await client.get('projects')).toAnswer(200);
  }
  expect(await older.get(`projects/${project.id}`)).toAnswer(200);
  await addMember(owner, project, latecomer, DEVELOPER);
  expect(await (await canopy.signIn(latecomer.username)).get(`projects/${project.id}`)).toAnswer(
    200,
  );

  await enrol(sessions[0]);
  for (const client of [sessions[0], newer])
    expect(await client.get(`projects/${project.id}`)).toAnswer(200);
});

test('a token needs a code to change the password or the email address', async () => {
  const person = await holder();
  const { recoveryCodes } = await enrol(person);
  const changes = {
    'user/email': { email: `new-${person.email}`, password: PASSWORD },
    'user/password': { current_password: PASSWORD, password: `${PASSWORD} anew` },
  };
  for (const [path, fields] of Object.entries(changes)) {
    expect(await person.put(path, fields)).toAnswer(400, {
      message: { otp: [expect.any(String)] },
    });
    await ok(person.put(path, { ...fields, otp: recoveryCodes.pop() }));
  }
});
