import DataLoader from 'dataloader';
import createClient, { type Client } from 'openapi-fetch';
import type { paths } from './api.generated';
import { CanopyError } from './errors';

export interface RestOptions {
  readonly url: string;
  /** The access token. Without a token, calls are anonymous, or use the session in a browser. */
  readonly token?: string;
  /** The id or path of the organization in which requests run. */
  readonly organization?: number | string;
}

/** An account's id or username, or null for someone who is not signed in. */
export type Subject = number | string | null;

export interface Resource {
  readonly type: 'organization' | 'group' | 'project';
  readonly id: number | string;
}

type Question = readonly [Subject, action: string, Resource];
type Answer = boolean | Error;

const MAX_BATCH = 1_000;

export class CanopyRest {
  /**
   * A typed client for every REST route, which throws a `CanopyError` on an error status. For
   * example: `rest.GET('/api/v4/groups/{id}', { params: { path: { id } } })`.
   */
  readonly rest: Client<paths>;
  private readonly headers: Record<string, string>;
  private readonly decisions = new DataLoader<Question, boolean>(
    (questions) => this.decide(questions),
    { cache: false, maxBatchSize: MAX_BATCH },
  );

  constructor({ url, token, organization }: RestOptions) {
    this.headers = {
      ...(token !== undefined && { authorization: `Bearer ${token}` }),
      ...(organization && { 'x-gitlab-organization-id': String(organization) }),
    };
    this.rest = createClient<paths>({
      baseUrl: url,
      headers: this.headers,
      querySerializer: { array: { style: 'form', explode: false } },
      fetch: (request) => succeed(fetch(request)),
    });
  }

  /**
   * Yields every row of a paginated list, given its first page: `canopy.all(canopy.rest.GET(…))`.
   */
  async *all<Row>(firstPage: Promise<{ data?: Row[]; response: Response }>): AsyncGenerator<Row> {
    const first = await firstPage;
    yield* first.data ?? [];
    for (let { response } = first; ;) {
      const next = /<([^>]+)>; rel="next"/.exec(response.headers.get('link') ?? '')?.[1];
      if (!next) return;
      // Use only the query string of the next page's link, so that the token is never sent to
      // another URL than the one it was given for.
      response = await succeed(
        fetch(new URL(new URL(next).search, response.url), { headers: this.headers }),
      );
      yield* (await response.json()) as Row[];
    }
  }

  /**
   * Returns whether the subject may perform the action on the resource. Checks made in the same
   * tick of the event loop are sent as one request, and nothing is cached. The promise rejects if
   * Canopy is unavailable, so an outage never looks like a decision.
   */
  can(subject: Subject, action: string, resource: Resource): Promise<boolean> {
    return this.decisions.load([subject, action, resource]);
  }

  private async decide(questions: readonly Question[]): Promise<Answer[]> {
    const evaluations = questions.map(([subject, name, { type, id }]) => ({
      subject: subject === null ? { type: 'anonymous' } : { type: 'user', id: String(subject) },
      action: { name },
      resource: { type, id: String(id) },
    }));
    try {
      const { data } = await this.rest.POST('/access/v1/evaluations', { body: { evaluations } });
      return (data && 'evaluations' in data ? data.evaluations : []).map(({ decision, context }) =>
        context && 'error' in context
          ? new CanopyError(
              context.error.status,
              context.error.status === 503 ? 'unavailable' : 'forbidden',
              context.error,
            )
          : decision,
      );
    } catch (error) {
      if (!(error instanceof CanopyError) || ![400, 413].includes(error.status)) throw error;
      if (questions.length === 1) return [error];
      // Split the batch and retry, so that one malformed question does not fail the others.
      const half = Math.ceil(questions.length / 2);
      return (
        await Promise.all([
          this.decide(questions.slice(0, half)),
          this.decide(questions.slice(half)),
        ])
      ).flat();
    }
  }
}

async function succeed(pending: Promise<Response>): Promise<Response> {
  const response = await pending;
  if (!response.ok) throw await CanopyError.from(response);
  return response;
}
