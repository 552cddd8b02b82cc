import { Client, ok } from '../support/client';
import { addUser, createGroup, createOrganization } from '../support/fixtures';
import { PASSWORD, type Person } from '../support/installation';
import { outcomeOf } from '../support/relocations';
import { minutesFromNow } from '../support/saml-provider';
import { Directory } from '../support/scim';
import { enrol } from '../support/totp';
import { canopy, company, mail, withPassword, type Company } from './laboratory';

const TOKEN = { name: 'script', scopes: ['api'] };

async function tokenFrom(maker: Client, fields: object = {}) {
  return new Client(
    canopy.url,
    (await ok(maker.post('user/personal_access_tokens', { ...TOKEN, ...fields }))).token,
  );
}

async function linked(c: Company, person: Person) {
  const subject = { nameId: `id-of-${person.username}` };
  const { session, response } = await c.link(person, subject);
  await ok(response);
  return { subject, session };
}

export function providerSessions() {
  test("it reaches one organization, with no administrator's power, and so do its tokens", async () => {
    const c = await company();
    const administrator = await withPassword('admin', { admin: true });
    const elsewhere = await createOrganization(administrator);
    await addUser(c.owner, c.org, administrator);
    const session = await c.signIn((await linked(c, administrator)).subject);
    const ownBoundToken = await ok(
      administrator.post('user/personal_access_tokens', { ...TOKEN, organization_id: c.org.id }),
    );
    const rotated = await ok(session.post(`personal_access_tokens/${ownBoundToken.id}/rotate`));

    const token = await tokenFrom(session);
    for (const client of [
      session,
      token,
      await tokenFrom(token),
      new Client(canopy.url, rotated.token),
    ]) {
      expect(await client.get('organizations')).toAnswer(200, [{ id: c.org.id }]);
      expect(await client.get(`organizations/${elsewhere.id}`)).toAnswer(404);
      expect(await client.get(`groups/${c.group.id}`)).toAnswer(404);
      expect(await client.put(c.at, { name: 'Taken' })).toAnswer(403);
      expect(await client.get('application/settings')).toAnswer(403);
      expect(
        await client.post('user/personal_access_tokens', {
          ...TOKEN,
          organization_id: elsewhere.id,
        }),
      ).toAnswer(404);
      for (const [method, path] of [
        ['PUT', 'user/password'],
        ['PUT', 'user/email'],
        ['PUT', 'user'],
        ['DELETE', 'user'],
        ['POST', 'user/two_factor/totp'],
        ['POST', 'user/passkeys/options'],
        ['POST', 'user/emails'],
        ['GET', 'user/sessions'],
      ])
        expect(
          await client.send(method, path, method === 'GET' ? undefined : { password: PASSWORD }),
        ).toAnswer(403);
    }
    expect(await session.delete('session?everywhere=true')).toAnswer(403);
    expect(await session.delete('session')).toAnswer(204);
  });

  test('it ends when the provider says, and with its tokens when the connection is disabled', async () => {
    const c = await company();
    const soon = minutesFromNow(10);
    const before = (xml: string) =>
      xml.replace('AuthnInstant=', `SessionNotOnOrAfter="${soon}" $&`);
    const session = await (await c.attempt(c.employee('ada'), { before })).browser.api();
    const { id } = await ok(session.get('user'));
    expect(await canopy.root.with({ sudo: String(id) }).get('user/sessions')).toAnswer(200, [
      { expires_at: soon, organization_id: c.org.id },
    ]);
    const token = await tokenFrom(session);
    await ok(c.owner.put(`${c.at}/sso_connections/${c.connection.id}`, { enabled: false }));
    expect([(await session.get('user')).status, (await token.get('user')).status]).toEqual([
      401, 401,
    ]);
  });

  test('require_sso needs its Owner to have signed in, and then keeps out passwords and new tokens', async () => {
    const c = await company();
    const member = await withPassword('member');
    await addUser(c.owner, c.org, member);
    const elsewhere = await createOrganization(member);
    const password = await canopy.signIn(member.username);
    const older = await tokenFrom(password);
    const require = () => c.owner.put(`${c.at}/settings/require_sso`, { value: true });
    await c.signIn(c.employee('someone-else'));
    expect(await require()).toAnswer(400, /signed in through/);
    await linked(c, c.owner);
    expect(await require()).toAnswer(200);

    for (const client of [password, await tokenFrom(password), await tokenFrom(older)]) {
      for (const response of [
        await client.get(c.at),
        await client.in(c.org).get('projects'),
        await client.post('groups', { name: 'x', path: 'xx', organization_id: c.org.id }),
      ]) {
        expect(response).toAnswer(403, { organization_id: c.org.id });
        expect(response.headers.get('x-error-code')).toBe('sso_required');
      }
      expect(await client.get(`groups/${c.group.id}`)).toAnswer(404);
      expect(await client.get(`organizations/${elsewhere.id}`)).toAnswer(200);
    }
    expect(await older.get(c.at)).toAnswer(200);
    expect(await password.get(`${c.at}/sign_in_requirements`)).toAnswer(200, {
      sso_needed: true,
      connections: [{ sign_in_url: c.connection.sign_in_url }],
    });
    expect(await c.owner.delete(`${c.at}/sso_connections/${c.connection.id}`)).toAnswer(
      400,
      /last enabled/,
    );

    // A browser that signs in both ways reaches both organizations.
    const { session: both } = await linked(c, member);
    expect([
      (await both.get(c.at)).status,
      (await both.get(`organizations/${elsewhere.id}`)).status,
    ]).toEqual([200, 200]);
    const throughPass = await tokenFrom(both, { organization_id: c.org.id });
    expect(await throughPass.get(c.at)).toAnswer(200);
    expect(await password.get(c.at)).toAnswer(403);
    const { token } = await ok(older.post('personal_access_tokens/self/rotate'));
    expect(await new Client(canopy.url, token).get(c.at)).toAnswer(403);
    await ok(c.owner.delete(`${c.at}/sso_connections/${c.connection.id}/identities/${member.id}`));
    expect(await throughPass.get(c.at)).toAnswer(401);
    expect(await password.delete(`${c.at}/users/${member.id}`)).toAnswer(204);
  });

  test('while the provider is down an Owner gets in with their password, which is audited and mailed', async () => {
    const c = await company();
    const member = await withPassword('member');
    await addUser(c.owner, c.org, member);
    await linked(c, c.owner);
    await mail.next(c.owner.email);
    await ok(c.owner.put(`${c.at}/settings/require_sso`, { value: true }));
    const [owner, other] = [
      await canopy.signIn(c.owner.username),
      await canopy.signIn(c.owner.username),
    ];
    const bypass = (client: Client, password = PASSWORD) =>
      client.post(`${c.at}/sso_bypass`, { password, reason: 'Outage' });

    expect(await bypass(await canopy.signIn(member.username))).toAnswer(403);
    expect(await bypass(owner, 'not the password')).toAnswer(400);
    expect(await bypass(c.owner)).toAnswer(403, /Only a session/);
    expect(await bypass(owner)).toAnswer(201);
    expect([(await owner.get(c.at)).status, (await other.get(c.at)).status]).toEqual([200, 403]);
    expect(await (await tokenFrom(owner, { organization_id: c.org.id })).get(c.at)).toAnswer(403);
    expect(JSON.stringify(await c.audited('sso_bypass_started'))).toContain('Outage');
    expect((await mail.next(c.owner.email)).text).toContain('Outage');

    await canopy.sql(
      { service: 'identity' },
      'update session_passes set expires_at = now() where organization_id = $1',
      [c.org.id],
    );
    await ok(other.delete('session'));
    expect(await owner.get(c.at)).toAnswer(403);
  });

  test("it meets its organization's two-factor requirement, and cannot reset anyone's second factor", async () => {
    const c = await company();
    const managed = await withPassword('managed', { email: `managed@${c.domain}` });
    await enrol(managed);
    const session = await c.signIn((await linked(c, c.owner)).subject);
    await ok(session.put(`${c.at}/settings/two_factor_grace_period`, { value: 0 }));
    await ok(session.put(`${c.at}/settings/require_two_factor_authentication`, { value: true }));
    expect(await session.get(c.at)).toAnswer(200);
    const reset = `${c.at}/enterprise_users/${managed.id}/disable_two_factor`;
    expect(await session.patch(reset)).toAnswer(403, /identity provider/);
    expect(await c.owner.patch(reset)).toAnswer(204);
    expect(await c.owner.patch(reset)).toAnswer(400);
    expect(await managed.get('user')).toAnswer(200, { two_factor_enabled: false });
    await c.audited('enterprise_user_two_factor_reset');
  });

  test('connections, identities, links and SCIM state move with their organization, and stop with its deletion', async () => {
    const c = await company();
    const directory = await Directory.of(c.owner, c.org);
    const user = await directory.addUser(`ada@${c.domain}`);
    const team = await directory.addGroup('Team', user);
    const second = await createGroup(c.owner, c.org);
    await c.linkGroup('Team', 30);
    await c.linkGroup('Listed', 20, second);
    const session = await c.signIn(c.employee('ada', { groups: 'Listed' }));

    const cell = (await canopy.cellOf(c.org)) === 'cell-1' ? 'cell-2' : 'cell-1';
    const move = await ok(canopy.root.post(`admin/organizations/${c.org.id}/move`, { cell }));
    expect(await outcomeOf(canopy.root, move)).toMatchObject({ state: 'succeeded' });
    expect(await session.get(`groups/${second.id}`)).toAnswer(200);
    expect((await c.signIn(c.employee('ada'))).id).toBe(session.id);
    expect([await c.roleOf(session), await c.roleOf(session, second)]).toEqual([30, null]);
    await ok(directory.patch(`Groups/${team.id}`, { op: 'remove', path: 'members' }));
    expect(await c.roleOf(session)).toBe(null);

    await ok(c.owner.delete(c.at));
    expect(await directory.get('Users')).toAnswer(401);
    expect((await c.attempt(c.employee('ada'))).page).toAnswer(404);
  });
}
