import { generateKeyPairSync, sign } from 'node:crypto';
import { ok, type Json } from '../support/client';
import { canopy, company, newBrowser, type Company } from './laboratory';
import { serve } from './web-server';

const SECRET = 'the-client-secret-in-tests';
const [key, otherKey] = [1, 2].map(() => generateKeyPairSync('rsa', { modulusLength: 2048 }));

/** What the made-up provider answers next. A real one signs people in under `in-the-browser.ts`. */
interface Script {
  idToken?: object;
  userInfo?: object | null;
  discovery?: object;
  signer?: typeof key | null;
}

export function oidc() {
  let c: Company, server: Awaited<ReturnType<typeof serve>>, connection: Json;
  let script: Script = {};
  let nonce: string;

  function idToken() {
    const { signer = key } = script;
    const now = Math.floor(Date.now() / 1_000);
    const claims = {
      iss: server.url,
      aud: 'canopy',
      sub: 'ada',
      iat: now,
      exp: now + 300,
      nonce,
      email: `ada@${c.domain}`,
      ...script.idToken,
    };
    const text = [{ alg: signer ? 'RS256' : 'none' }, claims]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    return `${text}.${signer ? sign('sha256', Buffer.from(text), signer.privateKey).toString('base64url') : ''}`;
  }
  const answers: Record<string, () => object | null> = {
    '/.well-known/openid-configuration': () => ({
      issuer: server.url,
      ...Object.fromEntries(
        ['authorization', 'token', 'userinfo'].map((name) => [
          `${name}_endpoint`,
          `${server.url}/${name}`,
        ]),
      ),
      jwks_uri: `${server.url}/keys`,
      ...script.discovery,
    }),
    '/keys': () => ({ keys: [key.publicKey.export({ format: 'jwk' })] }),
    '/token': () => ({ access_token: 'access', token_type: 'Bearer', id_token: idToken() }),
    '/userinfo': () =>
      script.userInfo === null
        ? null
        : { sub: script.idToken?.['sub'] ?? 'ada', ...script.userInfo },
  };
  const connect = (fields: object = {}) =>
    c.owner.post(`${c.at}/sso_connections`, {
      name: 'OpenID',
      protocol: 'oidc',
      issuer: server.url,
      client_id: 'canopy',
      client_secret: SECRET,
      ...fields,
    });

  async function attempt(next: Script, through = connection, answer: object = { code: 'code' }) {
    script = next;
    const browser = newBrowser();
    const asked = new URL((await browser.get(through.sign_in_url)).location).searchParams;
    nonce = asked.get('nonce');
    const page = await browser.follow(
      `${through.callback_url}?${new URLSearchParams({ state: asked.get('state'), ...answer })}`,
    );
    return { browser, page, asked };
  }
  const accountAfter = async (next: Script) =>
    ok((await (await attempt(next)).browser.api()).get('user'));

  beforeAll(async () => {
    c = await company();
    server = await serve((request, response) => {
      const body = answers[request.url]?.();
      response
        .writeHead(body ? 200 : 500, { 'content-type': 'application/json' })
        .end(JSON.stringify(body ?? {}));
    });
    connection = await ok(connect());
  });
  beforeEach(() => void (script = {}));
  afterAll(() => server.close());

  test('the request uses PKCE, and asks for no scope that the provider does not offer', async () => {
    const { asked, browser } = await attempt({});
    expect(Object.fromEntries(asked)).toMatchObject({
      scope: 'openid email profile',
      code_challenge_method: 'S256',
      redirect_uri: connection.callback_url,
    });
    expect(browser.hasSession).toBe(true);
  });

  test.each<[string, Script]>([
    ["another key's signature", { signer: otherKey }],
    ['no signature', { signer: null }],
    ['another audience', { idToken: { aud: 'other' } }],
    ['another issuer', { idToken: { iss: 'https://other.example' } }],
    ['another nonce', { idToken: { nonce: 'other' } }],
    ['an expiry in the past', { idToken: { exp: 1 } }],
    ['a NUL in its subject', { idToken: { sub: 'a\0b' } }],
  ])('an ID token with %s gets a clear page, and no session', async (_name, flawed) => {
    const { browser, page } = await attempt(flawed);
    expect(page).toAnswer(403, /not valid/);
    expect(browser.hasSession).toBe(false);
  });

  test("the provider's own refusal is shown", async () => {
    const { page } = await attempt({}, connection, {
      error: 'access_denied',
      error_description: 'Not assigned',
    });
    expect(page).toAnswer(403, /access_denied, Not assigned/);
  });

  test('an address that the provider marks as unverified makes no account', async () => {
    const { page, browser } = await attempt({
      idToken: { sub: 'eve', email: `eve@${c.domain}`, email_verified: false },
    });
    expect([new URL(page.url).pathname, browser.hasSession]).toEqual(['/-/link_identity', false]);
  });

  test('groups come from the ID token and from userinfo, and an incomplete list takes nothing away', async () => {
    await c.linkGroup('Developers', 30);
    await c.linkGroup('Guests', 10);
    const roleAfter = async (next: Script) => c.roleOf(await accountAfter(next));
    expect(
      await roleAfter({ idToken: { groups: ['Guests'] }, userInfo: { groups: ['Developers'] } }),
    ).toBe(30);
    expect(await roleAfter({ userInfo: null })).toBe(30);
    expect(await roleAfter({ userInfo: { sub: 'another', groups: [] } })).toBe(30);
    expect(await roleAfter({ idToken: { _claim_names: { groups: 'src1' } } })).toBe(30);
    expect(await roleAfter({ idToken: { hasgroups: true } })).toBe(30);
    expect(await roleAfter({ idToken: { groups: 'Guests' }, userInfo: null })).toBe(10);
    expect(await roleAfter({})).toBe(null);
  });

  test('a URL at a private address that is not allowed is refused, also one that discovery names', async () => {
    const hidden = server.url.replace('127.0.0.1', '127.0.0.2');
    expect(await connect({ issuer: hidden })).toAnswer(400, /private, loopback or link-local/);
    const saml = { name: 'SAML', protocol: 'saml', idp_metadata_url: hidden };
    expect(await c.owner.post(`${c.at}/sso_connections`, saml)).toAnswer(
      400,
      /private, loopback or link-local/,
    );
    for (const endpoint of ['token_endpoint', 'jwks_uri']) {
      const { page } = await attempt(
        { discovery: { [endpoint]: `${hidden}/` } },
        await ok(connect()),
      );
      expect(page).toAnswer(403, /private, loopback or link-local/);
    }
  });

  test("an issuer that stands for every tenant, or that differs from its document's, is refused", async () => {
    expect(await connect({ issuer: 'https://login.microsoftonline.com/common/v2.0' })).toAnswer(
      400,
      /one tenant/,
    );
    script = { discovery: { issuer: 'https://other.example' } };
    expect(await connect()).toAnswer(400, /differs from the issuer/);
  });

  test('the client secret is in no answer, row, event or log, and cannot be sent to another issuer', async () => {
    const route = `${c.at}/sso_connections/${connection.id}`;
    expect(await c.owner.put(route, { issuer: `${server.url}/other` })).toAnswer(
      400,
      /client_secret/,
    );
    await ok(c.owner.put(route, { client_secret: SECRET }));
    const cell = await canopy.cellOf(c.org);
    const everything = [
      await ok(c.owner.get(route)),
      await c.audited('sso_connection_updated'),
      await canopy.sql({ service: 'organization', cell }, 'select * from sso_connections'),
      canopy.logs(),
    ];
    expect(JSON.stringify(everything)).toContain('client_secret_changed');
    expect(JSON.stringify(everything)).not.toContain(SECRET);
  });
}
