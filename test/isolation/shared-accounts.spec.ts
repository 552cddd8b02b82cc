import { Client, ok, statuses } from '../support/client';
import { DnsServer } from '../support/dns';
import { addUser, createGroup, createOrganization, GUEST, ids } from '../support/fixtures';
import { PASSWORD, unique, type Person } from '../support/installation';
import { MailFolder } from '../support/mail';
import { Stack } from '../support/stack';

/* What one organization can and cannot do to an account that it shares with others. */

const dns = new DnsServer();
let canopy: Stack, mail: MailFolder;
let owner: Person, employee: Person, organization, domain: string, org: string, managed: string;

beforeAll(async () => {
  canopy = await new Stack([], { CANOPY_DNS_SERVERS: await dns.start() }).start();
  mail = new MailFolder(canopy);
});

afterAll(() => Promise.all([canopy.destroy(), dns.stop()]));

beforeEach(async () => {
  domain = `${unique('corp')}.example`;
  [owner, employee] = await Promise.all([
    canopy.person('owner'),
    canopy.person('employee', { email: address(), password: PASSWORD }),
  ]);
  organization = await createOrganization(owner);
  org = `organizations/${organization.id}`;
  managed = `${org}/enterprise_users/${employee.id}`;
});

const address = (at = domain) => `${unique('someone')}@${at}`;

/** Adds the domain and publishes its record. Answers with the domain's route. */
async function published(by = owner, of = organization) {
  const { id, txt_record } = await ok(by.post(`organizations/${of.id}/domains`, { domain }));
  dns.records.set(txt_record.name, [txt_record.value]);
  return `organizations/${of.id}/domains/${id}`;
}

async function verified(by = owner, of = organization) {
  const route = await published(by, of);
  await ok(by.post(`${route}/verify`));
  return route;
}

async function boundToken(person: Client) {
  const fields = { name: 'bound', scopes: ['api'], organization_id: organization.id };
  return new Client(
    canopy.url,
    (await ok(person.post('user/personal_access_tokens', fields))).token,
  );
}

describe("an Enterprise User's address", () => {
  test('changes only with their password, and they are told at the old address', async () => {
    await verified();
    const [session, bound, mailbox] = [
      await canopy.signIn(employee.username),
      await boundToken(employee),
      address(),
    ];
    await ok(owner.patch(managed, { email: mailbox }));
    expect((await mail.next(employee.email)).text).toContain(
      `${organization.path} wants to change the address of ${employee.username} to ${mailbox}`,
    );

    const { token } = await mail.next(mailbox);
    expect(await bound.post('auth/confirm', { token })).toAnswer(403);
    for (const client of [employee, session])
      for (const password of [undefined, 'a wrong password'])
        expect(await client.post('auth/confirm', { token, password })).toAnswer(400, /not correct/);
    expect(await employee.get('user')).toAnswer(200, { email: employee.email });

    expect(await session.post('auth/confirm', { token, password: PASSWORD })).toAnswer(200, {
      email: mailbox,
    });
    expect((await mail.next(employee.email)).subject).toBe('Your email address was changed');
  });

  test('does not leave the organization through a link from before the claim', async () => {
    const outside = address('example.com');
    await ok(employee.put('user/email', { email: outside, password: PASSWORD }));
    await verified();
    const { token } = await mail.next(outside);
    expect(await employee.post('auth/confirm', { token, password: PASSWORD })).toAnswer(
      400,
      /verified domain/,
    );
  });
});

test("the holder is told of an administrator's change to their address or username", async () => {
  await ok(canopy.root.put(`users/${employee.id}`, { username: unique('renamed') }));
  expect((await mail.next(employee.email)).subject).toBe('Your username was changed');
  await ok(
    canopy.root.put(`users/${employee.id}`, { email: address(), skip_reconfirmation: true }),
  );
  expect((await mail.next(employee.email)).subject).toBe('Your email address was changed');
});

