import { Client, ok, statuses } from '../support/client';
import { DnsServer } from '../support/dns';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  DEVELOPER,
  ids,
} from '../support/fixtures';
import { PASSWORD, unique, type Person } from '../support/installation';
import { MailServer } from '../support/mail';
import { Stack } from '../support/stack';
import { eventually } from '../support/wait';

/* An installation of its own, since these need instance settings, an SMTP server and a DNS server. */

const smtp = new MailServer();
const dns = new DnsServer();
let canopy: Stack;

beforeAll(async () => {
  canopy = new Stack([], {
    CANOPY_SWEEP_INTERVAL_SECONDS: '2',
    CANOPY_SMTP_URL: await smtp.start(),
    CANOPY_DNS_SERVERS: await dns.start(),
  });
  await canopy.start();
});
afterAll(async () => {
  await canopy.destroy();
  await Promise.all([smtp.stop(), dns.stop()]);
});

const address = (domain = 'example.com') => `${unique('someone')}@${domain}`;
const settle = (settings: object) => ok(canopy.root.put('application/settings', settings));
const signIn = (login: string, password = PASSWORD) =>
  canopy.anonymous.post('session', { login, password });
const signUp = (email: string, username = unique('new')) =>
  canopy.anonymous.post('auth/sign_up', { username, name: 'New', email, password: PASSWORD });

async function signedUp(email = address()) {
  await ok(signUp(email));
  await ok(
    canopy.anonymous.post('auth/confirm', {
      token: (await smtp.next(email)).token,
      password: PASSWORD,
    }),
  );
  return canopy.signIn(email);
}

describe('signing up', () => {
  test('is off until an administrator turns it on', async () => {
    expect(await signUp(address())).toAnswer(403);
    await settle({ signup_enabled: true });
  });

  test('creates the account when the mailed link is followed with the chosen password, once', async () => {
    const [email, username] = [address(), unique('new')];
    expect(await signUp(email, username)).toAnswer(202);
    const { link, token, html } = await smtp.next(email);
    expect(html).toContain(`href="${link}"`);
    expect(await canopy.anonymous.get(link)).toAnswer(200, /<title>Canopy</);
    expect(await signIn(username)).toAnswer(401);

    expect(
      await canopy.anonymous.post('auth/confirm', { token, password: 'not the chosen one' }),
    ).toAnswer(400);
    expect(await canopy.anonymous.post('auth/confirm', { token, password: PASSWORD })).toAnswer(
      200,
      { username },
    );
    expect(await canopy.anonymous.post('auth/confirm', { token, password: PASSWORD })).toAnswer(
      404,
    );
    expect(await (await canopy.signIn(email.toUpperCase())).get('user')).toAnswer(200, {
      username,
      confirmed_at: expect.any(String),
    });
    await eventually(() => canopy.logs()['gateway-1.log'].includes('/-/confirm/'));
    expect(JSON.stringify(canopy.logs()).includes(token)).toBe(false);
  });

  test('and a reset, a sign-in and a change of address answer alike whether or not an address has an account', async () => {
    const [holder, other] = [
      await canopy.person('holder', { password: PASSWORD }),
      await canopy.person('other', { password: PASSWORD }),
    ];
    for (const ask of [
      (email) => signUp(email),
      (email) => canopy.anonymous.post('auth/forgot_password', { email }),
      (email) => signIn(email, 'a wrong password'),
      (email) => other.put('user/email', { email, password: PASSWORD }),
    ]) {
      const [known, unknown] = [await ask(holder.email), await ask(address())];
      expect([known.status, known.body]).toEqual([unknown.status, unknown.body]);
    }
    expect(await smtp.next(holder.email)).toMatchObject({
      subject: 'Your address has an account already',
      link: undefined,
    });
  });

  test('can be made to begin with an organization', async () => {
    await settle({ require_organization_on_signup: true });
    const newcomer = await signedUp();
    await settle({ require_organization_on_signup: false });

    expect(await newcomer.get('session')).toAnswer(200, { organization_required: true });
    expect(await newcomer.post('projects', { name: 'first' })).toAnswer(
      403,
      /Create an organization first/,
    );
    await createGroup(newcomer, await createOrganization(newcomer));
  });
});

