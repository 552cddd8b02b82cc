import { setTimeout as sleep } from 'node:timers/promises';
import { StartError } from '@canopy/runtime';
import { z } from 'zod';

/** The error for a 3xx or 4xx response other than 429. Retrying the request would not help. */
export class Refusal extends StartError {
  constructor(
    readonly status: number,
    readonly reason: string,
    request: string,
  ) {
    super(`${request} was refused with ${status}: ${reason}`);
  }
}

/** The read-only part of the API client, which is all that an import may use on its source. */
export type Reader = Pick<Remote, 'url' | 'get' | 'find' | 'list'>;

const MAX_FAILURES = 7;
const MAX_THROTTLINGS = 30;
const REQUEST_LIMIT_MS = 60_000;

/**
 * Returns how many milliseconds a response asks the client to wait, from the standard `Retry-After`
 * header or GitLab's `RateLimit-Reset`. Returns undefined if it has neither.
 */
function waitAskedIn({ headers }: Response): number | undefined {
  const retryAfter = headers.get('retry-after') ?? '';
  const reset = Number(headers.get('ratelimit-reset') ?? NaN) * 1_000;
  const ms = /^\d+$/.test(retryAfter)
    ? Number(retryAfter) * 1_000
    : (Date.parse(retryAfter) || reset) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(ms, 100);
}

function reasonIn(body: unknown): string {
  const { message, error_description, error } = z
    .record(z.string(), z.unknown())
    .catch({})
    .parse(body);
  const said = message ?? error_description ?? error ?? 'no reason was given';
  return typeof said === 'string' ? said : JSON.stringify(said);
}

/**
 * A client for a server that has GitLab's REST API. The client waits when it is rate limited, and
 * retries during short outages.
 */
export class Remote {
  private notBefore = 0;
  private hasAnswered = false;
  readonly url: string;

  constructor(
    url: string,
    private readonly token: string,
    private readonly onWait: (message: string) => void,
  ) {
    this.url = url.replace(/(\/api\/v4)?\/*$/, '');
  }

  async get<S extends z.ZodType>(schema: S, path: string): Promise<z.output<S>> {
    return this.parse(schema, (await this.send('GET', path)).body, path);
  }

  /** Reads one resource. Returns null if it does not exist, or if the token may not read it. */
  find<S extends z.ZodType>(schema: S, path: string): Promise<z.output<S> | null> {
    return this.get(schema, path).catch(nullIfHidden);
  }

  async list<S extends z.ZodType>(schema: S, path: string): Promise<z.output<S>[]> {
    const [route = '', query] = path.split('?');
    const rows: z.output<S>[] = [];
    const seen = new Set<string>();
    for (let search: string | undefined = `per_page=100${query ? `&${query}` : ''}`; search;) {
      if (seen.has(search))
        throw new StartError(`The pages of ${this.url}/api/v4/${route} go round in a circle.`);
      seen.add(search);
      const { body, headers } = await this.send('GET', `${route}?${search}`);
      rows.push(...this.parse(z.array(schema), body, route));
      search = nextSearch(headers, search);
    }
    return rows;
  }

  async write(
    method: 'POST' | 'PUT' | 'DELETE',
    path: string,
    fields?: object,
    requestId?: string,
  ): Promise<unknown> {
    return (await this.send(method, path, fields, requestId)).body;
  }

  private parse<S extends z.ZodType>(schema: S, body: unknown, path: string): z.output<S> {
    const result = schema.safeParse(body);
    if (result.success) return result.data;
    const where = result.error.issues[0]?.path.join('.');
    throw new StartError(
      `${this.url}/api/v4/${path} did not answer as GitLab's API does${where ? `, at ${where}` : ''}.`,
    );
  }

  private async send(
    method: string,
    path: string,
    fields?: object,
    requestId?: string,
  ): Promise<{ body: unknown; headers: Headers }> {
    const request = `${method} ${this.url}/api/v4/${path.split('?')[0]}`;
    for (let failures = 0, throttlings = 0; ;) {
      while (Date.now() < this.notBefore) await sleep(this.notBefore - Date.now());
      const outcome = await this.exchange(method, path, fields, requestId).catch(
        (error: Error) => (error.cause as Error | undefined) ?? error,
      );
      const status = outcome instanceof Error ? 0 : outcome.response.status;
      if (!(outcome instanceof Error) && status !== 429 && status < 500) {
        this.hasAnswered = true;
        const { headers } = outcome.response;
        if (status < 300) return { body: outcome.body, headers };
        // Redirects are never followed, so that the token is sent only to the URL that the user
        // gave.
        throw new Refusal(
          status,
          status < 400 ? `it has moved to ${headers.get('location')}` : reasonIn(outcome.body),
          request,
        );
      }

      const problem = outcome instanceof Error ? outcome.message : `status ${status}`;
      const isOver =
        status === 429
          ? ++throttlings > MAX_THROTTLINGS
          : ++failures > MAX_FAILURES || (status === 0 && !this.hasAnswered);
      if (isOver)
        throw new StartError(
          `${request} failed (${problem}). Run the same command again to go on from here.`,
        );
      const asked = outcome instanceof Error ? undefined : waitAskedIn(outcome.response);
      const ms = Math.max(
        asked ?? 0,
        Math.min(250 * 2 ** (failures + (asked ? 0 : throttlings)), 60_000),
      );
      // All concurrent requests to this server share the pause, not only the one that failed.
      this.notBefore = Math.max(this.notBefore, Date.now() + ms);
      this.onWait(`${this.url} answered with ${problem}: waiting ${Math.ceil(ms / 1_000)} s`);
    }
  }

  private async exchange(
    method: string,
    path: string,
    fields?: object,
    requestId?: string,
  ): Promise<{ response: Response; body: unknown }> {
    const response = await fetch(`${this.url}/api/v4/${path}`, {
      method,
      headers: {
        'private-token': this.token,
        ...(requestId && { 'x-request-id': requestId }),
        ...(fields && { 'content-type': 'application/json' }),
      },
      body: fields && JSON.stringify(fields),
      redirect: 'manual',
      signal: AbortSignal.timeout(REQUEST_LIMIT_MS),
    });
    const text = await response.text();
    try {
      return { response, body: JSON.parse(text) };
    } catch {
      return { response, body: undefined };
    }
  }
}

export function nullIfHidden(error: unknown): null {
  if (error instanceof Refusal && (error.status === 403 || error.status === 404)) return null;
  throw error;
}

/**
 * Returns the query string of a list's next page, or undefined on the last page. Only the query of
 * the `Link` header is used, because behind a proxy GitLab often names the wrong host there.
 */
function nextSearch(headers: Headers, current: string): string | undefined {
  const linked = /<[^>?]*\?([^>]*)>; *rel="next"/.exec(headers.get('link') ?? '')?.[1];
  const page = headers.get('x-next-page');
  if (linked || !page) return linked;
  const search = new URLSearchParams(current);
  search.set('page', page);
  return search.toString();
}
