import { ok, statuses } from '../support/client';
import { minutesFromNow, SamlProvider, type Flaws } from '../support/saml-provider';
import { canopy, company, externalUrl, keys, newBrowser, type Company } from './laboratory';
import { serve } from './web-server';

const edit = (from: string | RegExp, to: string) => (xml: string) => xml.replace(from, to);
const assertionIn = (xml: string) => /<saml:Assertion .*<\/saml:Assertion>/s.exec(xml)[0];
const forgedCopyOf = (xml: string) =>
  assertionIn(xml)
    .replace(/<Signature.*<\/Signature>/s, '')
    .replace('id-of-', 'another-')
    .replace(' ID="_', ' ID="_x');

/** Each flaw, with the words that must explain it. */
const FLAWS: Record<string, [() => Flaws, RegExp]> = {
  'no signature': [() => ({ signs: 'nothing' }), /not signed/],
  "another key's signature": [() => ({ key: keys[1] }), /not signed/],
  'a subject that was changed after signing': [
    () => ({ after: edit('id-of-', 'another-') }),
    /not signed/,
  ],
  'a second assertion beside the signed one': [
    () => ({
      after: (xml) => xml.replace('<saml:Assertion ', `${forgedCopyOf(xml)}<saml:Assertion `),
    }),
    /exactly one assertion/,
  ],
  'the signed assertion hidden inside a forged one': [
    () => ({
      after: (xml) =>
        xml.replace(
          assertionIn(xml),
          forgedCopyOf(xml).replace(
            '</saml:Subject>',
            `$&<saml:Advice>${assertionIn(xml)}</saml:Advice>`,
          ),
        ),
    }),
    /exactly one assertion/,
  ],
  'another audience': [
    () => ({ before: edit(/(<saml:Audience>)[^<]+/, '$1https://other.example') }),
    /audience/,
  ],
  'no audience': [
    () => ({ before: edit(/<saml:Conditions.*<\/saml:Conditions>/, '') }),
    /not valid/,
  ],
  'another recipient': [
    () => ({ before: edit(/Recipient="[^"]+"/, 'Recipient="https://other.example"') }),
    /recipient/,
  ],
  'another destination': [
    () => ({ before: edit(/Destination="[^"]+"/, 'Destination="https://other.example"') }),
    /addressed to/,
  ],
  'another issuer': [
    () => ({ before: edit(/https:\/\/idp.example\/[\w-]+/g, 'https://other.example') }),
    /comes from/,
  ],
  'an assertion for another request': [
    () => ({ before: edit(/(Data [^>]*InResponseTo=")/, '$1x') }),
    /does not answer/,
  ],
  'an assertion that has expired': [
    () => ({ before: edit(/NotOnOrAfter="[^"]+"/, `NotOnOrAfter="${minutesFromNow(-4)}"`) }),
    /expired/,
  ],
  'an assertion from the future': [
    () => ({ before: edit(/NotBefore="[^"]+"/, `NotBefore="${minutesFromNow(4)}"`) }),
    /not yet valid/,
  ],
  'a transient NameID': [() => ({ before: edit(':persistent', ':transient') }), /transient/],
  'no NameID': [() => ({ before: edit(/<saml:NameID.*NameID>/, '') }), /no NameID/],
  "the provider's refusal": [
    () => ({ before: edit(':Success', ':Responder') }),
    /provider refused/,
  ],
  'an entity declaration': [
    () => ({ after: (xml) => `<!DOCTYPE r [<!ENTITY e "x">]>${xml}` }),
    /DOCTYPE/,
  ],
  'a truncated document': [() => ({ after: (xml) => xml.slice(0, 900) }), /not valid XML/],
  'deep nesting': [
    () => ({ after: edit('<samlp:Status>', `${'<a>'.repeat(40)}${'</a>'.repeat(40)}$&`) }),
    /nested/,
  ],
  'very many elements': [
    () => ({ after: edit('<samlp:Status>', `${'<a/>'.repeat(7_000)}$&`) }),
    /elements/,
  ],
};

export function saml() {
  let c: Company;
  beforeAll(async () => void (c = await company()));

  test('a newcomer at a verified domain gets a managed account, and the same one next time', async () => {
    const ada = c.employee('ada', { firstName: 'Ada', lastName: 'Ødegård' });
    const { page } = await c.attempt(ada);
    expect(page.url).toBe(`${externalUrl()}/-/organizations/${c.org.path}`);
    const session = await c.signIn({ ...ada, attributes: { email: `renamed@${c.domain}` } });
    expect(await session.get('user')).toAnswer(200, {
      name: 'Ada Ødegård',
      email: `ada@${c.domain}`,
      confirmed_at: expect.any(String),
      enterprise_organization_id: c.org.id,
    });
    expect(await session.get(c.at)).toAnswer(200, { access_level: 'default' });
    expect(await c.audited('sso_identity_linked')).toHaveLength(1);
  });

  test('a signature on the response alone suffices, and clocks may differ by two minutes', async () => {
    const early = edit(/NotBefore="[^"]+"/, `NotBefore="${minutesFromNow(2)}"`);
    expect(
      (await c.attempt(c.employee('bo'), { signs: 'Response', before: early })).browser.hasSession,
    ).toBe(true);
  });

  test('a comment inside a NameID does not shorten it', async () => {
    const victim = await c.signIn(c.employee('cy'));
    const { browser } = await c.attempt(c.employee('cyril'), {
      after: edit('id-of-cy', '$&<!---->'),
    });
    expect((await ok((await browser.api()).get('user'))).id).not.toBe(victim.id);
  });

  test.each(Object.entries(FLAWS))(
    '%s gets a clear page and a logged failure, and no session',
    async (_name, [flaws, words]) => {
      const { browser, page } = await c.attempt(c.employee('mallory'), flaws());
      expect(page).toAnswer(403, words);
      expect(page.headers.get('content-type')).toMatch(/^text\/html/);
      expect(browser.hasSession).toBe(false);
      expect((await c.failures())[0]).toMatchObject({
        kind: 'sign_in',
        cause: expect.stringMatching(words),
      });
    },
  );

  test('each of those failures is in the audit log, and none made an account', async () => {
    const count = Object.keys(FLAWS).length;
    expect(await c.audited('sso_sign_in_refused', count)).toHaveLength(count);
    expect(await canopy.root.get(`users?search=mallory@${c.domain}`)).toAnswer(200, /^\[\]$/);
  });

  test("a provider's words stay text on the page", async () => {
    const message =
      '<samlp:StatusMessage>&lt;script&gt;alert(1)&lt;/script&gt;</samlp:StatusMessage></samlp:Status>';
    const before = (xml: string) =>
      xml.replace(':Success', ':Responder').replace('</samlp:Status>', message);
    const { page } = await c.attempt(c.employee('di'), { before });
    expect(page.body).toContain('alert(1)');
    expect(page.body).not.toContain('<script>');
  });

  test('a response works once, also when it is posted several times at once', async () => {
    const browser = newBrowser();
    const form = c.provider.answer(
      c.connection,
      (await browser.get(c.connection.sign_in_url)).location,
      c.employee('ed'),
    );
    const posts = await Promise.all(
      [1, 2, 3, 4].map(() => browser.postAcrossSites(c.connection.callback_url, form)),
    );
    expect(statuses(posts)).toEqual([303, 403, 403, 403]);
    const { location } = posts.find(({ status }) => status === 303);
    expect(statuses(await Promise.all([1, 2, 3].map(() => browser.get(location))))).toEqual([
      303, 403, 403,
    ]);
  });

  test('a sign-in that one browser began and another answered signs in neither', async () => {
    const [attacker, victim] = [newBrowser(), newBrowser()];
    const form = c.provider.answer(
      c.connection,
      (await attacker.get(c.connection.sign_in_url)).location,
      c.employee('flo'),
    );
    expect(
      await victim.follow(await victim.postAcrossSites(c.connection.callback_url, form)),
    ).toAnswer(403, /another browser/);
    const finish = c.connection.callback_url.replace(
      'callback',
      `finish?ticket=${form.RelayState}`,
    );
    expect(await attacker.get(finish)).toAnswer(403);
    expect([attacker.hasSession, victim.hasSession]).toEqual([false, false]);
  });

  test('a response that the provider sent of its own accord begins a fresh sign-in', async () => {
    const browser = newBrowser();
    const posted = await browser.postAcrossSites(
      c.connection.callback_url,
      c.provider.answer(c.connection, null, c.employee('gus')),
    );
    expect([posted.location, browser.hasSession]).toEqual([c.connection.sign_in_url, false]);
  });

  test('a response for one connection is refused by another with the same provider', async () => {
    const fields = { name: 'Second', protocol: 'saml', idp_metadata: c.provider.metadata() };
    const second = await ok(c.owner.post(`${c.at}/sso_connections`, fields));
    const browser = newBrowser();
    const form = c.provider.answer(
      c.connection,
      (await browser.get(second.sign_in_url)).location,
      c.employee('hal'),
    );
    expect(await browser.postAcrossSites(second.callback_url, form)).toAnswer(403);
    await ok(c.owner.delete(`${c.at}/sso_connections/${second.id}`));
  });

  test.each([
    ['/-/account?tab=1', '/-/account?tab=1'],
    ['//other.example', null],
    ['/\\other.example', null],
    ['https://other.example', null],
  ])('next=%s leads to %s', async (next, expected) => {
    const start = `${c.connection.sign_in_url}?${new URLSearchParams({ next })}`;
    const page = await c.provider.signIn(newBrowser(), c.connection, c.employee('ada'), {}, start);
    expect(page.url).toBe(externalUrl() + (expected ?? `/-/organizations/${c.org.path}`));
  });

  test('certificates roll over: several are trusted, and a metadata URL brings new ones', async () => {
    const provider = new SamlProvider(keys[0]);
    let published = `\ufeff${provider.metadata()}`;
    const server = await serve((request, response) =>
      request.url === '/moved'
        ? response.writeHead(302, { location: '/metadata' }).end()
        : response.end(published),
    );
    const fields = { name: 'Rolling', protocol: 'saml', idp_metadata_url: `${server.url}/moved` };
    const connection = await ok(c.owner.post(`${c.at}/sso_connections`, fields));
    const statusWith = async (key: number) =>
      (await provider.signIn(newBrowser(), connection, c.employee('ivy'), { key: keys[key] }))
        .status;
    try {
      published = provider.metadata([keys[1]]);
      expect([await statusWith(1), await statusWith(0)]).toEqual([200, 403]);
    } finally {
      server.close();
    }
    const both = await c.owner.put(`${c.at}/sso_connections/${connection.id}`, {
      idp_metadata: provider.metadata(keys),
    });
    expect(both).toAnswer(200, { idp_metadata_url: null, idp_certificates: [{}, {}] });
    expect([await statusWith(0), await statusWith(1)]).toEqual([200, 200]);

    const another = { idp_metadata: new SamlProvider(keys[0]).metadata() };
    expect(await c.owner.put(`${c.at}/sso_connections/${connection.id}`, another)).toAnswer(
      400,
      /new connection/,
    );
  });

  test('a disabled connection gives its URLs before it has a provider, and serves only tests', async () => {
    const route = `${c.at}/sso_connections`;
    expect(await c.owner.post(route, { name: 'Draft', protocol: 'saml' })).toAnswer(
      400,
      /idp_metadata/,
    );
    const draft = await ok(
      c.owner.post(route, { name: 'Draft', protocol: 'saml', enabled: false }),
    );
    expect((await newBrowser().get(draft.sp_metadata_url)).body).toContain(
      `Location="${draft.callback_url}"`,
    );
    await ok(c.owner.put(`${route}/${draft.id}`, { idp_metadata: c.provider.metadata() }));
    expect(await newBrowser().get(draft.sign_in_url)).toAnswer(403, /disabled/);

    await c.linkGroup('Testers', 20);
    const { id, url } = await ok(c.owner.post(`${route}/${draft.id}/tests`));
    const browser = newBrowser();
    expect(
      await c.provider.signIn(browser, draft, c.employee('jo', { groups: ['Testers'] }), {}, url),
    ).toAnswer(200, /Nobody was signed in/);
    expect(await c.owner.get(`${route}/${draft.id}/tests/${id}`)).toAnswer(200, {
      state: 'succeeded',
      received: { NameID: ['id-of-jo'], groups: ['Testers'] },
      understood: { email: `jo@${c.domain}`, at_verified_domain: true },
      outcome: 'create_account',
      roles: [{ full_path: c.group.full_path, access_level: 20 }],
    });
    expect(browser.hasSession).toBe(false);
    expect(await canopy.root.get(`users?search=jo@${c.domain}`)).toAnswer(200, /^\[\]$/);
    expect(await browser.get(url)).toAnswer(403, /test has been used/);
  });

  test('a missing organization and a wrong handle give the same page', async () => {
    const wrong = await newBrowser().get(`${externalUrl()}/-/sso/${c.org.id}/0/sign_in`);
    const missing = await newBrowser().get(`${externalUrl()}/-/sso/987654321/0/sign_in`);
    expect([wrong.status, wrong.body]).toEqual([404, missing.body]);
  });
}