describe('a browser session', () => {
  let person: Person;
  beforeEach(async () => {
    person = await canopy.person('person', { password: PASSWORD });
  });

  test('lives in an HttpOnly SameSite cookie, and changes nothing without its CSRF token', async () => {
    expect((await signIn(person.username)).headers.get('set-cookie')).toMatch(
      /HttpOnly; SameSite=Lax/,
    );
    const session = await canopy.signIn(person.username);
    const forged = session.with({ 'x-csrf-token': 'guessed' });
    expect(await forged.get('user')).toAnswer(200);
    expect(await forged.post('organizations', { name: 'x', path: unique('x') })).toAnswer(
      403,
      /X-CSRF-Token/,
    );
    await createOrganization(session);
    expect(
      await canopy.anonymous
        .with({ origin: 'https://elsewhere.example' })
        .post('session', { login: person.username, password: PASSWORD }),
    ).toAnswer(403);
  });

  test('ends here or everywhere, at once', async () => {
    const [laptop, phone, tablet] = [
      await canopy.signIn(person.username),
      await canopy.signIn(person.username),
      await canopy.signIn(person.username),
    ];
    const alive = async () =>
      (await Promise.all([laptop, phone, tablet].map((each) => each.get('user')))).map(
        ({ status }) => status,
      );
    expect(await alive()).toEqual([200, 200, 200]);
    await ok(laptop.delete('session'));
    expect(await alive()).toEqual([401, 200, 200]);
    await ok(phone.delete('session?everywhere=true'));
    expect(await alive()).toEqual([401, 401, 401]);
  });

  test('ends when the password is reset by the mailed link, which works once', async () => {
    const session = await canopy.signIn(person.username);
    await ok(canopy.anonymous.post('auth/forgot_password', { email: person.email.toUpperCase() }));
    const { token } = await smtp.next(person.email);
    const resets = await Promise.all(
      [1, 2, 3].map(() =>
        canopy.anonymous.post('auth/reset_password', { token, password: 'a brand new password' }),
      ),
    );
    expect(statuses(resets)).toEqual([204, 404, 404]);
    expect(await session.get('user')).toAnswer(401);
    expect(await signIn(person.username)).toAnswer(401);
    await canopy.signIn(person.username, 'a brand new password');
  });

  test('cannot be guessed at for long, whether or not the login exists', async () => {
    for (const login of [person.username, unique('nobody')]) {
      const attempts = await Promise.all(
        Array.from({ length: 14 }, () => signIn(login, 'a wrong password')),
      );
      expect(statuses(attempts)).toEqual([...Array(10).fill(401), ...Array(4).fill(429)]);
    }
    expect((await signIn(person.username)).headers.get('retry-after')).toBe('900');
  });

  test('keeps its old address until the new one is confirmed', async () => {
    const email = address();
    expect(await person.put('user/email', { email, password: 'a wrong password' })).toAnswer(400);
    expect(await person.put('user/email', { email, password: PASSWORD })).toAnswer(202);
    expect(await person.get('user')).toAnswer(200, {
      email: person.email,
      unconfirmed_email: email,
    });
    await ok(person.post('auth/confirm', { token: (await smtp.next(email)).token }));
    expect(await person.get('user')).toAnswer(200, { email, unconfirmed_email: null });
    expect((await smtp.next(person.email)).subject).toBe('Your email address was changed');
  });
});

