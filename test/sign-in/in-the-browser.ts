import { inChromium, PHONE, DESKTOP, type Visitor } from '../console/visitor';
import { ok } from '../support/client';
import { addUser, DEVELOPER } from '../support/fixtures';
import { PASSWORD, unique } from '../support/installation';
import { Directory } from '../support/scim';
import { presentStep, totpCode } from '../support/totp';
import { canopy, company, keys, mail, withPassword, type Company } from './laboratory';
import {
  hasSimpleSamlPhp,
  SIMPLESAMLPHP_METADATA,
  startOidcProvider,
  startSimpleSamlPhp,
} from './real-providers';

export function inTheBrowser() {
  inChromium('in Chromium', canopy, (visitor) => {
    let me: Visitor, c: Company;
    const providers: { stop: () => Promise<void> }[] = [];
    beforeEach(async () => {
      me = visitor();
      c = await company();
    });
    afterAll(() => Promise.all(providers.map(({ stop }) => stop())));
    const page = (path = '') => `/-/organizations/${c.org.path}${path}`;
    const using = <P extends { url: string; stop: () => Promise<void> }>(provider: P) => {
      providers.push(provider);
      me.otherSites.push(provider.url);
      return provider;
    };

    async function addConnection(name: string, protocol: string) {
      await ok(c.owner.delete(`${c.at}/sso_connections/${c.connection.id}`));
      await me.become(c.owner.username, PASSWORD);
      await me.open(page('/settings/sso'));
      await me.button('Add a connection').click();
      await me.finish('Continue', { Name: name, Protocol: protocol });
      await me.seesTitle(name);
      return (await ok(c.owner.get(`${c.at}/sso_connections`)))[0];
    }

    (hasSimpleSamlPhp ? test : test.skip)(
      'an Owner connects SimpleSAMLphp and tests it, and a newcomer signs in from either end',
      async () => {
        await c.linkGroup('Engineers', DEVELOPER);
        const connection = await addConnection('Staff directory', 'SAML');
        expect(await me.field('Entity id').inputValue()).toBe(connection.entity_id);
        const email = `ada@${c.domain}`;
        const ada = {
          uid: ['u-1815'],
          mail: [email],
          givenName: ['Ada'],
          sn: ['King'],
          groups: ['Engineers', 'Everyone'],
        };
        const provider = using(
          await startSimpleSamlPhp(keys[0], connection, { 'ada:secret': ada }),
        );
        const logIn = async (tab = me.page) => {
          await tab.locator('#username').fill('ada');
          await tab.locator('#password').fill('secret');
          await tab.locator('#password').press('Enter');
        };

        await me.submit('Save', { 'Metadata URL': provider.url + SIMPLESAMLPHP_METADATA });
        await me.sees('The provider is https://simplesamlphp.example');
        const [tab] = await Promise.all([
          me.page.context().waitForEvent('page'),
          me.button('Test sign-in').click(),
        ]);
        await logIn(tab);
        await tab.getByText('The test sign-in has arrived').waitFor();
        await tab.close();
        await me.sees('A new account would be created.');
        await me.sees(`Developer in ${c.group.full_path}`);
        await me.button('Enable').click();
        await me.link('Sign in through it').waitFor();
        await me.check('a SAML connection');

        await me.become(null);
        await me.open(`/-/sign_in?next=/groups/${c.group.path}`);
        await me.field('Username or email').fill(email);
        await me.link('Continue with Staff directory').waitFor();
        await me.check('the sign-in page with a provider');
        await me.link('Continue with Staff directory').click();
        await logIn();
        await me.seesTitle(c.group.name);
        await me.open('/-/account');
        await me.sees('Ada King');
        await me.check('the account in a provider session');

        await me.become(null);
        await me.page.goto(
          `${provider.url}/saml2/idp/SSOService.php?${new URLSearchParams({ spentityid: connection.entity_id })}`,
        );
        await logIn();
        await me.seesTitle(c.org.name);
      },
    );

    test('an Owner connects oidc-provider, links their own account, requires it, and gets in while it is down', async () => {
      const connection = await addConnection('Company login', 'OpenID Connect');
      const client = {
        client_id: 'canopy',
        client_secret: 'a secret: with + signs & spaces',
        redirect_uris: [connection.callback_url],
      };
      const provider = using(
        await startOidcProvider(client, {
          olga: { email: c.owner.email, email_verified: true, groups: ['Owners'] },
        }),
      );
      await me.submit('Save', {
        Issuer: provider.url,
        'Client id': 'canopy',
        'Client secret': client.client_secret,
      });
      await me.sees('The connection is saved.');
      await me.button('Enable').click();
      await me.link('Sign in through it').click();
      await me.submit('Go on', { Account: 'olga' });
      await me.seesTitle('Link your account');
      await me.check('linking an account');
      await me.submit('Link my account', { Password: PASSWORD });
      await me.seesTitle(c.org.name);
      expect(await c.owner.get('user/sso_identities')).toAnswer(200, [
        { extern_uid: 'olga', groups: ['Owners'] },
      ]);
      await me.go(page('/settings/rules'));
      await me.page.getByRole('switch', { name: 'Require single sign-on' }).dispatchEvent('click');
      await me.sees('The setting is saved.');
      await me.go(page('/settings/sso'));
      await me.sees('Users must sign in through a provider');
      await me.check('the connections');
      await me.open('/-/account/identities');
      await me.sees('Company login');
      await me.check('linked identities');

      await providers.pop().stop();
      await me.become(c.owner.username, PASSWORD);
      await me.open(`/groups/${c.group.path}`);
      await me.seesTitle('Single sign-on is required');
      await me.check('single sign-on is required');
      await me.button('The provider is down').click();
      await me.finish('Enter for one hour', { Reason: 'The provider is down', Password: PASSWORD });
      await me.seesTitle(c.group.name);
    });

    test('an Owner sets up provisioning and a group link, and reads why requests failed', async () => {
      await me.become(c.owner.username, PASSWORD);
      await me.open(`/groups/${c.group.path}/-/settings/group_links`);
      await me.button('Add a link').click();
      await me.finish('Add link', { 'Directory group': 'Engineers', Role: 'Reporter' });
      await me.row('Engineers').waitFor();
      await me.check('group links');
      await me.go(page('/settings/provisioning'));
      await me.button('New SCIM token').click();
      await me.finish('Create token', { Name: 'Okta' });
      const directory = new Directory(
        await me.field('SCIM URL').inputValue(),
        await me.field('Token').inputValue(),
      );
      await me.finish('Done');
      await me.check('provisioning');

      expect(
        await directory.send('POST', 'Users', { userName: '<img src=x onerror=alert(1)>' }),
      ).toAnswer(400);
      await c.attempt(c.employee('mallory'), { signs: 'nothing' });
      await me.go(page('/settings/sign_in_failures'));
      await me.sees('<img src=x onerror=alert(1)>');
      await me.sees('The response is not signed');
      await me.check('sign-in failures');
      await me.page.setViewportSize(PHONE);
      await me.go(page(`/settings/sso/${c.connection.id}`));
      await me.seesTitle('Provider');
      await me.check('a connection on a phone');
      await me.page.setViewportSize(DESKTOP);
      await me.open(c.connection.callback_url.replace(me.url, ''));
      await me.seesTitle('You were not signed in');
      await me.check('a failed sign-in');
    });

    test('a User is warned, then kept out, sets up an authenticator app, and signs in with its code', async () => {
      const uma = await withPassword('Uma');
      await addUser(c.owner, c.org, uma);
      await ok(c.owner.put(`${c.at}/settings/require_two_factor_authentication`, { value: true }));
      await me.become(uma.username, PASSWORD);
      await me.open(page());
      await me.sees('This organization requires two-factor authentication from');
      await me.check('the grace period');
      await ok(c.owner.put(`${c.at}/settings/two_factor_grace_period`, { value: 0 }));
      await me.open(page());
      await me.link('Set it up').click();
      await me.button('Set up').click();
      await me.finish('Continue', { Password: PASSWORD });
      const secret = await me.field('Secret, if you cannot scan').inputValue();
      await me.check('the QR code');
      const step = presentStep();
      await me.finish('Turn on', { Code: totpCode(secret, step) });
      await me.sees(/^(\w{4}-){3}\w{4}\s/, me.dialog);
      await me.check('recovery codes');

      await me.become(null);
      await me.open(`/-/sign_in?next=${page()}`);
      await me.submit('Sign in', { 'Username or email': uma.username, Password: PASSWORD });
      await me.submit('Verify', { Code: totpCode(secret, step) });
      await me.sees('The code is wrong or was used');
      await me.check('the second factor');
      await me.submit('Verify', { Code: totpCode(secret, step + 1).replace(/^.../, '$& ') });
      await me.seesTitle(c.org.name);
    });

    test('a passkey in a virtual authenticator signs in by itself until it is removed', async () => {
      const devTools = await me.page.context().newCDPSession(me.page);
      await devTools.send('WebAuthn.enable');
      const options = {
        protocol: 'ctap2',
        transport: 'internal',
        hasResidentKey: true,
        hasUserVerification: true,
        isUserVerified: true,
      } as const;
      await devTools.send('WebAuthn.addVirtualAuthenticator', { options });
      await me.become(c.owner.username, PASSWORD);
      await me.open('/-/account/two_factor');
      await me.button('Add a passkey').click();
      await me.finish('Add passkey', { Name: 'Laptop', Password: PASSWORD });
      await me.finish('Done');
      await me.row('Laptop').waitFor();
      await me.check('two-factor authentication');
      expect(
        await canopy.anonymous.post('session', { login: c.owner.username, password: PASSWORD }),
      ).toAnswer(401, /otp/);

      await me.page.context().clearCookies();
      await me.open('/-/sign_in?next=/-/account/two_factor');
      await me.button('Sign in with a passkey').click();
      await me.seesTitle('Two-factor authentication');

      await me.act('Laptop', 'Remove');
      await me.finish('Remove', { Password: PASSWORD });
      await me.page.context().clearCookies();
      await me.open('/-/sign_in');
      await me.button('Sign in with a passkey').click();
      await me.sees('The passkey was not accepted');
      await devTools.detach();
    });

    test('a holder renames their account, adds an address, ends a session and deletes the account', async () => {
      const holder = await withPassword('Hal');
      const other = await canopy.signIn(holder.username);
      await me.become(holder.username, PASSWORD);
      await me.open('/-/account');
      const [username, email] = [unique('renamed'), `${unique('second')}@example.com`];
      await me.submit('Save', { Name: 'Hal Renamed', Username: username, Password: PASSWORD });
      await me.sees(`Hal Renamed · @${username}`);
      await me.button('Add an address').click();
      await me.finish('Send the link', { Email: email, Password: PASSWORD });
      await me.open((await mail.next(email)).link.replace(me.url, ''));
      await me.submit('Confirm', { Password: PASSWORD });
      await me.seesTitle('Your organizations');
      await me.go('/-/account');
      await me.sees(/^Confirmed$/);
      await me.check('the account');

      await me.go('/-/account/sessions');
      await me.sees('This browser');
      await me.check('sessions');
      await me.act('Unknown device', 'End session');
      await me.sees('The session is ended.');
      expect(await other.get('user')).toAnswer(401);
      await me.go('/-/account');
      await me.button('Delete account').click();
      await me.submit('Delete account', { Password: PASSWORD }, me.dialog);
      await me.seesTitle('Sign in to Canopy');
      expect(await canopy.root.get(`users/${holder.id}`)).toAnswer(404);
    });
  });
}
