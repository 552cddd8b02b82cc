import { Client, ok, statuses, type Json } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  DEVELOPER,
  MAINTAINER,
} from '../support/fixtures';
import { PASSWORD } from '../support/installation';
import { Directory } from '../support/scim';
import { canopy, company, mail, withPassword, type Company } from './laboratory';

const ENTERPRISE = 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User';

export function scimUsers() {
  let c: Company, directory: Directory;
  beforeAll(async () => {
    c = await company();
    directory = await Directory.of(c.owner, c.org);
  });
  const accountsAt = (email: string): Promise<Json[]> =>
    ok(canopy.root.get(`users?search=${email}`));
  const found = async (filter: string) =>
    (await ok(directory.get('Users', { filter }))).Resources.map(({ id }) => id);

  test("discovery answers, and only to the organization's own live token", async () => {
    const config = await directory.get('ServiceProviderConfig');
    expect(config).toAnswer(200, { patch: { supported: true }, filter: { supported: true } });
    expect(config.headers.get('content-type')).toBe('application/scim+json');
    expect(await directory.get('ResourceTypes')).toAnswer(200, { totalResults: 2 });
    expect(await directory.get(`Schemas/${ENTERPRISE}`)).toAnswer(200, { id: ENTERPRISE });

    const other = await Directory.of(c.owner, await createOrganization(c.owner));
    const missing = await new Directory(
      directory.url.replace(/\d+$/, '987654321'),
      directory.token,
    ).get('Users');
    for (const token of [other.token, c.owner.token]) {
      const refused = await new Directory(directory.url, token).get('Users');
      expect([refused.status, refused.body]).toEqual([401, missing.body]);
    }
    expect(await new Client(canopy.url, directory.token).get('user')).toAnswer(401);

    const spare = await ok(c.owner.post(`${c.at}/scim_tokens`, { name: 'Spare' }));
    await ok(c.owner.delete(`${c.at}/scim_tokens/${spare.id}`));
    expect(await new Directory(spare.url, spare.token).get('Users')).toAnswer(401, {
      status: '401',
    });
    expect((await c.failures())[0]).toMatchObject({
      kind: 'scim',
      cause: 'The SCIM token "Spare" was revoked',
    });
  });

  test("Okta's dialect creates, replaces and deactivates, and its password is dropped", async () => {
    const userName = `Ada@${c.domain}`;
    expect(
      await directory.get('Users', {
        filter: `userName eq "${userName}"`,
        startIndex: '1',
        count: '100',
      }),
    ).toAnswer(200, { totalResults: 0, Resources: [] });
    const sent = {
      userName,
      name: { givenName: 'Ada', familyName: 'King' },
      emails: [{ primary: true, value: userName, type: 'work' }],
      externalId: '00u1',
      groups: [],
      active: true,
    };
    const created = await directory.send('POST', 'Users', { ...sent, password: PASSWORD });
    expect(created).toAnswer(201, {
      userName,
      externalId: '00u1',
      meta: { location: created.headers.get('location') },
    });
    expect(created.body).not.toHaveProperty('password');
    expect(
      await canopy.anonymous.post('session', { login: userName, password: PASSWORD }),
    ).toAnswer(401);
    expect(
      await directory.send('POST', 'Users', { ...sent, userName: userName.toLowerCase() }),
    ).toAnswer(409, { scimType: 'uniqueness' });

    const path = `Users/${created.body.id}`;
    const [account] = await accountsAt(userName);
    const replaced = {
      ...created.body,
      id: 'ignored',
      title: 'Countess',
      emails: [{ value: 'owner-reads-this@example.com', primary: true }],
    };
    expect(await directory.send('PUT', path, replaced)).toAnswer(200, {
      id: created.body.id,
      title: 'Countess',
    });
    expect(await c.owner.get(`${c.at}/users/${account.id}/profile`)).toAnswer(200, {
      job_title: 'Countess',
      work_email: 'owner-reads-this@example.com',
    });
    expect(await canopy.root.get(`users/${account.id}`)).toAnswer(200, {
      email: userName,
      unconfirmed_email: null,
    });
    expect(await directory.setActive(created.body, false)).toAnswer(200, { active: false });
    expect(await c.owner.get(`${c.at}/users/${account.id}`)).toAnswer(404);
    expect(await found(`userName eq "${userName}"`)).toEqual([created.body.id]);
  });

  test("both of Entra's dialects patch what they mean", async () => {
    const email = `bo@${c.domain}`;
    const { id } = await directory.addUser('bo@tenant.onmicrosoft.example', {
      externalId: '7',
      roles: [],
      meta: {},
      emails: [{ type: 'other', value: email }],
    });
    expect(
      await directory.patch(
        `Users/${id}`,
        { op: 'Add', path: 'emails[type eq "work"].value', value: email },
        { op: 'Replace', path: 'name.familyName', value: 'Berg' },
        { op: 'Add', path: `${ENTERPRISE}:manager`, value: 'id-of-manager' },
        { op: 'replace', value: { 'name.givenName': 'Bo', [`${ENTERPRISE}:department`]: 'Sales' } },
      ),
    ).toAnswer(200, {
      schemas: [expect.any(String), ENTERPRISE],
      name: { givenName: 'Bo', familyName: 'Berg' },
      emails: [{ type: 'other' }, { type: 'work', value: email }],
      [ENTERPRISE]: { manager: 'id-of-manager', department: 'Sales' },
    });
    for (const filter of [
      `emails[type eq "work"].value eq "${email.toUpperCase()}"`,
      'externalId eq "7"',
      'NAME.familyName sw "be" and not (active eq false)',
      `emails co "bo@"`,
    ])
      expect({ filter, ids: await found(filter) }).toEqual({ filter, ids: [id] });
    expect(
      await directory.patch(`Users/${id}`, { op: 'Replace', path: 'Active', value: 'False' }),
    ).toAnswer(200, { active: false });
    expect(
      await directory.patch(`Users/${id}`, { op: 'Replace', path: 'active', value: 'True' }),
    ).toAnswer(200, { active: true });

    expect(await directory.send('DELETE', `Users/${id}`)).toAnswer(204);
    expect(await directory.get(`Users/${id}`)).toAnswer(404, { status: '404' });
    await directory.addUser('bo@tenant.onmicrosoft.example', { emails: [{ value: email }] });
    const accounts = await accountsAt(email);
    expect(accounts).toHaveLength(1);
    expect(await c.owner.get(`${c.at}/users/${accounts[0].id}`)).toAnswer(200);
  });

  test('a bad request says why, is logged, and changes nothing', async () => {
    const user = await directory.addUser(`cy@${c.domain}`);
    const path = `Users/${user.id}`;
    const title = { op: 'add', path: 'title', value: 'Changed' };
    expect(
      await directory.patch(path, title, { op: 'replace', path: 'active', value: 'maybe' }),
    ).toAnswer(400, { scimType: 'invalidValue' });
    expect(
      await directory.patch(path, title, { op: 'add', path: '__proto__.admin', value: true }),
    ).toAnswer(400, { scimType: 'invalidPath' });
    expect(await directory.patch(path, title, { op: 'remove' })).toAnswer(400, {
      scimType: 'noTarget',
    });
    expect(await directory.send('PATCH', path, '{"Operations":')).toAnswer(400, {
      scimType: 'invalidSyntax',
    });
    expect((await ok(directory.get(path))).title).toBeUndefined();
    for (const filter of [
      'nickName eq "x"',
      'userName eq',
      'userName eq "\\u0000"',
      `${'('.repeat(20)}id pr${')'.repeat(20)}`,
      'meta.created gt "soon"',
    ])
      expect(await directory.get('Users', { filter })).toAnswer(400, { scimType: 'invalidFilter' });
    expect(await directory.send('POST', 'Users', { userName: 'no-mailbox' })).toAnswer(
      400,
      /email address/,
    );
    expect((await c.failures())[0]).toMatchObject({ source: 'POST /Users', subject: 'no-mailbox' });
  });

  test('pages are stable, and attributes can be chosen', async () => {
    const all = (await ok(directory.get('Users'))).Resources.map(({ id }) => id);
    expect(await directory.get('Users', { startIndex: '2', count: '1' })).toAnswer(200, {
      totalResults: all.length,
      startIndex: 2,
      itemsPerPage: 1,
      Resources: [{ id: all[1] }],
    });
    expect(await directory.get('Users', { startIndex: '0', count: '0' })).toAnswer(200, {
      totalResults: all.length,
      startIndex: 1,
      Resources: [],
    });
    expect(await ok(directory.get(`Users/${all[0]}`, { attributes: 'name.givenName' }))).toEqual({
      schemas: [expect.any(String)],
      id: all[0],
      name: { givenName: 'Ada' },
    });
  });

  test('deactivation ends access, sessions and tokens here alone, and reactivation restores what the directory gives', async () => {
    const di = await withPassword('di', { email: `di@${c.domain}` });
    const elsewhere = await createOrganization(di);
    const user = await directory.addUser(di.email, { externalId: 'id-of-di' });
    await c.linkGroup('Team', DEVELOPER);
    await directory.addGroup('Team', user);
    const byHand = await createGroup(c.owner, c.org);
    await addMember(c.owner, byHand, di, MAINTAINER);
    const onlyHers = await createGroup(di, c.org);
    const session = await c.signIn({ nameId: 'id-of-di' });
    const bound = new Client(
      canopy.url,
      (
        await ok(
          di.post('user/personal_access_tokens', {
            name: 'bound',
            scopes: ['api'],
            organization_id: c.org.id,
          }),
        )
      ).token,
    );
    await Promise.all([ok(session.get('user')), ok(bound.get('user'))]);

    await ok(directory.setActive(user, false));
    const answers = [
      session.get('user'),
      bound.get('user'),
      di.get(c.at),
      di.get(`groups/${onlyHers.id}`),
      di.get(`organizations/${elsewhere.id}`),
    ];
    expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([
      401, 401, 404, 404, 200,
    ]);
    expect((await c.attempt({ nameId: 'id-of-di' })).page).toAnswer(403, /deactivated/);

    await ok(directory.setActive(user, true));
    expect([
      await c.roleOf(di),
      await c.roleOf(di, byHand),
      (await bound.get('user')).status,
    ]).toEqual([DEVELOPER, null, 401]);
    expect((await c.signIn({ nameId: 'id-of-di' })).id).toBe(di.id);
    await c.audited('scim_user_reactivated');
  });

  test('the last Owner stays, also when two are deactivated at once', async () => {
    const own = await company();
    const ownDirectory = await Directory.of(own.owner, own.org);
    const first = await ownDirectory.addUser(own.owner.email);
    expect(await ownDirectory.setActive(first, false)).toAnswer(400, /at least one Owner/);
    expect(await ownDirectory.send('DELETE', `Users/${first.id}`)).toAnswer(400);
    expect(await ownDirectory.get(`Users/${first.id}`)).toAnswer(200, { active: true });
    const deputy = await canopy.person('deputy');
    await addUser(own.owner, own.org, deputy, 'owner');
    const both = [first, await ownDirectory.addUser(deputy.email)];
    expect(
      statuses(await Promise.all(both.map((user) => ownDirectory.setActive(user, false)))),
    ).toEqual([200, 400]);
  });

  test("an outsider's address gets a separate, unconfirmed account, and the outsider is untouched", async () => {
    const outsider = await canopy.person('outsider');
    const user = await directory.addUser(outsider.email, { externalId: String(outsider.id) });
    expect(await outsider.get(c.at)).toAnswer(404);
    expect((await mail.next(outsider.email)).text).toContain(c.org.path);
    const session = await c.signIn({ nameId: String(outsider.id) });
    expect(session.id).not.toBe(outsider.id);
    expect(await session.get('user')).toAnswer(200, { confirmed_at: null });
    await ok(directory.setActive(user, false));
    expect(await outsider.get('user')).toAnswer(200, { state: 'active' });
  });

  test("SCIM gives no way to sign in as a User whom the organization does not manage, and undoes no Owner's removal", async () => {
    const contractor = await canopy.person('contractor');
    await addUser(c.owner, c.org, contractor);
    const user = await directory.addUser(contractor.email, { externalId: 'id-of-contractor' });
    expect((await c.attempt({ nameId: 'id-of-contractor' })).browser.hasSession).toBe(false);

    await ok(c.owner.delete(`${c.at}/users/${contractor.id}`));
    await ok(directory.setActive(user, true));
    await ok(directory.setActive(user, false));
    expect(await directory.setActive(user, true)).toAnswer(400, /An Owner removed/);
    expect(await contractor.get(c.at)).toAnswer(404);
  });

  test('the same person, sent several times at once, gets one user and one account', async () => {
    const userName = `ed@${c.domain}`;
    const posts = [1, 2, 3, 4].map((at) =>
      directory.send('POST', 'Users', {
        userName: at > 2 ? `ed${at}` : userName,
        emails: [{ value: userName }],
      }),
    );
    expect(statuses(await Promise.all(posts))).toEqual([201, 409, 409, 409]);
    expect(await accountsAt(userName)).toHaveLength(1);
  });

  test('a user who arrives inactive is no User, and one whose account is deleted is gone', async () => {
    const user = await directory.addUser(`flo@${c.domain}`, { active: false });
    const [account] = await accountsAt(user.userName);
    expect(await c.owner.get(`${c.at}/users/${account.id}`)).toAnswer(404);
    await ok(c.owner.delete(`${c.at}/enterprise_users/${account.id}`));
    expect(await directory.get(`Users/${user.id}`)).toAnswer(404);
  });

  test('a new membership does not undo a deactivation, but an Owner can', async () => {
    const user = await directory.addUser(`undone@${c.domain}`);
    const [account] = await accountsAt(user.userName);
    await ok(directory.setActive(user, false));
    const add = () =>
      c.owner.post(`groups/${c.group.id}/members`, {
        user_id: account.id,
        access_level: DEVELOPER,
      });
    expect((await add()).body.message).toMatch(/directory has deactivated/);
    expect(await c.roleOf(account)).toBeNull();
    await addUser(c.owner, c.org, account);
    expect(await add()).toAnswer(201);
  });

  test("a former User's account is not taken for a newcomer with the same email address", async () => {
    const former = await withPassword('former');
    await addUser(c.owner, c.org, former);
    const email = `reused@${c.domain}`;
    await ok(former.post('user/emails', { email, password: PASSWORD }));
    const { token } = await mail.next(email);
    await ok(former.post('auth/confirm', { token, password: PASSWORD }));
    await ok(directory.send('DELETE', `Users/${(await directory.addUser(email)).id}`));
    const refusal = await directory.send('POST', 'Users', { userName: email });
    expect(refusal.body.detail).toMatch(/does not manage/);
    expect(await former.get(c.at)).toAnswer(404);
  });
}
