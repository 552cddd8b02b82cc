import { CanopyRest } from 'canopy-orgs/rest';
import {
  CREATURES,
  ORGANIZATIONS,
  type Creature,
  type DemoNode,
  type DemoOrganization,
} from './data';
import { loadGovernance } from './governance';
import { unlessDone } from './repeats';

type Api = CanopyRest['rest'];
type Kind = 'organization' | 'group' | 'project';

/**
 * Loads the demo data through the public API. It uses the `sudo` header to act as the demo account
 * that would really take each step.
 */
export class DemoLoader {
  private readonly api: Api;

  /** The token must belong to an administrator, and have the token scope `sudo`. */
  constructor(url: string, token: string) {
    this.api = new CanopyRest({ url, token }).rest;
  }

  async load(password: string): Promise<void> {
    for (const [username, [name]] of Object.entries(CREATURES))
      await this.addAccount(username, name, password);
    await Promise.all(ORGANIZATIONS.map((organization) => this.addOrganization(organization)));
    await loadGovernance(this.api);
  }

  private async addAccount(username: string, name: string, password: string): Promise<void> {
    const email = `${username}@forest.example`;
    const { data: [holder] = [] } = await this.api.GET('/api/v4/users', {
      params: { query: { username } },
    });
    if (!holder)
      await this.api.POST('/api/v4/users', {
        body: { username, name, email, password, skip_confirmation: true },
      });
    // The loader acts as each demo account, so it must not adopt a real person's account that
    // happens to have the same username.
    else if (!('email' in holder) || holder.email !== email)
      throw new Error(`the username ${username} is in use`);
  }

  private async addOrganization(organization: DemoOrganization): Promise<void> {
    const { api } = this;
    const { path, name, description, visibility, owner } = organization;
    const headers = { sudo: owner, 'x-gitlab-organization-id': path };
    const params = { path: { id: path } };
    await unlessDone(
      api.POST('/api/v4/organizations', {
        headers: { sudo: owner },
        body: { path, name, description, visibility },
      }),
    );

    for (const user of [owner, ...organization.users]) {
      if (user !== owner)
        await unlessDone(
          api.POST('/api/v4/organizations/{id}/users', {
            headers,
            params,
            body: { username: user },
          }),
        );
      const body = { job_title: CREATURES[user][1] };
      await api.PUT('/api/v4/organizations/{id}/users/{user}/profile', {
        headers,
        params: { path: { id: path, user } },
        body,
      });
    }
    await this.lock(owner, 'organization', path, organization.locks);

    const nodes = (['group', 'project'] as const).flatMap((kind) =>
      Object.entries(organization[`${kind}s`]).map(([fullPath, node]) => ({
        kind,
        fullPath,
        node,
      })),
    );
    for (const { kind, fullPath, node } of nodes) await this.addNode(headers, kind, fullPath, node);
    for (const { kind, fullPath, node } of nodes)
      await this.configureNode(owner, kind, fullPath, node);

    await api.POST('/api/v4/organizations/{id}/invitations', {
      headers,
      params,
      body: { email: organization.invited },
    });
    for (const user of organization.banned)
      await unlessDone(
        api.POST('/api/v4/organizations/{id}/users/{user}/ban', {
          headers,
          params: { path: { id: path, user } },
        }),
      );
  }

  private async addNode(
    headers: object,
    kind: 'group' | 'project',
    fullPath: string,
    { name, description, visibility }: DemoNode,
  ): Promise<void> {
    const above = fullPath.split('/');
    const body = { path: above.pop() ?? '', name, description, visibility };
    const parentId = above.length > 0 ? await this.idOfGroup(above.join('/')) : undefined;
    await unlessDone(
      kind === 'group'
        ? this.api.POST('/api/v4/groups', {
            headers: { ...headers },
            body: { ...body, parent_id: parentId },
          })
        : this.api.POST('/api/v4/projects', {
            headers: { ...headers },
            body: { ...body, namespace_id: parentId },
          }),
    );
  }

  private async configureNode(
    owner: Creature,
    kind: 'group' | 'project',
    id: string,
    node: DemoNode,
  ): Promise<void> {
    const route = `/api/v4/${kind}s/{id}` as const;
    const request = { headers: { sudo: owner }, params: { path: { id } } };
    for (const [username, accessLevel] of Object.entries(node.members ?? {}))
      await unlessDone(
        this.api.POST(`${route}/members`, {
          ...request,
          body: { username: [username], access_level: accessLevel },
        }),
      );
    for (const [group, accessLevel] of Object.entries(node.sharedWith ?? {})) {
      const body = { group_id: await this.idOfGroup(group), group_access: accessLevel as 30 };
      await unlessDone(this.api.POST(`${route}/share`, { ...request, body }));
    }
    await this.lock(owner, kind, id, node.locks);
    if (node.askedBy)
      await unlessDone(
        this.api.POST(`${route}/access_requests`, { ...request, headers: { sudo: node.askedBy } }),
      );
    if (node.archived) await unlessDone(this.api.POST(`${route}/archive`, request));
  }

  private async lock(
    owner: Creature,
    kind: Kind,
    id: string,
    locks: Record<string, unknown> = {},
  ): Promise<void> {
    for (const [key, value] of Object.entries(locks)) {
      const params = { path: { id, key: key as 'default_branch' } };
      await this.api.PUT(`/api/v4/${kind}s/{id}/settings/{key}`, {
        headers: { sudo: owner },
        params,
        body: { value, locked: true },
      });
    }
  }

  private async idOfGroup(id: string): Promise<number> {
    const { data } = await this.api.GET('/api/v4/groups/{id}', {
      params: { path: { id }, query: { with_projects: false } },
    });
    return Number(data?.id);
  }
}
