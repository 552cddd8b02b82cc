import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { Json } from '../support/client';

export const SOURCE_TOKEN = 'token-of-the-source';

/** Smaller than what is asked for, as an administrator may set it, so that every list has several pages. */
const PAGE = 2;

export interface World {
  users: Json[];
  /** Each has `members`, `shared_with_groups` and perhaps `invitations`. A project has `namespace`. */
  nodes: Json[];
}

/** The part of GitLab's REST API that an import reads, on loopback, as its docs describe it for a token that is no administrator's. */
export class GitLabServer {
  url: string;
  readonly requests: { method: string; path: string; at: number }[] = [];
  /** May answer in its place, with a status and headers. */
  interfere: (path: string) => [number, object] | undefined = () => undefined;

  private readonly server = createServer((request, response) => {
    const url = new URL(request.url, 'https://gitlab.example.com');
    this.requests.push({ method: request.method, path: url.pathname, at: Date.now() });
    const [status, headers, body] = this.interfere(url.pathname) ?? this.answer(request, url);
    response
      .writeHead(status, { 'content-type': 'application/json', ...headers })
      .end(JSON.stringify(body ?? { message: String(status) }));
  });

  constructor(private readonly world: World) {}

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.server.address()['port']}`;
    return this;
  }

  stop() {
    this.server.close().closeAllConnections();
  }

  private answer({ headers }: IncomingMessage, url: URL): [number, object, unknown?] {
    if (headers['private-token'] !== SOURCE_TOKEN)
      return [401, {}, { message: '401 Unauthorized' }];
    const found = this.find(url);
    if (!found) return [404, {}];
    if (!Array.isArray(found)) return [200, {}, found];

    const page = Number(url.searchParams.get('page') ?? 1);
    const isLast = page * PAGE >= found.length;
    url.searchParams.set('page', String(page + 1));
    // Its links name the host that it is configured with, not the one that was called.
    return [
      200,
      isLast ? { 'x-next-page': '' } : { 'x-next-page': page + 1, link: `<${url}>; rel="next"` },
      found.slice((page - 1) * PAGE, page * PAGE),
    ];
  }

  private find({ pathname, searchParams }: URL) {
    const { users, nodes } = this.world;
    const [collection, key, ...rest] = pathname.slice('/api/v4/'.length).split('/');
    if (collection === 'users') return users.find(({ id }) => id === Number(key));
    const node = nodes.find(
      (each) =>
        !!each.namespace === (collection === 'projects') &&
        [String(each.id), this.pathOf(each)].includes(decodeURIComponent(key)),
    );
    if (!node) return undefined;

    const projects = nodes.filter(({ namespace }) => namespace);
    const sharedHere =
      searchParams.get('with_shared') === 'false'
        ? []
        : projects.filter((each) =>
            each.shared_with_groups?.some(({ group_id }) => group_id === node.id),
          );
    const routes = {
      '': () => this.entityOf(node),
      descendant_groups: () =>
        nodes
          .filter((each) => !each.namespace && each !== node && this.lineOf(each).includes(node))
          .map((each) => ({ ...this.entityOf(each), shared_with_groups: undefined })),
      projects: () =>
        [...projects.filter(({ namespace }) => namespace.id === node.id), ...sharedHere].map(
          (each) => this.entityOf(each),
        ),
      invitations: () => node.invitations ?? [],
      members: () => (node.members ?? []).map((each) => this.memberOf(each)),
      'members/all': () => [
        ...new Map(
          this.grantsOn(node)
            .sort((a, b) => a.access_level - b.access_level)
            .map((each) => [each.id, this.memberOf(each)]),
        ).values(),
      ],
    };
    return routes[rest.join('/')]?.();
  }

  private group(id: number) {
    return this.world.nodes.find((each) => !each.namespace && each.id === id);
  }

  private lineOf(node: Json): Json[] {
    const parent = this.group(node.namespace?.id ?? node.parent_id);
    return parent ? [...this.lineOf(parent), node] : [node];
  }

  private pathOf(node: Json) {
    return this.lineOf(node)
      .map(({ path }) => path)
      .join('/');
  }

  private entityOf(node: Json) {
    const {
      members: _members,
      invitations: _invitations,
      shared_with_groups = [],
      ...fields
    } = node;
    return {
      name: node.path,
      visibility: 'private',
      ...fields,
      [node.namespace ? 'path_with_namespace' : 'full_path']: this.pathOf(node),
      shared_with_groups: shared_with_groups.map((each) => ({
        ...each,
        group_full_path: this.pathOf(this.group(each.group_id)),
      })),
    };
  }

  private memberOf(membership: Json) {
    const { username, name, state } = this.world.users.find(({ id }) => id === membership.id);
    return { username, name, state, expires_at: null, ...membership };
  }

  private grantsOn(node: Json): Json[] {
    return this.lineOf(node).flatMap((above) => [
      ...(above.members ?? []),
      ...(above.shared_with_groups ?? []).flatMap(({ group_id, group_access_level }) =>
        (above.namespace
          ? this.grantsOn(this.group(group_id))
          : (this.group(group_id).members ?? [])
        ).map((each) => ({
          ...each,
          access_level: Math.min(each.access_level, group_access_level),
        })),
      ),
    ]);
  }
}
