import { Client, ok, type Response } from './client';

/** Follows redirects and keeps cookies for each host name, as a browser does, but runs no script. */
export class Browser {
  private readonly jars = new Map<string, Map<string, string>>();

  constructor(
    readonly canopyUrl: string,
    private readonly headers: Record<string, string> = {},
  ) {}

  private jarOf(url: string) {
    const { hostname } = new URL(url);
    if (!this.jars.has(hostname)) this.jars.set(hostname, new Map());
    return this.jars.get(hostname);
  }

  private clientFor(url: string) {
    const cookie = [...this.jarOf(url)].map((pair) => pair.join('=')).join('; ');
    return new Client(this.canopyUrl, undefined, { ...this.headers, cookie });
  }

  private keepCookies(url: string, response: Response) {
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) this.jarOf(url).set(name, value);
      else this.jarOf(url).delete(name);
    }
    const location = response.headers.get('location');
    return { ...response, url, location: location && new URL(location, url).href };
  }

  /** Makes one request, and follows no redirect. */
  async get(url: string) {
    return this.keepCookies(url, await this.clientFor(url).get(url));
  }

  /** Posts a form from another site, which carries none of Canopy's cookies. */
  async postAcrossSites(url: string, fields: Record<string, string>) {
    const client = new Client(this.canopyUrl, undefined, this.headers);
    return this.keepCookies(url, await client.post(url, new URLSearchParams(fields)));
  }

  /** Follows redirects to their end, and returns the last page. */
  async follow(first: string | Awaited<ReturnType<Browser['get']>>) {
    let page = typeof first === 'string' ? await this.get(first) : first;
    while (page.location) page = await this.get(page.location);
    return page;
  }

  get hasSession() {
    return this.jarOf(this.canopyUrl).has('canopy_session');
  }

  async signIn(login: string, password: string) {
    const response = await this.clientFor(this.canopyUrl).post('session', { login, password });
    await ok(response);
    this.keepCookies(this.canopyUrl, response);
    return this;
  }

  /** Returns an API client with this browser's present cookies. */
  async api() {
    const client = this.clientFor(this.canopyUrl);
    return client.with({ 'x-csrf-token': (await ok(client.get('session'))).csrf_token });
  }
}
