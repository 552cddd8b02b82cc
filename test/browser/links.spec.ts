import type { Browser, Page } from 'playwright-core';
import { ok } from '../support/client';
import { createOrganization } from '../support/fixtures';
import { canopy, PASSWORD, unique, type Person } from '../support/installation';
import { MailFolder } from '../support/mail';
import { CHROMIUM, launchChromium } from './chromium';

const JOINED = 'You have joined. You can close this page.';

const mail = new MailFolder(canopy);
const newAddress = () => `${unique('someone')}@example.com`;
const signIn = (login: string, password: string) =>
  canopy.anonymous.post('session', { login, password });

(CHROMIUM ? describe : describe.skip)('in Chromium', () => {
  let browser: Browser, page: Page, errors: string[];
  let owner: Person, organization: { id: number; name: string };

  beforeAll(async () => {
    [browser, owner] = await Promise.all([launchChromium(), canopy.person('Olga')]);
    organization = await createOrganization(owner);
    // One page for all: opening another takes longer than most of these tests.
    page = await browser.newPage();
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('console', (message) => {
      // Chromium also logs each refusal by the API, and the tests assert those on the page.
      const isRefusal =
        message.location().url.includes('/api/v4/') && /status of 4\d\d/.test(message.text());
      if (message.type() === 'error' && !isRefusal) errors.push(message.text());
    });
  });

  afterAll(() => browser?.close());

  beforeEach(() => {
    errors = [];
    return page.context().clearCookies();
  });

  // Whatever the Content-Security-Policy stops is among these.
  afterEach(() => {
    expect(errors).toEqual([]);
  });

  async function follow(email: string) {
    const response = await page.goto((await mail.next(email)).link);
    expect(response.headers()['content-security-policy']).toContain("default-src 'none'");
  }

  async function invite(email: string, by = owner, to = organization) {
    await ok(by.post(`organizations/${to.id}/invitations`, { email }));
    await follow(email);
  }

  /** Fills in, by label, the form that has this button, and sends it. */
  async function submit(name: string, fields: Record<string, string>) {
    const button = page.getByRole('button', { name });
    const form = page.locator('form', { has: button });
    for (const [label, value] of Object.entries(fields)) {
      await form.getByLabel(label, { exact: true }).fill(value);
    }
    await button.click();
  }

  const createAccount = (username: string) =>
    submit('Create the account and join', { Name: 'Ada', Username: username, Password: PASSWORD });
  const offer = () => page.getByText(' invited ').innerText();
  const outcome = (hasText: string | RegExp = /./) =>
    page.getByRole('alert').filter({ hasText }).innerText();

  async function usernames() {
    const users = await owner.all(`organizations/${organization.id}/users`);
    return users.map(({ username }) => username);
  }

  test('an invitation says who sent it, and is accepted with a new account', async () => {
    const [email, username] = [newAddress(), unique('ada')];
    await invite(email);
    expect(await offer()).toBe(
      `Olga invited ${email} to the organization ${organization.name}, as user.`,
    );

    await createAccount(username);

    expect(await outcome()).toBe(JOINED);
    expect(await usernames()).toContain(username);
    expect(await signIn(email, PASSWORD)).toAnswer(201);
  });

  test('an invitation is accepted by signing in, even after a wrong password', async () => {
    const person = await canopy.person('grace', { password: PASSWORD });
    const join = (Password: string) =>
      submit('Sign in and join', { 'Username or email address': person.username, Password });
    await invite(person.email);

    await join('a wrong password');
    expect(await outcome()).toMatch(/password/i);
    expect(await usernames()).not.toContain(person.username);

    await join(PASSWORD);
    expect(await outcome('joined')).toBe(JOINED);
    expect(await usernames()).toContain(person.username);
  });

  test('a used invitation says so, and offers no form', async () => {
    await invite(newAddress());
    await createAccount(unique('ada'));
    expect(await outcome()).toBe(JOINED);

    await page.reload();

    const message = await outcome();
    expect(await page.getByRole('button').count()).toBe(0);
    expect(message).toMatch(/used|expired|no longer/i);
  });

  test('a reset link sets a new password, once', async () => {
    const { email } = await canopy.person('forgetful', { password: PASSWORD });
    await ok(canopy.anonymous.post('auth/forgot_password', { email }));
    await follow(email);

    await submit('Save', { 'New password': 'a brand new password' });
    expect(await outcome()).toBe('Your password is set.');

    await page.reload();
    await submit('Save', { 'New password': 'yet another password' });
    expect(await outcome()).toMatch(/used|expired|no longer/i);
    expect(await signIn(email, 'a brand new password')).toAnswer(201);
    expect(await signIn(email, PASSWORD)).toAnswer(401);
  });

  test('a new address takes effect once its link is confirmed with the password', async () => {
    const person = await canopy.person('mover', { password: PASSWORD });
    const email = newAddress();
    await ok(person.put('user/email', { email, password: PASSWORD }));
    await follow(email);
    expect(await person.get('user')).toAnswer(200, { email: person.email });

    await submit('Confirm', { Password: PASSWORD });

    expect(await outcome()).toBe('Your address is confirmed.');
    expect(await person.get('user')).toAnswer(200, { email });
  });

  test('markup in a name is shown as text', async () => {
    const name = '<img src=x onerror=alert(1)>';
    const inviter = await canopy.person('inviter', { name });
    const email = newAddress();

    await invite(email, inviter, await createOrganization(inviter, { name }));

    expect(await offer()).toBe(`${name} invited ${email} to the organization ${name}, as user.`);
    expect(await page.locator('img').count()).toBe(0);
  });

  test('the API documentation shows the routes of a section', async () => {
    const { paths } = await ok(canopy.anonymous.get('/api/openapi.json'));
    const path = '/api/v4/invitations/accept';
    await page.goto(`${canopy.url}/api/docs`);

    await page.locator(`[data-tag="${paths[path].post.tags[0]}"]`).click();

    expect(await page.locator(`[data-path="${path}"]`).innerText()).toContain('accept');
  });
});