test("verifying a domain does not take over an account under another organization's block", async () => {
  const route = await verified();
  await ok(owner.post(`${managed}/block`));
  await ok(owner.delete(route));
  const rival = await canopy.person('rival');
  const theirs = await createOrganization(rival);
  await verified(rival, theirs);
  const taken = `organizations/${theirs.id}/enterprise_users/${employee.id}`;
  expect(await rival.post(`${taken}/unblock`)).toAnswer(404);
  expect(await rival.delete(taken)).toAnswer(404);
  expect(await employee.get('user')).toAnswer(403);

  await ok(owner.post(`${managed}/unblock`));
  expect(await rival.get(taken)).toAnswer(200, { state: 'active' });
});

test('verifying a domain passes over someone whom an Owner removed, as its dry run says', async () => {
  const [leaver, newcomer] = [
    await canopy.person('leaver', { email: address() }),
    await canopy.person('newcomer', { email: address() }),
  ];
  for (const person of [employee, leaver]) await addUser(owner, organization, person);
  await ok(owner.delete(`${org}/users/${employee.id}`));
  await ok(leaver.delete(`${org}/users/${leaver.id}`));

  const route = await published();
  const preview = await ok(owner.post(`${route}/verify`, { dry_run: true }));
  expect(preview).toMatchObject({ verified: false, would_claim_count: 2 });
  expect(ids(preview.would_claim)).toEqual(ids([leaver, newcomer]));
  expect(await owner.all(`${org}/enterprise_users`)).toEqual([]);

  await ok(owner.post(`${route}/verify`));
  expect(ids(await owner.all(`${org}/enterprise_users`))).toEqual(ids([leaver, newcomer]));
  await ok(canopy.root.put(`users/${employee.id}`, { name: 'Edited' }));
  expect(await employee.get(org)).toAnswer(404);

  await addUser(owner, organization, employee);
  expect(await owner.get(managed)).toAnswer(200);
});

test('a dry run lists nobody without the DNS record, or while another organization has the domain', async () => {
  const rival = await canopy.person('rival');
  const theirs = await createOrganization(rival);
  const route = await published(rival, theirs);
  const records = new Map(dns.records);
  await verified();
  expect(await rival.post(`${route}/verify`, { dry_run: true })).toAnswer(400, /no TXT record/);
  for (const [name, values] of records) dns.records.set(name, values);
  expect(await rival.post(`${route}/verify`, { dry_run: true })).toAnswer(409);
});

test('a token that is bound to one organization changes nothing about the account', async () => {
  await addUser(owner, organization, employee);
  const [session, bound] = [await canopy.signIn(employee.username), await boundToken(employee)];
  for (const response of [
    await bound.delete('session?everywhere=true'),
    await bound.put('user/password', {
      current_password: PASSWORD,
      password: 'another good password',
    }),
    await bound.put('user/email', { email: address(), password: PASSWORD }),
    await bound.put('user/avatar', { avatar: '' }),
  ])
    expect(response).toAnswer(403, /bound to one organization/);
  await ok(session.get('user'));
  await ok(bound.get('user'));
});

test("an administrator's bound token bans as an Owner, and cannot lift an administrator's ban", async () => {
  await addUser(owner, organization, employee);
  const [bound, user] = [await boundToken(canopy.root), `${org}/users/${employee.id}`];
  await ok(bound.post(`${user}/ban`));
  await ok(owner.post(`${user}/unban`));
  await ok(canopy.root.post(`${user}/ban`));
  expect(await bound.post(`${user}/unban`)).toAnswer(403, /only an administrator/);
});

test('an impersonation token gets no other token, even as an administrator', async () => {
  const administrator = await canopy.person('administrator', { admin: true });
  const { id, token } = await ok(
    canopy.root.post(`users/${administrator.id}/impersonation_tokens`, { name: 'as' }),
  );
  const client = new Client(canopy.url, token);
  for (const path of [
    'personal_access_tokens/self/rotate',
    `personal_access_tokens/${id}/rotate`,
    'user/personal_access_tokens',
    `users/${employee.id}/personal_access_tokens`,
    `users/${employee.id}/impersonation_tokens`,
  ])
    expect(await client.post(path, { name: 'next', scopes: ['api'] })).toAnswer(
      403,
      /impersonation token/,
    );
  await ok(client.delete('personal_access_tokens/self'));
});

