import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { ok } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  DEVELOPER,
  GUEST,
  MAINTAINER,
  REPORTER,
  share,
} from '../support/fixtures';
import { finding, report } from '../support/governance';
import { canopy, PASSWORD, unique, type Person } from '../support/installation';
import { MailFolder } from '../support/mail';
import { eventually } from '../support/wait';
import { inChromium, type Visitor } from './visitor';

const MARKUP = '<img src=x onerror=alert(1)>';

const mail = new MailFolder(canopy);
const newEmailAddress = () => `${unique('someone')}@example.com`;
const withPassword = (name: string, fields = {}) =>
  canopy.person(name, { password: PASSWORD, ...fields });

inChromium('in the console', canopy, (visitor) => {
  let me: Visitor;
  beforeEach(() => void (me = visitor()));

  describe('an Owner', () => {
    const [path, group] = [unique('nuts'), unique('kernel')];
    const at = (page = '') => `/-/organizations/${path}${page}`;
    const invited = newEmailAddress();
    let olga: Person, uma: Person;

    beforeAll(
      async () =>
        void ([olga, uma] = await Promise.all([withPassword('Olga'), canopy.person('Uma')])),
    );

    test('signs in by keyboard, after a wrong password, and lands where they were going', async () => {
      await me.open('/-/organizations/new');
      await me.seesTitle('Sign in to Canopy');
      await me.submit('Sign in', {
        'Username or email': olga.username,
        Password: 'not the password',
      });
      await me.sees(/password/i, me.page.getByRole('alert'));

      await me.field('Password').fill(PASSWORD);
      await me.page.keyboard.press('Enter');
      await me.seesTitle('Create an organization');
    });

    test('sets up an organization, a first group and invitations', async () => {
      await me.field('Name').fill('Défault');
      expect(await me.field('Path').inputValue()).toBe('default');
      expect(await me.problemWith('Path')).toMatch(/taken.*Use default1/);
      await me.field('Path').fill('no spaces');
      await me.sees('can only include');
      await me.field('Path').fill(path);
      await me.page.getByRole('img', { name: 'Available' }).waitFor();

      const upload = (buffer: Buffer) =>
        me.page
          .locator('input[type=file]')
          .setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer });
      await upload(Buffer.from('not a picture'));
      await me.submit('Create organization', { Name: MARKUP, Description: 'All kinds of nuts' });
      await me.sees('Avatar must be a PNG');
      await upload(
        await sharp({ create: { width: 8, height: 8, channels: 3, background: 'teal' } })
          .png()
          .toBuffer(),
      );
      await me.submit('Create organization');

      await me.seesTitle('Add a first group');
      await me.submit('Create group', { Name: '(no)', Path: group });
      expect(await me.problemWith('Name')).toMatch(/^Name can contain only/);
      await me.submit('Create group', { Name: 'Kernel' });

      await me.seesTitle('Invite your people');
      await me.submit('Send invitations', {
        'Email addresses': `Ada Example <${invited}>, nonsense`,
      });
      expect(await me.problemWith('Email addresses')).toMatch(/^1 invitation sent\. nonsense: /);
      expect(await me.field('Email addresses').inputValue()).toBe('nonsense');
      await me.link('Skip this step').click();

      await me.seesTitle(MARKUP);
      await eventually(() =>
        me.page.evaluate(`document.querySelector('#content img')?.naturalWidth === 8`),
      );
      expect(await olga.get(`organizations/${path}`)).toAnswer(200, {
        description: 'All kinds of nuts',
        visibility: 'private',
      });
      expect((await mail.next(invited)).link).toContain('/-/invites/');
    });

    test('creates, edits, deletes and restores from the overviews', async () => {
      await me.link('Groups').click();
      await me.act('Kernel', 'New subgroup');
      await me.finish('Create group', { Name: 'Shell' });
      await me.act('Shell', 'New project');
      await me.finish('Create project', { Name: 'Walnut' });
      await me.link('Walnut').waitFor();

      await me.link('Projects').click();
      await me.button('New project').click();
      await me.pick('Group', group);
      await me.finish('Create project', { Name: 'Pecan' });
      await me.seesTitle('Pecan');
      expect(me.path).toBe(`/${group}/pecan`);

      await me.page.goBack();
      await me.field('Search projects').fill('wal');
      await me.page.waitForURL(/search=wal/);
      await me.page.reload();
      await me.act('Walnut', 'Edit');
      expect(await me.row('Pecan').count()).toBe(0);
      await me.finish('Save changes', { Description: 'Hard to crack' });
      await me.sees('Hard to crack');

      await me.act('Walnut', 'Delete');
      expect(await me.button('Delete project').isDisabled()).toBe(true);
      await me.confirm('Delete project', `${group}/shell/walnut`);
      await me.sees('Nothing matches');
      await me.field('Show').selectOption('inactive');
      await me.act('Walnut', 'Restore');
      await me.sees('Walnut is restored.');
      expect(await olga.get(`projects/${group}%2Fshell%2Fwalnut`)).toAnswer(200, {
        description: 'Hard to crack',
      });
    });

    test('adds a member, shares a project, and sees why that person can see it', async () => {
      await me.go(`/groups/${group}/shell/-/members`);
      await me.button('Add member').click();
      await me.pick('Person', uma.username, `Uma (@${uma.username})`);
      await me.finish('Add member', { Role: 'Maintainer' });
      await me.sees(/Maintainer\s*Direct member/, me.row('Uma'));

      await me.go(`/${group}/pecan/-/shares`);
      await me.button('Share with a group').click();
      await me.pick('Group', 'shell', `${group}/shell`);
      await me.finish('Share', { 'Highest role': 'Reporter' });
      await me.link('Members').click();
      await me.sees(`Shared with ${group}/shell`, me.row('Uma'));

      await me.act('Uma', 'Explain their access');
      await me.sees(`Uma can see ${group}/pecan`);
      const chain = await me.page
        .getByRole('region', { name: 'Reporter, through a share' })
        .getByRole('listitem')
        .allInnerTexts();
      expect(chain.map((step) => step.replace(/\s+/g, ' '))).toEqual([
        'Uma',
        `member of as Maintainer Group ${group}/shell`,
        `invited to up to Reporter Project ${group}/pecan`,
      ]);
      await me.field('Action').selectOption('push_code');
      await me.sees(`Uma cannot push code in ${group}/pecan`);

      await me.link('Everything that Uma can reach').click();
      await me.sees(`Inherited from ${group}/shell`, me.row('Walnut'));
      await me.sees('Contains one of their projects', me.row('Kernel'));
    });

    test('locks a setting, and a project shows who locked it', async () => {
      await me.link('Rules and locks').click();
      await me.submit('Save', { 'Default branch': 'not..valid' });
      expect(await me.problemWith('Default branch')).not.toBe('');
      await me.submit('Save', { 'Default branch': 'trunk' });
      await me.button('Reset to the default').waitFor();
      await me.button('Lock: Default branch').click();
      await me.sees('Locked for everything below');

      await me.go(`/${group}/pecan/-/settings/rules`);
      await me.sees(`Locked by the organization ${MARKUP}`);
      expect(await me.field('Default branch').inputValue()).toBe('trunk');
      expect(await me.field('Default branch').isDisabled()).toBe(true);
    });

    test('moves, archives, deletes and restores a project, and the URL follows', async () => {
      await me.link('General').click();
      await me.button('Move…').click();
      await me.pick('Move to', 'shell', `${group}/shell`);
      await me.finish('Move project');
      await me.page.waitForURL(`**/${group}/shell/pecan/-/settings`);

      await me.button('Archive').click();
      await me.sees('This project is archived');
      await me.button('Unarchive').click();
      await me.button('Delete…').click();
      await me.confirm('Delete project', `${group}/shell/pecan`);
      await me.sees('This project is scheduled for deletion');
      await me.button('Restore').click();
      await me.page.waitForURL(`**/${group}/shell/pecan/-/settings`);
    });

    test('states a rule and a policy, uploads a report, triages it, and tries a merge request', async () => {
      const { id } = await ok(olga.get(`groups/${group}`));
      const project = `/${(await createProject(olga, { id })).path_with_namespace}/-`;
      await me.go(at('/approvals'));
      await me.button('New rule').click();
      await me.pick('People', uma.username, `Uma (@${uma.username})`);
      await me.finish('Add rule', { Name: 'Review' });
      await me.sees('Uma', me.row('Review'));

      await me.link('Policies').click();
      await me.submit('Save', { 'policy.yml': 'approval_policy:\n  - name: Unfinished' });
      await me.sees(/Line 2.*enabled is missing/, me.page.getByRole('alert'));
      await me.field('policy.yml').fill('');
      await me.button('Start from an example').click();
      await me.button('Save').click();
      await me.sees('In force', me.row('No new critical findings'));

      await me.link('Compliance').click();
      await me.button('New framework').click();
      await me.button('Add a requirement').click();
      await me.field('Controls').press('ArrowDown');
      await me.page.getByRole('option', { name: 'SAST is running' }).click();
      await me.field('Title').click();
      await me.finish('Add framework', { Name: 'Baseline', Title: 'Scanned' });

      await me.go(`${project}/scans`);
      await me.button('Upload a report').click();
      const buffer = Buffer.from(
        JSON.stringify(report([finding('a', 'Critical', { name: MARKUP })])),
      );
      await me.dialog
        .locator('input[type=file]')
        .setInputFiles({ name: 'a.json', mimeType: 'application/json', buffer });
      await me.finish('Upload');
      await me.link('Vulnerabilities').click();
      await me.link(MARKUP, me.page.getByRole('table')).click();
      await me.button('Dismiss').click();
      await me.finish('Dismiss', { Reason: 'Used in tests', Comment: 'A fixture' });
      await me.sees('Used in tests: A fixture');
      await me.check('vulnerability');

      await me.link('Compliance').click();
      await me.button('Choose frameworks').click();
      await me.field('Baseline').check();
      await me.finish('Save');
      await me.sees('Passes', me.page.getByRole('group', { name: 'SAST is running' }));

      await me.link('Kubernetes agents').click();
      await me.button('Register an agent').click();
      await me.finish('Register', { Name: 'one' });
      await me.act('one', 'Configure');
      await me.button('Start from an example').click();
      await me.button('Save').click();
      await me.sees(`Jobs in ${group}`);
      await me.button('Close', me.dialog).click();

      await me.link('Approvals').click();
      await me.button('Try a merge request').click();
      await me.submit('Evaluate', { 'Source branch': 'topic', 'Target branch': 'trunk' });
      await me.sees('The source branch has no sast report');
      await me.check('trial');
      await me.button('Close', me.dialog).click();
    });

    test('previews a CSV file, and sends nothing until asked to', async () => {
      const email = newEmailAddress();
      const pending = async () =>
        (await olga.all(`organizations/${path}/invitations`)).map((each) => each.email);
      await me.go(at('/settings/invitations'));
      const buffer = Buffer.from(
        `\ufeffemail;role\r\n${email};owner\r\nnobody;user\r\n`,
        'utf16le',
      );
      await me
        .field('CSV file')
        .setInputFiles({ name: 'people.csv', mimeType: 'text/csv', buffer });
      await me.sees('1 ready to invite, 0 skipped, 1 with errors');
      expect(await pending()).not.toContain(email);

      await me.button('Send 1 invitation').click();
      await me.act(email, 'Revoke');
      await me.sees('The invitation is revoked.');
      expect(await pending()).toEqual([invited]);
    });

    test('bans someone and lifts the ban, and finds both in the audit log', async () => {
      await me.link('Users').click();
      await me.act('Uma', 'Ban');
      await me.finish('Ban');
      await me.link('Bans').click();
      await me.seesTitle('Bans');
      await me.act('Uma', 'Lift the ban');
      await me.sees('Nobody is banned');

      const filter = 'event_type=organization_user_unbanned';
      await eventually(
        async () => (await olga.all(`organizations/${path}/audit_events?${filter}`)).length === 1,
      );
      await me.link('Audit log').click();
      await me.field('Event').selectOption('organization_user_banned');
      await me.row('unbanned').waitFor({ state: 'detached' });
      await me.sees(uma.username, me.row('Organization user banned'));
      const [download] = await Promise.all([
        me.page.waitForEvent('download'),
        me.link('Export CSV').click(),
      ]);
      expect(
        readFileSync(await download.path(), 'utf8')
          .trim()
          .split('\n'),
      ).toHaveLength(2);

      await me.button('Verify').click();
      await me.sees('The log is intact');
      await me.page.keyboard.press('Escape');
    });

    test('adds a domain, an Enterprise User and an audit destination', async () => {
      await me.link('Domains').click();
      await me.button('Add a domain').click();
      await me.finish('Add domain', { Domain: `${path}.example` });
      expect(await me.field('Record name').inputValue()).toContain(`${path}.example`);

      await me.link('Enterprise Users').click();
      await me.button('New account').click();
      await me.finish('Create account', {
        Name: 'Eve',
        Username: unique('eve'),
        Email: newEmailAddress(),
      });
      await me.act('Eve', 'Block');
      await me.finish('Block');
      await me.sees('Blocked', me.row('Eve'));

      await me.link('Audit destinations').click();
      await me.button('New destination').click();
      await me.submit(
        'Add destination',
        { Name: 'Vault', URL: `${canopy.url}/nowhere` },
        me.dialog,
      );
      expect(await me.problemWith('URL')).toMatch(/local|private|loopback/i);
      await me.button('Cancel').click();
    });

    test('brings two groups in from the default organization, after a dry run', async () => {
      const [leaving, partner] = await Promise.all(
        [1, 2].map(() => createGroup(olga, { id: 1 }, { visibility: 'public' })),
      );
      await share(olga, leaving, partner, GUEST);
      await me.go(`/groups/${leaving.path}/-/transfer`);
      await me.pick('To the organization', 'img', MARKUP);
      await me.sees(`${leaving.path} is shared with ${partner.path}`);
      await me.sees(`${leaving.path} will be private instead of public`);
      await me.check('transfer');
      expect(await me.button('Transfer…').count()).toBe(0);

      await me.button(`Add ${partner.path}`).click();
      await me.button('Transfer…').click();
      await me.confirm('Transfer', leaving.path);
      await me.sees(`is now in ${MARKUP}`);
      expect(await olga.get(`groups/${partner.id}`)).toAnswer(200, { visibility: 'private' });
      await me.go(at());
      await me.seesTitle(MARKUP);
    });

    test('deletes the organization by typing its path, and restores it', async () => {
      await me.link('General').click();
      await me.button('Delete…').click();
      await me.confirm('Delete organization', path);
      await me.seesTitle('Your organizations');
      expect(await olga.get(`organizations/${path}`)).toAnswer(404);

      await me.act(MARKUP, 'Restore');
      await me.link(MARKUP).waitFor();
      expect(await olga.get(`organizations/${path}`)).toAnswer(200);
    });
  });

  describe('a User', () => {
    const [email, username] = [newEmailAddress(), unique('ada')];
    let owner: Person, organization, team, hidden, invitation: string;

    beforeAll(async () => {
      owner = await canopy.person('inviter', { name: MARKUP });
      organization = await createOrganization(owner, { visibility: 'internal' });
      hidden = await createGroup(owner, organization, { name: 'Hidden' });
      team = await createSubgroup(owner, hidden, { name: 'Team' });
      await ok(owner.post(`groups/${team.id}/invitations`, { email, access_level: REPORTER }));
      invitation = (await mail.next(email)).link;
    });

    test('accepts an invitation with a new account, and the link then says that it is used', async () => {
      await me.become(null);
      await me.open(invitation);
      await me.sees(`${MARKUP} invited ${email} to the group Hidden / Team, as Reporter.`);
      await me.submit('Create account and join', {
        Name: 'Ada',
        Username: username,
        Password: 'short',
      });
      expect(await me.problemWith('Password')).toMatch(/too short/);
      await me.submit('Create account and join', { Password: PASSWORD });
      await me.seesTitle('Team');

      await me.go(new URL(invitation).pathname);
      await me.seesTitle('This invitation cannot be used');
    });

    test('is offered only what they may do, and finds a group whose parent is hidden', async () => {
      await me.button(/^Switch organization/).click();
      await me.page.keyboard.type(organization.path);
      await me.page
        .locator('[role=option][data-combobox-selected]', { hasText: organization.name })
        .waitFor();
      await me.page.keyboard.press('Enter');
      await me.seesTitle(organization.name);
      expect(await me.menuLabels()).toEqual([
        'Overview',
        'Groups',
        'Projects',
        'Users',
        'Activity',
        'Explain access',
        'Your profile',
        'Vulnerabilities',
        'Dependencies',
      ]);

      await me.link('Team').click();
      await me.sees(/Your role\s*Reporter/);
      expect(await me.menuLabels()).toEqual([
        'Overview',
        'Members',
        'Shares',
        'Vulnerabilities',
        'Dependencies',
        'Approvals',
      ]);
      expect(await me.button(/^New /).count()).toBe(0);

      for (const path of [
        `/groups/${hidden.full_path}`,
        `/-/organizations/${organization.path}/settings`,
        '/-/admin',
      ]) {
        await me.go(`/groups/${team.full_path}`);
        await me.seesTitle('Team');
        await me.go(path);
        await me.seesTitle('Page not found');
      }
    });

    test('asks for access, and withdraws the request', async () => {
      const open = await createGroup(owner, organization, { visibility: 'internal' });
      await me.go(`/groups/${open.full_path}`);
      await me.button('Request access').click();
      await me.button('Withdraw request').waitFor();
      expect(await owner.all(`groups/${open.id}/access_requests`)).toMatchObject([{ username }]);
      await me.button('Withdraw request').click();
      await me.button('Request access').waitFor();
    });

    test('edits their profile, makes a token for this organization alone, and leaves', async () => {
      await me.go(`/-/organizations/${organization.path}/profile`);
      await me.submit('Save profile', { 'Job title': 'Analyst' });
      await me.sees('The profile is saved.');
      expect(await me.field('Badge').count()).toBe(0);
      expect(
        await owner.get(`organizations/${organization.id}/users/${username}/profile`),
      ).toAnswer(200, { job_title: 'Analyst' });

      await me.button('New token').click();
      await me.finish('Create token', { Name: 'script' });
      const script = canopy.anonymous.with({
        'private-token': await me.field('Your new token').inputValue(),
      });
      expect(await script.get('organizations')).toAnswer(200, [{ id: organization.id }]);
      await me.button('Done').click();
      await me.act('script', 'Revoke');
      await me.finish('Revoke');
      expect(await script.get('user')).toAnswer(401);

      await me.button('Leave…').click();
      await me.finish('Leave');
      await me.seesTitle('Your organizations');
      expect(await owner.get(`organizations/${organization.id}/users/${username}`)).toAnswer(404);
    });

    test('changes their email address, signs out, and resets a forgotten password once', async () => {
      const moved = newEmailAddress();
      await me.go('/-/account');
      await me.button('Change email').click();
      await me.finish('Send the link', { 'New email': moved, Password: PASSWORD });
      await me.go(new URL((await mail.next(moved)).link).pathname);
      await me.submit('Confirm', { Password: PASSWORD });
      await me.sees('Your email address is confirmed.');

      await me.button('Your account').click();
      await me.page.getByRole('menuitem', { name: 'Sign out' }).click();
      await me.link('Forgot your password?').click();
      await me.submit('Send the link', { Email: moved });
      await me.seesTitle('Check your mail');
      const link = new URL((await mail.next(moved)).link).pathname;
      await me.go(link);
      await me.submit('Set the password', { 'New password': 'a brand new password' });
      await me.seesTitle('Sign in to Canopy');
      await me.go(link);
      await me.submit('Set the password', { 'New password': 'yet another password' });
      await me.sees(/used|expired|no longer/i, me.page.getByRole('alert').first());
      expect(
        await canopy.anonymous.post('session', { login: moved, password: 'a brand new password' }),
      ).toAnswer(201);
    });

    test('accepts an invitation by signing in, and as a Maintainer can give no role above their own', async () => {
      const [grace, asker] = await Promise.all([withPassword('Grace'), canopy.person('Asker')]);
      await ok(owner.post(`organizations/${organization.id}/invitations`, { email: grace.email }));
      await me.go(new URL((await mail.next(grace.email)).link).pathname);
      await me.link('Sign in to accept').click();
      await me.submit('Sign in', { 'Username or email': grace.email, Password: PASSWORD });
      await me.button('Accept the invitation').click();
      await me.seesTitle(organization.name);

      const project = await createProject(
        owner,
        await createGroup(owner, organization, { visibility: 'internal' }),
        { visibility: 'internal' },
      );
      await Promise.all([
        addMember(owner, project, grace, MAINTAINER),
        addUser(owner, organization, asker),
      ]);
      await ok(asker.post(`projects/${project.id}/access_requests`));
      await me.go(`/${project.path_with_namespace}/-/access_requests`);
      await me.button('Approve…').click();
      await me
        .field('Role')
        .locator('option', { hasText: 'Maintainer' })
        .waitFor({ state: 'attached' });
      expect(await me.field('Role').locator('option').allInnerTexts()).not.toContain('Owner');
      await me.finish('Approve');
      expect(await owner.get(`projects/${project.id}/members/${asker.id}`)).toAnswer(200, {
        access_level: DEVELOPER,
      });
    });

    test('opens every web_url that the API gives', async () => {
      const person = await withPassword('Wanda');
      const own = await createOrganization(person, { name: 'Her own' });
      const digits = await createGroup(canopy.root, own, {
        name: 'Digits',
        path: String(Date.now()),
      });
      const project = await createProject(person, digits, { name: 'Dotted', path: 'v1.2' });
      const renamed = await createSubgroup(person, digits, { name: 'Renamed' });
      await ok(person.put(`groups/${renamed.id}`, { path: 'elsewhere' }));
      const personal = await ok(person.in(own).post('projects', { name: 'Personal' }));
      await Promise.all([
        share(person, project, renamed, GUEST),
        me.become(person.username, PASSWORD),
      ]);

      await me.open(project.web_url);
      await me.seesTitle('Dotted');
      const pages = [
        [own, 'Her own'],
        [digits, 'Digits'],
        [personal.namespace, 'Wanda'],
        [personal, 'Personal'],
        [await ok(person.get('user')), 'Wanda'],
        [renamed, 'Renamed'],
      ];
      for (const [{ web_url: url }, title] of pages) {
        await me.go(new URL(url).pathname);
        await me.seesTitle(title);
        if (url === personal.namespace.web_url) await me.link('Personal').waitFor();
      }
      expect(me.path).toBe(`/groups/${digits.path}/elsewhere`);
    });
  });

  describe('a stranger', () => {
    let open, closed, secret;

    beforeAll(async () => {
      const owner = await canopy.person();
      const name = unique('town');
      open = await createOrganization(owner, { name: `${name} square`, visibility: 'public' });
      closed = await createOrganization(owner, { name: `${name} hall` });
      const group = await createGroup(owner, open, { name: 'Market', visibility: 'public' });
      await Promise.all(
        Array.from({ length: 21 }, (_, at) =>
          createProject(owner, group, { name: `Stall ${at + 10}`, visibility: 'public' }),
        ),
      );
      secret = await createProject(owner, group, { name: 'Stall under the counter' });
    });

    test('explores what is public, page by page, and is offered no change', async () => {
      await me.become(null);
      await me.open('/-/explore');
      await me.field('Search public organizations').fill(open.name.split(' ')[0]);
      await me.page.waitForURL(/search=/);
      await me.row('Default').waitFor({ state: 'detached' });
      expect(await me.row(closed.name).count()).toBe(0);
      await me.link(open.name).click();

      await me.link('Projects').click();
      await me.button('Show more').click();
      await me.link('Stall 30').waitFor();
      expect(await me.row('Stall').count()).toBe(21);
      expect(await me.menuLabels()).toEqual(['Overview', 'Groups', 'Projects']);
      expect(await me.button(/^(New |Actions)/).count()).toBe(0);
    });

    test('is told the same of what is private and of what does not exist', async () => {
      const texts = [];
      for (const path of [
        new URL(closed.web_url).pathname,
        '/-/organizations/none',
        `/${secret.path_with_namespace}`,
        '/no/such/thing',
      ]) {
        await me.go('/-/explore');
        await me.seesTitle('Explore');
        await me.go(path);
        await me.seesTitle('Page not found');
        texts.push(await me.page.locator('body').innerText());
      }
      expect(new Set(texts).size).toBe(1);
    });

    test('sees a list load, fail, and come back', async () => {
      let answer;
      await me.page.route('**/api/v4/organizations?*sort=desc*', async (route) => {
        await new Promise((resolve) => (answer ? resolve(null) : (answer = resolve)));
        await route.fulfill({ status: 503, headers: { 'x-error-code': 'unavailable' }, json: {} });
      });
      await me.go('/-/explore?sort=newest');
      await me.page.getByRole('status', { name: 'Loading' }).waitFor();
      (await eventually(() => answer ?? false))();
      await me.sees('A part of Canopy is not answering.');

      await me.page.unrouteAll();
      await me.button('Try again').click();
      await me.page.getByRole('table', { name: 'Organizations' }).waitFor();
    });

    test('reads the API reference', async () => {
      await me.page.goto(`${me.url}/api/docs`);
      await me.page.locator('[data-tag="invitations"]').click();
      expect(
        await me.page.locator('[data-path="/api/v4/invitations/accept"]').innerText(),
      ).toContain('accept');
    });
  });
});
