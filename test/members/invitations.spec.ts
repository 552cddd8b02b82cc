import { ok, statuses, type Client } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  day,
  DEVELOPER,
  ids,
  MAINTAINER,
  OWNER,
  REPORTER,
  routeOf,
} from '../support/fixtures';
import { canopy, PASSWORD, unique, type Person } from '../support/installation';
import { MailFolder } from '../support/mail';

const mail = new MailFolder(canopy);
let owner: Person, manager: Person, organization, group, project, org: string;

beforeAll(async () => {
  [owner, manager] = await canopy.people('owner', 'manager');
});
beforeEach(async () => {
  organization = await createOrganization(owner, { visibility: 'public' });
  org = `organizations/${organization.id}`;
  group = await createGroup(owner, organization, { visibility: 'public' });
  project = await createProject(owner, group);
  await addMember(owner, group, manager, OWNER);
});

const address = (domain = 'example.com') => `${unique('guest')}@${domain}`;
const acceptAsNew = (token: string) =>
  canopy.anonymous.post('invitations/accept', {
    token,
    username: unique('joiner'),
    name: 'Joiner',
    password: PASSWORD,
  });
const setting = (key: string, value: unknown) => ok(owner.put(`${org}/settings/${key}`, { value }));

async function invited(
  by: Client,
  where: string,
  email: string,
  fields: object = { access_level: DEVELOPER },
) {
  expect(await by.post(`${where}/invitations`, { email, ...fields })).toAnswer(201, {
    status: 'success',
  });
  return (await mail.next(email)).token;
}

