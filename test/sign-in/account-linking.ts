import { ok } from '../support/client';
import { addUser } from '../support/fixtures';
import { PASSWORD, unique } from '../support/installation';
import { Directory } from '../support/scim';
import {
  canopy,
  company,
  mail,
  newBrowser,
  verifyDomain,
  withPassword,
  type Company,
} from './laboratory';

export function accountLinking() {
  let c: Company;
  beforeAll(async () => void (c = await company()));
  const asserting = (email: string) => ({ nameId: unique('id'), attributes: { email } });
  async function expectOnlyAnOffer(email: string, company = c) {
    const { browser, page } = await company.attempt(asserting(email));
    expect([new URL(page.url).pathname, browser.hasSession]).toEqual(['/-/link_identity', false]);
  }

  test('an email address at a verified domain leads to the connections that speak for it', async () => {
    const second = `${unique('second')}.example`;
    await verifyDomain(c.owner, c.org, second);
    const fields = {
      name: 'Second',
      protocol: 'saml',
      idp_metadata: c.provider.metadata(),
      domains: [second],
    };
    const connection = await ok(c.owner.post(`${c.at}/sso_connections`, fields));
    const namesFor = async (email: string) =>
      (await ok(canopy.anonymous.post('auth/sso_options', { email }))).map(({ name }) => name);
    expect(await namesFor(`Nobody@${c.domain.toUpperCase()}`)).toEqual(['Provider']);
    expect(await namesFor(`nobody@${second}`)).toEqual(['Provider', 'Second']);
    expect(await namesFor('nobody@example.com')).toEqual([]);
    const page = await c.provider.signIn(newBrowser(), connection, c.employee('zed'));
    expect(page.url).toContain('/-/link_identity');

    const { userName } = await (await Directory.of(c.owner, c.org)).addUser(`boss@${c.domain}`);
    const byScimName = await c.provider.signIn(newBrowser(), connection, { nameId: userName });
    expect(byScimName.url).toContain('/-/link_identity');
  });

  test('an account that the organization manages is linked without asking, to one subject only', async () => {
    const managed = await canopy.person('managed', { email: `managed@${c.domain}` });
    expect((await c.signIn(c.employee('managed'))).id).toBe(managed.id);
    expect((await c.attempt(asserting(managed.email))).page).toAnswer(
      403,
      /linked to another person/,
    );
  });

  test("an outsider's, a plain User's or an administrator's address signs in as nobody", async () => {
    const [outsider, user] = await canopy.people('outsider', 'user');
    await addUser(c.owner, c.org, user);
    const administrator = await canopy.person('admin', { email: `admin@${c.domain}`, admin: true });
    for (const { email } of [outsider, user, administrator, { email: 'nobody@example.com' }])
      await expectOnlyAnOffer(email);
    expect(await canopy.root.get('users?search=nobody@example.com')).toAnswer(200, /^\[\]$/);
  });

  test('an account that another organization planted under the address is not the one that signs in', async () => {
    const other = await company();
    const fields = { username: unique('planted'), name: 'Planted', email: `planted@${c.domain}` };
    const planted = await ok(other.owner.post(`${other.at}/enterprise_users`, fields));
    expect((await c.signIn(c.employee('planted'))).id).not.toBe(planted.id);
  });

  test('a holder links their account with their password, is told, and can unlink it', async () => {
    const holder = await withPassword('holder');
    await addUser(c.owner, c.org, holder);
    const subject = asserting(holder.email);
    const { browser, page } = await c.attempt(
      subject,
      {},
      await newBrowser().signIn(holder.username, PASSWORD),
    );
    const [session, offer] = [
      await browser.api(),
      Object.fromEntries(new URL(page.url).searchParams),
    ];
    expect(
      await session.post('user/sso_identities', { ...offer, password: 'not the password' }),
    ).toAnswer(400);
    // A link that someone else's browser began must not be agreed to here.
    const elsewhere = await canopy.signIn(holder.username);
    expect(await elsewhere.post('user/sso_identities', { ...offer, password: PASSWORD })).toAnswer(
      404,
      /another browser/,
    );
    expect(await session.post('user/sso_identities', { ...offer, password: PASSWORD })).toAnswer(
      201,
    );
    expect((await mail.next(holder.email)).subject).toBe('An identity was linked to your account');

    const fromProvider = await c.signIn(subject);
    expect(fromProvider.id).toBe(holder.id);
    expect(await holder.get('user/sso_identities')).toAnswer(200, [
      { organization_id: c.org.id, extern_uid: subject.nameId },
    ]);
    expect(await fromProvider.delete(`user/sso_identities/${c.connection.id}`)).toAnswer(403);
    expect(await holder.delete(`user/sso_identities/${c.connection.id}`)).toAnswer(204);
    expect(await fromProvider.get('user')).toAnswer(401);
    expect(await session.get('user')).toAnswer(200);
    expect((await c.attempt(subject)).browser.hasSession).toBe(false);
  });

  test('agreeing admits a newcomer only if the provider proves an address at a verified domain', async () => {
    const [stranger, colleague] = [
      await withPassword('stranger'),
      await withPassword('colleague', { admin: true, email: `colleague@${c.domain}` }),
    ];
    expect((await c.link(stranger, asserting(stranger.email))).response).toAnswer(
      403,
      /invitation/,
    );
    expect(await stranger.get(c.at)).toAnswer(404);
    expect((await c.link(colleague, asserting(colleague.email))).response).toAnswer(201);
    expect(await c.owner.get(`${c.at}/users/${colleague.id}`)).toAnswer(200);
  });

  test('a sign-in readmits nobody whom an Owner removed or banned, and leaving ends a link', async () => {
    const people = [
      await withPassword('removed'),
      await withPassword('banned'),
      await withPassword('leaver'),
    ];
    const subjects = ['removed', 'banned', 'leaver'].map((name) => c.employee(name));
    for (const [at, person] of people.entries()) {
      await addUser(c.owner, c.org, person);
      await ok((await c.link(person, { ...subjects[at], attributes: {} })).response);
    }
    await ok(c.owner.delete(`${c.at}/users/${people[0].id}`));
    await ok(c.owner.post(`${c.at}/users/${people[1].id}/ban`));
    await ok(people[2].delete(`${c.at}/users/${people[2].id}`));
    expect((await c.attempt(subjects[0])).page).toAnswer(403, /An Owner removed/);
    expect((await c.attempt(subjects[1])).page).toAnswer(403, /banned/);
    expect((await c.signIn(subjects[2])).id).not.toBe(people[2].id);
    expect(await people[0].get(c.at)).toAnswer(404);
  });

  test('without create_accounts, or outside allowed_email_domains, a newcomer gets no account', async () => {
    const closed = await company({ create_accounts: false });
    await expectOnlyAnOffer(`new@${closed.domain}`, closed);
    await ok(
      closed.owner.put(`${closed.at}/sso_connections/${closed.connection.id}`, {
        create_accounts: true,
      }),
    );
    await ok(
      closed.owner.put(`${closed.at}/settings/allowed_email_domains`, { value: ['other.example'] }),
    );
    expect((await closed.attempt(closed.employee('new'))).page).toAnswer(403, /admits only/);
    expect(await canopy.root.get(`users?search=new@${closed.domain}`)).toAnswer(200, /^\[\]$/);
  });
}
