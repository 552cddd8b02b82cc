import { gzipSync } from 'node:zlib';
import { createGroup } from '../support/fixtures';
import { PASSWORD } from '../support/installation';
import { MailFolder } from '../support/mail';
import { Stack } from '../support/stack';
import { eventually } from '../support/wait';
import { DESKTOP, inChromium, PHONE, type Visitor } from './visitor';

const ACORN = '/-/organizations/acorn-logistics';

/**
 * A group's tour skips these governance pages, because the organization's tour has already checked
 * the same components.
 */
const SAME_AS_ABOVE = ['/vulnerabilities', '/dependencies', '/approvals', '/policies'];

const stack = new Stack(['--demo', '--cells', '2'], { CANOPY_ROOT_PASSWORD: PASSWORD });
let password: string;

beforeAll(async () => {
  await stack.start();
  password = /with the password (\S+) as:\n +owl /.exec(stack.output)[1];
});
afterAll(() => stack.destroy());

test('the demo has two organizations, signs in as printed, and leaves no token behind', async () => {
  expect(await stack.anonymous.post('session', { login: 'mole', password })).toAnswer(201);
  expect(await stack.root.get('organizations/acorn-logistics/statistics')).toAnswer(200, {
    groups: 7,
    projects: 9,
    users: 8,
  });
  expect(await stack.anonymous.get('organizations/riverbank-collective/statistics')).toAnswer(200, {
    groups: 2,
    projects: 2,
  });
  expect(await stack.root.all('personal_access_tokens?search=demo')).toMatchObject([
    { revoked: true },
  ]);
});