describe('mail', () => {
  let owner: Person, organization;
  const invite = (email: string) =>
    owner.post(`organizations/${organization.id}/invitations`, { email });
  beforeAll(async () => {
    owner = await canopy.person('owner', { name: '<b>Pat</b> & Co' });
    organization = await createOrganization(owner);
  });

  test("has text and HTML, in which people's names stay text", async () => {
    const email = address();
    await ok(invite(email));
    const { text, html } = await smtp.next(email);
    expect(text).toContain('<b>Pat</b> & Co invited you');
    expect(html).toContain('&#60;b&#62;Pat');
  });

  test('waits out a relay that refuses it, and a restart of the services', async () => {
    const email = address();
    smtp.refuseWith = 554;
    expect(await invite(email)).toAnswer(201, { status: 'success' });
    await eventually(
      async () =>
        (
          await canopy.sql(
            { service: 'namespace' },
            `select from operations where attempts > 0 and run_after < now() + interval '5 s'`,
          )
        ).length > 0,
    );
    for (const service of ['namespace', 'identity']) await canopy.kill(service);
    smtp.refuseWith = null;

    const { token } = await smtp.next(email);
    await canopy.ready();
    expect(await canopy.anonymous.post('invitations/preview', { token })).toAnswer(200, { email });
  });

  test('is sent once, with a link that works, to a server that greets and accepts slowly', async () => {
    // A new process has no open connection, so it must wait for a greeting.
    await canopy.settled();
    await canopy.kill('identity');
    await canopy.ready();
    const email = address();
    smtp.delays = { greetingMs: 6_000, acceptanceMs: 11_000 };
    await ok(invite(email));
    await canopy.settled().finally(() => (smtp.delays = { greetingMs: 0, acceptanceMs: 0 }));

    expect(smtp.rawTo(email)).toHaveLength(1);
    const { token } = await smtp.next(email);
    expect(await canopy.anonymous.post('invitations/preview', { token })).toAnswer(200, { email });
  });

  test('is given up when the server refuses its recipient for good', async () => {
    smtp.refuseWith = 550;
    const before = smtp.refusals;
    await ok(invite(address()));
    await eventually(
      async () =>
        (await canopy.sql({ service: 'namespace' }, 'select from operations')).length === 0,
    );
    smtp.refuseWith = null;
    expect(smtp.refusals).toBe(before + 1);
  });
});