describe('an invitation', () => {
  test.each(['group', 'project'])(
    'to a %s makes a new account a member, once, and is stored hashed',
    async (kind) => {
      const node = { group, project }[kind];
      const email = address();
      const token = await invited(manager, routeOf(node), email.toUpperCase(), {
        access_level: REPORTER,
        expires_at: day(30),
      });
      expect(await manager.get(`${routeOf(node)}/invitations`)).toAnswer(200, [
        { invite_email: email, access_level: REPORTER, created_by_name: 'manager' },
      ]);
      const stored = await canopy.sql(
        { service: 'namespace', cell: await canopy.cellOf(organization) },
        'select * from invitations',
      );
      expect(JSON.stringify(stored)).not.toContain(token.slice(-20));
      expect(await canopy.anonymous.get(`/-/invites/${token}`)).toAnswer(200, /<title>Canopy</);

      const { user_id } = await ok(acceptAsNew(token));
      expect(await owner.get(`${routeOf(node)}/members/${user_id}`)).toAnswer(200, {
        access_level: REPORTER,
        expires_at: day(30),
        created_by: { id: manager.id },
      });
      expect(await owner.get(`${org}/users/${user_id}`)).toAnswer(200, { access_level: 'default' });
      expect(await acceptAsNew(token)).toAnswer(404);
      expect(await manager.all(`${routeOf(node)}/invitations`)).toEqual([]);
    },
  );

  test('to the organization waits for an existing account, and for no other', async () => {
    const [person, other] = await canopy.people('person', 'other');
    const token = await invited(owner, org, person.email.toUpperCase(), { access_level: 'owner' });
    expect(await owner.get(`${org}/users/${person.id}`)).toAnswer(404);
    expect(await other.post('invitations/accept', { token })).toAnswer(403, /another address/);
    expect(await acceptAsNew(token)).toAnswer(409, /sign in/);
    expect(await person.post('invitations/accept', { token })).toAnswer(201, {
      source: { type: 'organization' },
    });
    expect(await person.get(org)).toAnswer(200, { access_level: 'owner' });
    expect(await manager.post(`${org}/invitations`, { email: address() })).toAnswer(403);
  });

  test("to a group adds a confirmed address at once, and answers for each entry in GitLab's way", async () => {
    const person = await canopy.person();
    const response = await owner.post(`groups/${group.id}/invitations`, {
      email: `${person.email},nonsense`,
      user_id: manager.id,
      access_level: MAINTAINER,
    });
    expect([response.status, response.body]).toEqual([
      201,
      { status: 'error', message: { nonsense: 'Invite email is invalid' } },
    ]);
    for (const [{ id }, access_level] of [
      [person, MAINTAINER],
      [manager, OWNER],
    ] as const)
      expect(await owner.get(`groups/${group.id}/members/${id}`)).toAnswer(200, { access_level });
    expect(
      await person.post(`projects/${project.id}/invitations`, {
        email: address(),
        access_level: OWNER,
      }),
    ).toAnswer(403);
  });

  test('dies when it is replaced, revoked or expired', async () => {
    const email = address();
    const first = await invited(owner, org, email, {});
    const second = await invited(owner, org, email.toUpperCase(), {});
    expect(await acceptAsNew(first)).toAnswer(404);
    expect(await owner.put(`${org}/invitations/${email}`, { access_level: 'owner' })).toAnswer(
      200,
      { access_level: 'owner' },
    );
    expect(await owner.delete(`${org}/invitations/${email.toUpperCase()}`)).toAnswer(204);
    expect(await acceptAsNew(second)).toAnswer(404);

    const third = await invited(owner, org, email, {});
    await canopy.sql(
      { service: 'namespace', cell: await canopy.cellOf(organization) },
      `update invitations set created_at = now() - interval '91 days' where email = $1`,
      [email],
    );
    expect(await acceptAsNew(third)).toAnswer(404);
    expect(await acceptAsNew('nonsense')).toAnswer(404);
  });

  test.each(['new accounts', 'one account'])(
    'accepted ten times at once by %s makes one membership',
    async (who) => {
      const email = address();
      const token = await invited(owner, routeOf(group), email);
      const person = who === 'one account' && (await canopy.person('person', { email }));
      const responses = await Promise.all(
        Array.from({ length: 10 }, () =>
          person ? person.post('invitations/accept', { token }) : acceptAsNew(token),
        ),
      );
      expect(statuses(responses).filter((status) => status !== 404 && status !== 409)).toEqual([
        201,
      ]);
      expect(await owner.all(`groups/${group.id}/members`)).toHaveLength(3);
      expect(await canopy.root.all(`users?search=${email}`)).toHaveLength(1);
    },
  );

  test.each([
    [
      'is demoted',
      () => ok(owner.put(`groups/${group.id}/members/${manager.id}`, { access_level: MAINTAINER })),
    ],
    ['is removed', () => ok(owner.delete(`groups/${group.id}/members/${manager.id}`))],
    [
      'was banned for a while',
      () =>
        ok(owner.post(`${org}/users/${manager.id}/ban`)).then(() =>
          ok(owner.post(`${org}/users/${manager.id}/unban`)),
        ),
    ],
  ])('is void once its sender %s, and leaves no account behind', async (_, change) => {
    const email = address();
    const token = await invited(manager, routeOf(group), email);
    await change();
    expect([403, 404]).toContain((await acceptAsNew(token)).status);
    expect(await canopy.root.all(`users?search=${email}`)).toEqual([]);
  });

  test('does not let someone back in who was removed after it was sent', async () => {
    const email = address();
    const token = await invited(owner, routeOf(group), email);
    const person = await canopy.person('person', { email });
    await addUser(owner, organization, person);
    await ok(owner.delete(`${org}/users/${person.id}`));
    expect(await person.post('invitations/accept', { token })).toAnswer(403, /removed/);

    const again = await invited(owner, org, email, {});
    expect(await person.post('invitations/accept', { token: again })).toAnswer(201);
  });

  test('is void once the invited person has been banned, even if that was lifted', async () => {
    const email = address();
    const token = await invited(owner, routeOf(group), email);
    const person = await canopy.person('person', { email });
    await addUser(owner, organization, person);
    for (const step of ['ban', 'unban']) {
      await ok(owner.post(`${org}/users/${person.id}/${step}`));
      expect(await person.post('invitations/accept', { token })).toAnswer(403, /banned/);
    }
  });
});