inChromium('with the demo', stack, (visitor) => {
  let me: Visitor;
  beforeEach(() => void (me = visitor()));

  /** Opens each page in a section's side menu, and checks its accessibility and its width. */
  async function tour(start: string, { except = [] } = {}) {
    await me.go(start);
    await me.page
      .locator(`main nav a[href="${start}"][aria-current]`)
      .waitFor({ state: 'attached' });
    const links = me.page.locator('main nav').first().locator('a');
    for (const path of await links.evaluateAll((all) =>
      all.map((link) => link.getAttribute('href')),
    )) {
      if (except.some((ending) => path.endsWith(ending))) continue;
      await me.go(path);
      await me.page
        .locator(`main nav a[href="${path}"][aria-current]`)
        .waitFor({ state: 'attached' });
      await me.check(`${path} ${me.page.viewportSize().width}`);
    }
  }

  test('the first load has under 250 KB of gzipped script', async () => {
    await me.become('owl', password);
    const scripts = [];
    me.page.on(
      'response',
      (response) => response.url().endsWith('.js') && scripts.push(response.body()),
    );
    await me.open(ACORN);
    me.page.removeAllListeners('response');

    const sizes = (await Promise.all(scripts)).map((body) => gzipSync(body).length);
    expect(sizes.length).toBeGreaterThan(1);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(250_000);
  });

  test("an organization's pages are accessible", async () => {
    await tour(ACORN);
    await me.go(`${ACORN}/users/mole`);
    await me.page.getByRole('link', { name: 'Why larder/winter/frost-model?' }).waitFor();
    await me.check('access review');
    await me.page.getByRole('link', { name: 'Why larder/winter/frost-model?' }).click();
    await me.sees('The highest role applies');
    await me.check('why');
  });

  test('the switcher, a menu and a dialog are accessible, and the keyboard opens and closes them', async () => {
    const { keyboard } = me.page;
    await me.go(`${ACORN}/groups`);
    await me.button(/^Switch organization/).press('Enter');
    await me.page.getByRole('option', { name: 'Riverbank Collective' }).waitFor();
    await me.check('switcher');
    await keyboard.press('Escape');

    await me.button('Contents of Burrow').press('Enter');
    await me.button('Actions for Tunnels').press('Enter');
    await me.page.locator('[role=menuitem]:focus').waitFor();
    await me.check('menu');
    await keyboard.press('Enter');
    await me.field('Name').and(me.page.locator(':focus')).waitFor();
    await me.check('dialog');
    await keyboard.press('Escape');
    await me.button('Actions for Tunnels').and(me.page.locator(':focus')).waitFor();
  });

  test("a group's and a project's pages are accessible in dark colours on a phone", async () => {
    await me.page.setViewportSize(PHONE);
    await me.page.emulateMedia({ colorScheme: 'dark' });
    await tour('/groups/burrow/tunnels', { except: ['/access_requests', ...SAME_AS_ABOVE] });
    await tour('/larder/acorn-api', {
      except: ['/audit', '/shares', '/rules', '/policies', '/dependencies'],
    });
    await me.go(ACORN);
    await me.seesTitle('Acorn Logistics');
    await me.check('front page on a phone');

    await me.button('Menu').click();
    await me.link('Users').click();
    await me.seesTitle('Users');
    await me.check('users on a phone');
    await me.page.setViewportSize(DESKTOP);
  });

  test("the account's own pages are accessible in dark colours", async () => {
    await tour('/-/account');
    for (const [path, title] of [
      ['/', 'Your organizations'],
      ['/-/explore', 'Explore'],
      ['/-/organizations/new', 'Create an organization'],
      ['/otter', 'Otter'],
      ['/none', 'Page not found'],
    ]) {
      await me.go(path);
      await me.seesTitle(title);
      await me.check(title);
    }
    await me.button('Switch to light colours').click();
  });

  describe('an administrator', () => {
    const signsIn = async (login: string) =>
      (await stack.anonymous.post('session', { login, password })).status === 201;

    test('has accessible pages too, and sees every organization', async () => {
      await me.become('root', PASSWORD);
      await me.open('/-/admin');
      await me.sees(/cell-\d/, me.row('Acorn Logistics'));
      await tour('/-/admin');
    });

    test('moves an organization to the other cell, and follows its progress', async () => {
      const { cell } = (await stack.root.get('organizations/acorn-logistics')).body;
      await me.link('Cells').click();
      await me.button('Move an organization').click();
      await me.pick('Organization', 'acorn', `Acorn Logistics (${cell})`);
      await me.finish('Start the move');
      await me.sees(/Succeeded\s*Writes paused for/, me.row('acorn-logistics'));
      await me.check('cells');
      expect((await stack.root.get('organizations/acorn-logistics')).body.cell).not.toBe(cell);
    });

    test('blocks, bans and deletes accounts', async () => {
      await me.link('Accounts').click();
      await me.act('Grey Heron', 'Block');
      await me.finish('Block');
      expect(await signsIn('heron')).toBe(false);
      await me.sees('Blocked', me.row('Grey Heron'));
      await me.act('Grey Heron', 'Unblock');
      await me.sees('Grey Heron is active again.');
      expect(await signsIn('heron')).toBe(true);

      await me.act('Wren', 'Ban');
      await me.finish('Ban');
      await me.sees('Banned', me.row('Wren'));

      await me.act('Otter', 'Delete account');
      await me.submit('Delete account', { 'Type otter to confirm': 'otter' });
      await me.sees(/owner/i, me.dialog.getByRole('alert'));
      await me.button('Cancel').click();
      await me.act('Fox', 'Delete account');
      await me.confirm('Delete account', 'fox');
      await me.row('@fox').waitFor({ state: 'detached' });
    });

    test('sees adoption, opens sign-up, and rolls the organization pages out to one account', async () => {
      for (const sudo of ['badger', 'mole'])
        await createGroup(stack.root.with({ sudo }), { id: 1 }, { name: `Of ${sudo}` });
      await me.link('Settings').click();
      for (const label of ['Anyone may sign up', 'Newcomers must create an organization'])
        await me.field(label).press('Space');
      await me.link('Adoption and rollout').click();
      await me.sees('71% of 7 top-level groups');

      await me.submit('Save', { 'Show the organization pages to': 'Listed accounts' });
      await me.pick('Add an account', 'badger', 'Badger (@badger)');
      await me.button('Remove @badger').waitFor();
      await me.field('Invite group Owners to create an organization').press('Space');
      await eventually(
        async () => (await stack.root.get('application/settings')).body.organization_banner_enabled,
      );

      await me.become('mole', password);
      await me.open('/');
      await me.link('Of mole').waitFor();
      expect(await me.button(/^Switch organization/).count()).toBe(0);
      await me.go(ACORN);
      await me.seesTitle('Page not found');

      await me.become('badger', password);
      await me.open('/');
      await me.link('Create your organization').click();
      await me.seesTitle('Create an organization');
    });
  });

  test('a newcomer signs up, confirms, and is led to create an organization', async () => {
    const email = 'vole@example.com';
    await me.become(null);
    await me.open('/');
    await me.check('sign in');
    await me.link('Create an account').click();
    await me.submit('Create account', {
      Email: email,
      Name: 'Vole',
      Username: 'owl',
      Password: PASSWORD,
    });
    expect(await me.problemWith('Username')).toMatch(/taken/);
    await me.check('sign up');
    await me.submit('Create account', { Username: 'vole' });
    await me.seesTitle('Check your mail');

    await me.go(new URL((await new MailFolder(stack).next(email)).link).pathname);
    await me.submit('Confirm', { Password: PASSWORD });
    await me.seesTitle('Create an organization');
    await me.submit('Create organization', { Name: 'Meadow' });

    await me.seesTitle('Add a first group');
  });
});
