import { source as axeSource } from 'axe-core';
import type { Browser, BrowserContext, Locator, Page } from 'playwright-core';
import { ok } from '../support/client';
import type { Installation } from '../support/installation';
import { CHROMIUM, launchChromium } from './chromium';

/** If `CANOPY_SCREENSHOTS` names a folder, a screenshot of each checked page is saved there. */
const SCREENSHOTS = process.env.CANOPY_SCREENSHOTS;

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 375, height: 720 };

/** Drives the console in a browser as a person would, finding elements by their visible names. */
export class Visitor {
  /**
   * Collects script errors, Content-Security-Policy violations and requests to other origins. Any
   * such fault fails the test.
   */
  faults: string[] = [];

  /** The origins besides Canopy's that a test sends the browser to, such as an identity provider's. */
  readonly otherSites: string[] = [];

  private constructor(
    readonly page: Page,
    private readonly context: BrowserContext,
    private readonly installation: Installation,
  ) {
    page.setDefaultTimeout(Number(process.env.CANOPY_BROWSER_PATIENCE_MS ?? 45_000));
    page.on('pageerror', ({ message }) => this.faults.push(message));
    page.on('dialog', (dialog) => this.faults.push(`A script ran: ${dialog.message()}`));
    page.on('request', (request) => {
      const url = request.url();
      if (![this.url, ...this.otherSites, 'blob:', 'data:'].some((site) => url.startsWith(site)))
        this.faults.push(`Asked for ${url}`);
    });
    page.on('console', (message) => {
      // Chromium logs every API error response as a console error. Those are not faults, because
      // the tests provoke them and check the message on the page.
      const isRefusal =
        /status of (4\d\d|503)/.test(message.text()) &&
        /\/(api|access|-\/sso)\//.test(message.location().url);
      const isElsewhere = this.otherSites.some((site) => message.location().url.startsWith(site));
      if (message.type() === 'error' && !isRefusal && !isElsewhere)
        this.faults.push(message.text());
    });
  }

  static async at(browser: Browser, installation: Installation) {
    const context = await browser.newContext({ viewport: DESKTOP, reducedMotion: 'reduce' });
    return new Visitor(await context.newPage(), context, installation);
  }

  /**
   * The URL at which the browser opens the console. Its host name differs on purpose from the one
   * in the API's URLs, because people also reach an installation by several names.
   */
  get url() {
    return this.installation.url.replace('127.0.0.1', 'localhost');
  }