test("an administrator's hard deletion takes over the organizations that only the account owns", async () => {
  const [colleague, empty] = [await canopy.person('colleague'), await createOrganization(owner)];
  await addUser(owner, organization, colleague);
  for (const each of [organization, empty]) {
    await addUser(owner, each, employee, 'owner');
    await ok(owner.delete(`organizations/${each.id}/users/${owner.id}`));
  }
  expect(await canopy.root.delete(`users/${employee.id}`)).toAnswer(
    409,
    /sole-owner of an organization/,
  );
  expect(await canopy.root.delete(`users/${employee.id}?hard_delete=true`)).toAnswer(204);

  expect(await canopy.root.get(`${org}/users?access_level=owner`)).toAnswer(200, [
    { username: 'root' },
  ]);
  await ok(colleague.get(org));
  expect(await canopy.root.get(`organizations/${empty.id}`)).toAnswer(404);
  await ok(canopy.root.post(`organizations/${empty.id}/restore`));
  expect(await canopy.root.get(`organizations/${empty.id}/users`)).toAnswer(200, [
    { username: 'root', access_level: 'owner' },
  ]);
});

describe('mail on behalf of one organization', () => {
  const LIMIT = /5 messages within the last hour/;

  test('reaches an address five times an hour by all routes together, and the sender is told', async () => {
    const [email, group] = [address(), await createGroup(owner, organization)];
    const invite = (at = org, to = email) =>
      owner.post(`${at}/invitations`, { email: to, access_level: GUEST });
    const importFile = (dryRun: boolean) =>
      owner
        .with({ 'content-type': 'text/csv' })
        .post(`${org}/invitations/import?dry_run=${dryRun}`, `email\n${email}`);
    const create = (to = email) =>
      owner.post(`${org}/enterprise_users`, { username: unique('hired'), name: 'x', email: to });

    // Neither a dry run nor a refused invitation sends anything, so neither counts.
    await ok(importFile(true));
    expect(
      await owner.post(`groups/${group.id}/invitations`, { email, access_level: 33 }),
    ).toAnswer(201, { status: 'error' });
    for (const send of [
      () => invite(),
      () => invite(`groups/${group.id}`, email.toUpperCase()),
      () => importFile(false),
      create,
      create,
    ]) {
      await ok(send());
      await mail.next(email);
    }

    expect(await invite()).toAnswer(201, LIMIT);
    for (const dryRun of [true, false]) expect(await importFile(dryRun)).toAnswer(200, LIMIT);
    expect(await create()).toAnswer(429, LIMIT);
    const { id } = await ok(create(address()));
    expect(await owner.patch(`${org}/enterprise_users/${id}`, { email })).toAnswer(429, LIMIT);
    await canopy.settled();
    expect(mail.rawTo(email)).toHaveLength(5);

    expect(await invite(`organizations/${(await createOrganization(owner)).id}`)).toAnswer(201, {
      status: 'success',
    });
    await canopy.sql(
      { service: 'identity' },
      `update organization_mail set sent_at = sent_at - interval '1 hour'`,
    );
    expect(await invite()).toAnswer(201, { status: 'success' });
  });

  test('is counted exactly when the requests come at once', async () => {
    const email = address();
    const answers = await Promise.all(
      Array.from({ length: 12 }, () => ok(owner.post(`${org}/invitations`, { email }))),
    );
    expect(answers.filter(({ status }) => status === 'success')).toHaveLength(5);
  });
});

test('two Owners who block each other at once do not both succeed', async () => {
  const partner = await canopy.person('partner', { email: address() });
  await verified();
  for (const person of [employee, partner])
    await ok(owner.put(`${org}/users/${person.id}`, { access_level: 'owner' }));
  for (let round = 0; round < 4; round++) {
    const answers = await Promise.all([
      employee.post(`${org}/enterprise_users/${partner.id}/block`),
      partner.post(`${managed}/block`),
    ]);
    expect(statuses(answers)).toEqual([201, 403]);
    await ok(
      owner.post(
        `${org}/enterprise_users/${answers.find(({ status }) => status === 201).body.id}/unblock`,
      ),
    );
  }
});