describe('Enterprise Users', () => {
  let owner: Person, employee: Person, organization, domain: string, at: string;

  async function verified(by: Person, of, name: string) {
    const added = await ok(
      by.post(`organizations/${of.id}/domains`, { domain: name.toUpperCase() }),
    );
    const verify = () => by.post(`organizations/${of.id}/domains/${added.id}/verify`);
    expect(await verify()).toAnswer(400, /no TXT record/);
    dns.records.set(added.txt_record.name, ['v=spf1 -all', added.txt_record.value]);
    return verify();
  }

  beforeEach(async () => {
    domain = `${unique('corp')}.example`;
    [owner, employee] = await Promise.all([
      canopy.person('owner'),
      canopy.person('employee', { email: address(domain), password: PASSWORD }),
    ]);
    organization = await createOrganization(owner);
    at = `organizations/${organization.id}/enterprise_users`;
    expect(await verified(owner, organization, domain)).toAnswer(200, { domain, verified: true });
  });

  test('are claimed by a confirmed address at exactly that domain, then and later, and cannot leave', async () => {
    const later = await canopy.person('later', { email: address(domain) });
    await canopy.person('unconfirmed', { email: address(domain), skip_confirmation: false });
    await canopy.person('below', { email: address(`sub.${domain}`) });
    await canopy.person('administrator', { email: address(domain), admin: true });

    expect(ids(await owner.all(at))).toEqual(ids([employee, later]));
    expect(await employee.get(`organizations/${organization.id}/users/${employee.id}`)).toAnswer(
      200,
      { enterprise_user: true },
    );
    for (const client of [employee, owner])
      expect(await client.delete(`organizations/${organization.id}/users/${employee.id}`)).toAnswer(
        400,
      );
    expect(await employee.put('user/email', { email: address(), password: PASSWORD })).toAnswer(
      400,
      /verified domain/,
    );
    await eventually(async () =>
      expect(
        await owner.all(
          `organizations/${organization.id}/audit_events?event_type=enterprise_user_claimed`,
        ),
      ).toHaveLength(2),
    );
  });

  test('of a domain belong to one organization at a time, and move with it', async () => {
    const rival = await canopy.person('rival');
    const theirs = await createOrganization(rival);
    expect(await verified(rival, theirs, domain)).toAnswer(409);

    const [ours] = await owner.all(`organizations/${organization.id}/domains`);
    await ok(owner.delete(`organizations/${organization.id}/domains/${ours.id}`));
    expect(ids(await owner.all(at))).toEqual([employee.id]);
    const [pending] = await rival.all(`organizations/${theirs.id}/domains`);
    await ok(rival.post(`organizations/${theirs.id}/domains/${pending.id}/verify`));
    expect(await owner.all(at)).toEqual([]);
  });

  test('stop being claimed once the record has been missing for a week', async () => {
    dns.records.clear();
    await canopy.sql(
      { service: 'organization' },
      `update domains set due_at = now(), confirmed_at = now() - interval '8 days' where domain = $1`,
      [domain],
    );
    await eventually(
      async () =>
        (
          await canopy.sql({ service: 'identity' }, 'select from domains where domain = $1', [
            domain,
          ])
        ).length === 0,
    );
    expect(await owner.get(`organizations/${organization.id}/domains`)).toAnswer(200, [
      { verified: false },
    ]);
  });

  test('are the only accounts that an Owner may manage, and never if they are administrators', async () => {
    const user = await canopy.person();
    await addUser(owner, organization, user);
    await ok(canopy.root.put(`users/${employee.id}`, { admin: true }));
    for (const [person, status] of [
      [user, 404],
      [employee, 403],
    ] as const) {
      expect(await owner.patch(`${at}/${person.id}`, { name: 'Renamed' })).toAnswer(status);
      expect(await owner.post(`${at}/${person.id}/block`)).toAnswer(status);
      expect(await owner.delete(`${at}/${person.id}`)).toAnswer(status);
    }
  });

  test("can be blocked by an Owner, who cannot lift an administrator's block", async () => {
    expect(await owner.post(`${at}/${employee.id}/block`)).toAnswer(201, { state: 'blocked' });
    expect(await employee.get('user')).toAnswer(403);
    expect(await owner.post(`${at}/${employee.id}/unblock`)).toAnswer(201, { state: 'active' });

    await ok(owner.post(`${at}/${employee.id}/block`));
    await ok(canopy.root.post(`users/${employee.id}/block`));
    expect(await owner.post(`${at}/${employee.id}/unblock`)).toAnswer(403);
    expect(await owner.delete(`${at}/${employee.id}`)).toAnswer(403);
    const { token } = await ok(
      canopy.root.post('user/personal_access_tokens', {
        name: 'bound',
        scopes: ['api'],
        organization_id: organization.id,
      }),
    );
    expect(await new Client(canopy.url, token).post(`${at}/${employee.id}/unblock`)).toAnswer(
      403,
      /An administrator has/,
    );
    expect(await employee.get('user')).toAnswer(403);
  });

  test("cannot be deleted to shed an administrator's ban from the organization", async () => {
    await ok(canopy.root.post(`organizations/${organization.id}/users/${employee.id}/ban`));
    expect(await owner.delete(`${at}/${employee.id}`)).toAnswer(403, /An administrator has/);
  });

  test('cannot be pointed at an address outside the allowed domains', async () => {
    await ok(
      owner.put(`organizations/${organization.id}/settings/allowed_email_domains`, {
        value: [domain],
      }),
    );
    const { id } = await ok(
      owner.post(at, { username: unique('hired'), name: 'x', email: address(domain) }),
    );
    expect(await owner.patch(`${at}/${id}`, { email: address() })).toAnswer(
      403,
      /admits only people/,
    );
    expect(await owner.patch(`${at}/${id}`, { email: address(domain) })).toAnswer(200);
  });

  test('are offered only by a mail that names their manager, and cannot be taken while blocked', async () => {
    const email = address();
    const { id } = await ok(owner.post(at, { username: unique('offered'), name: 'x', email }));
    await smtp.next(email);
    await ok(owner.post(`${at}/${id}/block`));
    await ok(canopy.anonymous.post('auth/forgot_password', { email }));
    const { token, text } = await smtp.next(email);
    expect(text).toContain(`The organization ${organization.path} manages it`);
    expect(
      await canopy.anonymous.post('auth/reset_password', { token, password: PASSWORD }),
    ).toAnswer(403, /blocked/);
  });

  test('give their Owner no way into the account, nor into its other organizations', async () => {
    const mailbox = address(domain);
    expect(
      await owner.patch(`${at}/${employee.id}`, {
        email: mailbox,
        password: 'chosen by the Owner',
      }),
    ).toAnswer(200, { email: employee.email, unconfirmed_email: mailbox });
    const { token } = await smtp.next(mailbox);
    expect(await owner.post('auth/confirm', { token })).toAnswer(400);
    expect(
      await owner.post('auth/reset_password', { token, password: 'chosen by the Owner' }),
    ).toAnswer(404);
    expect(await signIn(employee.username, 'chosen by the Owner')).toAnswer(401);

    const partner = await canopy.person('partner');
    const elsewhere = await createOrganization(partner);
    await addUser(partner, elsewhere, employee);
    const theirs = await createGroup(employee, elsewhere);
    expect(await owner.delete(`${at}/${employee.id}?hard_delete=true`)).toAnswer(409);
    await addMember(employee, theirs, partner, 50);
    expect(await owner.delete(`${at}/${employee.id}?hard_delete=true`)).toAnswer(204);
    expect(await partner.get(`groups/${theirs.id}`)).toAnswer(200);
  });

  test('that an Owner creates are at home there, choose their own password, and outlive its purge', async () => {
    const [email, username] = [address(domain), unique('hired')];
    expect(await owner.post(at, { username, name: 'Hired', email, password: PASSWORD })).toAnswer(
      201,
      { confirmed_at: null },
    );
    expect(await signIn(username)).toAnswer(401);
    await ok(
      canopy.anonymous.post('auth/reset_password', {
        token: (await smtp.next(email)).token,
        password: PASSWORD,
      }),
    );
    const hired = await canopy.signIn(email);
    expect(await hired.get('namespaces')).toAnswer(200, [
      { path: username, organization_id: organization.id },
    ]);

    await ok(owner.delete(`organizations/${organization.id}`));
    await ok(
      owner.delete(
        `organizations/${organization.id}?permanently_remove=true&full_path=${organization.path}`,
      ),
    );
    await eventually(async () =>
      expect(await hired.get('namespaces')).toAnswer(200, [{ path: username, organization_id: 1 }]),
    );
  });

  test("created under someone else's address capture nothing, and do not keep it from them", async () => {
    const email = address();
    const squatter = await ok(owner.post(at, { username: unique('squatter'), name: 'x', email }));
    await smtp.next(email);
    const host = await canopy.person('host');
    const group = await createGroup(host, await createOrganization(host));

    await ok(host.post(`groups/${group.id}/invitations`, { email, access_level: DEVELOPER }));
    expect(ids(await host.all(`groups/${group.id}/members`))).toEqual([host.id]);
    const { token } = await smtp.next(email);
    const { user_id } = await ok(
      canopy.anonymous.post('invitations/accept', {
        token,
        username: unique('real'),
        name: 'Real',
        password: PASSWORD,
      }),
    );
    expect(user_id).not.toBe(squatter.id);
  });
});