  get path() {
    return this.page.url().slice(this.url.length);
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  /** Fully loads a page of the console, given its path or a URL from the API or from an email. */
  async open(pathOrUrl: string) {
    const response = await this.page.goto(this.url + pathOrUrl.replace(this.installation.url, ''));
    await this.waitUntilLoaded();
    return response;
  }

  /**
   * Navigates within the loaded console without a reload, as the back button does. Navigating this
   * way is much quicker than `open`.
   */
  async go(path: string) {
    await this.page.evaluate(
      `history.pushState(null, '', ${JSON.stringify(path)}); dispatchEvent(new PopStateEvent('popstate'))`,
    );
  }

  /**
   * Signs the browser in by setting a session cookie, or signs it out if `login` is null. The
   * sign-in form is skipped here, because it has tests of its own.
   */
  async become(login: string | null, password?: string) {
    await this.page.goto('about:blank');
    await this.context.clearCookies();
    if (login === null) return;
    const response = await this.installation.anonymous.post('session', { login, password });
    await ok(response);
    const [, name, value] = /^(\w+)=([^;]+)/.exec(response.headers.get('set-cookie'));
    await this.context.addCookies([{ name, value, url: this.url }]);
  }

  async waitUntilLoaded() {
    await this.page.locator('body:has(h1):not(:has([aria-busy=true]))').waitFor();
  }

  async seesTitle(name: string | RegExp) {
    await this.page.getByRole('heading', { level: 1, name, exact: true }).waitFor();
  }

  async sees(text: string | RegExp, within: Page | Locator = this.page) {
    await within.getByText(text).first().waitFor();
  }

  button(name: string | RegExp, within: Page | Locator = this.page) {
    return within.getByRole('button', { name, exact: true });
  }

  link(name: string | RegExp, within: Page | Locator = this.page) {
    return within.getByRole('link', { name, exact: true });
  }

  field(label: string | RegExp, within: Page | Locator = this.page) {
    return within
      .getByLabel(label, { exact: true })
      .and(this.page.locator('input, select, textarea'));
  }

  row(text: string) {
    return this.page.getByRole('row').filter({ hasText: text });
  }

  /** Returns the validation error that is shown beside the form field with the given label. */
  async problemWith(label: string) {
    const field = this.field(label).and(this.page.locator('[aria-invalid=true]'));
    const ids = (await field.getAttribute('aria-describedby')).split(' ');
    return this.page.locator(`[id="${ids.find((id) => id.endsWith('error'))}"]`).innerText();
  }

  /** Fills in form fields by their labels, and then clicks the button with the given name. */
  async submit(
    name: string,
    fields: Record<string, string> = {},
    within: Page | Locator = this.page,
  ) {
    for (const [label, value] of Object.entries(fields)) {
      const field = this.field(label, within);
      const isSelect = await field.evaluate((element) => element.tagName === 'SELECT');
      await (isSelect ? field.selectOption({ label: value }) : field.fill(value));
    }
    await this.button(name, within).click();
  }

  /** Fills in and submits the form in the open dialog, and waits for the dialog to close. */
  async finish(name: string, fields: Record<string, string> = {}) {
    await this.submit(name, fields, this.dialog);
    await this.button(name, this.dialog).waitFor({ state: 'detached' });
  }

  /** Types the confirmation text that the open dialog asks for, and submits the dialog. */
  async confirm(name: string, typed: string) {
    await this.finish(name, { [`Type ${typed} to confirm`]: typed });
  }

  async pick(label: string, typed: string, option: string | RegExp = typed) {
    await this.field(label).click();
    await this.field(label).fill(typed);
    await this.page.getByRole('option', { name: option, exact: true }).click();
  }

  async act(on: string, action: string) {
    await this.button(`Actions for ${on}`).click();
    await this.page.getByRole('menuitem', { name: action, exact: true }).click();
  }

  menuLabels() {
    return this.page.locator('main nav').first().getByRole('link').allInnerTexts();
  }

  /**
   * Fails the test if axe finds a serious accessibility violation on the current page, or if the
   * page is wider than the window.
   */
  async check(name: string) {
    await this.waitUntilLoaded();
    if (SCREENSHOTS) {
      await this.page.screenshot({
        path: `${SCREENSHOTS}/${name.replace(/\W+/g, '-').replace(/^-/, '')}.png`,
        fullPage: true,
      });
    }
    if (!(await this.page.evaluate('"axe" in window'))) await this.page.evaluate(axeSource);
    const found = await this.page.evaluate(`
      Promise.allSettled(document.getAnimations().filter(({ effect }) => effect.getTiming().iterations === 1).map(({ finished }) => finished))
        .then(() => axe.run({ resultTypes: ['violations'], preload: false }))
        .then(({ violations }) => violations
          .filter(({ impact }) => ['serious', 'critical'].includes(impact))
          .map(({ id, nodes }) => id + ': ' + nodes[0].html.slice(0, 200) + ' ' + nodes[0].failureSummary))`);
    const overflows = await this.page.evaluate('document.documentElement.scrollWidth > innerWidth');
    expect({ name, found, overflows }).toEqual({ name, found: [], overflows: false });
  }
}

/**
 * Works like Jest's `describe`, and gives the tests one shared browser. The tests are reported as
 * skipped if Chromium is not installed.
 */
export function inChromium(
  name: string,
  installation: Installation,
  body: (visitor: () => Visitor) => void,
) {
  (CHROMIUM ? describe : describe.skip)(name, () => {
    let browser: Browser, visitor: Visitor;
    beforeAll(async () => {
      browser = await launchChromium();
      visitor = await Visitor.at(browser, installation);
    });
    afterAll(() => browser?.close());
    afterEach(async () => {
      if (SCREENSHOTS)
        await visitor.page.screenshot({
          path: `${SCREENSHOTS}/after-${expect.getState().currentTestName.slice(-40).replace(/\W+/g, '-')}.png`,
        });
      expect(visitor.faults.splice(0)).toEqual([]);
    });
    body(() => visitor);
  });
}
