import { encode, exchange } from './http';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- tests assert the shapes themselves
export type Json = any;

export interface Response {
  status: number;
  headers: Headers;
  body: Json;
  /** The method and path, for failure messages. */
  request: string;
}

/** Calls a gateway as one caller. A path with no leading slash is under `/api/v4`. */
export class Client {
  constructor(
    readonly url: string,
    readonly token?: string,
    private readonly headers: Record<string, string> = {},
  ) {}

  with(headers: Record<string, string>) {
    return new Client(this.url, this.token, { ...this.headers, ...headers });
  }

  /** With this current organization. */
  in(organization: { id: number | string }) {
    return this.with({ 'x-gitlab-organization-id': String(organization.id) });
  }

  through(url: string) {
    return new Client(url, this.token, this.headers);
  }

  /** Text, bytes and forms are sent as they are, and anything else as JSON. */
  async send(method: string, path: string, body?: unknown): Promise<Response> {
    const address = path.startsWith('http')
      ? path
      : this.url + (path.startsWith('/') ? path : `/api/v4/${path}`);
    const content = await encode(body);
    const headers = {
      ...(this.token && { 'private-token': this.token }),
      ...(content && { 'content-type': content.type }),
      ...this.headers,
    };
    const { bytes, ...response } = await exchange(method, address, headers, content?.bytes);
    const type = response.headers.get('content-type') ?? '';
    const parsed =
      type.includes('json') && bytes.length > 0
        ? JSON.parse(bytes.toString())
        : type.startsWith('image')
          ? bytes
          : bytes.toString();
    return {
      status: response.status,
      headers: response.headers,
      body: parsed,
      request: `${method} ${path}`,
    };
  }

  get = (path: string) => this.send('GET', path);
  post = (path: string, body?: unknown) => this.send('POST', path, body);
  put = (path: string, body?: unknown) => this.send('PUT', path, body);
  patch = (path: string, body?: unknown) => this.send('PATCH', path, body);
  delete = (path: string, body?: unknown) => this.send('DELETE', path, body);

  /** Every row of a list, by following its `Link` headers. */
  async all(path: string): Promise<Json[]> {
    const rows = [];
    for (let next: string | undefined = path; next;) {
      const page = await this.get(next);
      rows.push(...(await ok(page)));
      next = /<([^>]+)>; rel="next"/.exec(page.headers.get('link') ?? '')?.[1];
    }
    return rows;
  }

  /** One decision. A null subject is anonymous. */
  async can(
    subject: { id: number | string } | null,
    action: string,
    type: string,
    resource: { id: number | string },
  ): Promise<boolean> {
    return (await ok(this.post('/access/v1/evaluation', question(subject, action, type, resource))))
      .decision;
  }
}

export function question(
  subject: { id: number | string } | null,
  action: string,
  type: string,
  resource: { id: number | string },
) {
  return {
    subject: subject
      ? { type: 'user', id: String(subject.id) }
      : { type: 'anonymous', id: 'anonymous' },
    action: { name: action },
    resource: { type, id: String(resource.id) },
  };
}

/** The body of a success. Anything else throws, with what was asked and answered. */
export async function ok(pending: Response | Promise<Response>): Promise<Json> {
  const { status, body, request } = await pending;
  if (status >= 300) throw new Error(`${request} answered ${status} ${JSON.stringify(body)}`);
  return body;
}

export function statuses(responses: Response[]) {
  return responses.map(({ status }) => status).sort();
}