describe('a CSV of people', () => {
  const upload = (csv: string | Buffer, query = '') =>
    owner.with({ 'content-type': 'text/csv' }).post(`${org}/invitations/import${query}`, csv);

  test('gets a result for each row, the same in a dry run, which changes nothing', async () => {
    const [ann, ben] = [address(), address()];
    const csv = `email,role,group\n${ann},,\n${ben},Developer,${group.path}\n${ann.toUpperCase()},owner,\n${manager.email},,\nnonsense,,\n${address()},developer,elsewhere\n`;
    const { rows } = await ok(upload(csv, '?dry_run=true'));
    expect(rows.map(({ line, status }) => `${line} ${status}`)).toEqual([
      '2 invited',
      '3 invited',
      '4 skipped',
      '5 skipped',
      '6 error',
      '7 error',
    ]);
    expect(await owner.all(`${org}/invitations`)).toEqual([]);

    const form = new FormData();
    form.set('file', new Blob([csv]), 'people.csv');
    expect(await owner.post(`${org}/invitations/import`, form)).toAnswer(200, { rows });
    expect(await acceptAsNew((await mail.next(ben)).token)).toAnswer(201, {
      access_level: DEVELOPER,
      source: { id: group.id },
    });
  });

  test('may have 10,000 rows and no more', async () => {
    const file = (count: number) =>
      `email\n${Array.from({ length: count }, (_, at) => `person-${at}@example.com\n`).join('')}`;
    expect(
      (await ok(upload(file(10_000), '?dry_run=true'))).rows.filter(
        ({ status }) => status === 'invited',
      ),
    ).toHaveLength(10_000);
    expect(await upload(file(10_001))).toAnswer(413, /more than 10,000 rows/);
    expect(await upload('')).toAnswer(400, /empty/);
  });
});

describe('the restriction of outsiders', () => {
  test('keeps Members, and not Owners, from bringing in anyone who is not a User', async () => {
    const [outsider, user] = await canopy.people('outsider', 'user');
    await addUser(owner, organization, user);
    const sentBefore = await invited(manager, routeOf(group), address());
    await setting('members_can_add_outsiders', false);

    const at = `groups/${group.id}`;
    expect(
      await manager.post(`${at}/members`, { user_id: outsider.id, access_level: DEVELOPER }),
    ).toAnswer(403);
    for (const email of [outsider.email, address()])
      expect(await manager.post(`${at}/invitations`, { email, access_level: DEVELOPER })).toAnswer(
        201,
        { status: 'error' },
      );
    expect(await acceptAsNew(sentBefore)).toAnswer(403);
    await ok(outsider.post(`${at}/access_requests`));
    expect(await manager.put(`${at}/access_requests/${outsider.id}/approve`)).toAnswer(403);
    expect(ids(await owner.all(`${org}/users`))).toEqual(ids([owner, manager, user]));

    await addMember(manager, group, user, DEVELOPER);
    expect(await owner.put(`${at}/access_requests/${outsider.id}/approve`)).toAnswer(201);
  });

  test('to listed domains holds on every way in, and only a confirmed address counts', async () => {
    const [early, outsider] = await canopy.people('early', 'outsider');
    const unconfirmed = await canopy.person('unconfirmed', {
      email: address('acme.example'),
      skip_confirmation: false,
    });
    await ok(early.post(`groups/${group.id}/access_requests`));
    await setting('allowed_email_domains', ['Acme.example']);

    for (const { id } of [outsider, unconfirmed]) {
      expect(await owner.post(`${org}/users`, { user_id: id })).toAnswer(403, /Acme.example/);
      expect(
        await owner.post(`groups/${group.id}/members`, { user_id: id, access_level: DEVELOPER }),
      ).toAnswer(403);
    }
    expect(await owner.post(`${org}/invitations`, { email: address('not-acme.example') })).toAnswer(
      201,
      { status: 'error' },
    );
    expect(
      await owner.post(
        `${org}/invitations/import`,
        `${address('sub.acme.example')}\n${address('ACME.example')}`,
      ),
    ).toAnswer(200, { rows: [{ status: 'error' }, { status: 'invited' }] });
    expect(
      await owner.post(`${org}/enterprise_users`, {
        username: unique('e'),
        name: 'e',
        email: address(),
      }),
    ).toAnswer(403);
    expect(await outsider.post(`groups/${group.id}/access_requests`)).toAnswer(403);
    expect(await owner.put(`groups/${group.id}/access_requests/${early.id}/approve`)).toAnswer(403);

    await addMember(
      owner,
      group,
      await canopy.person('insider', { email: address('acme.example') }),
      DEVELOPER,
    );
    await addMember(owner, project, manager, OWNER);
  });
});
