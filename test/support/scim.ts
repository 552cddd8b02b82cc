import { Client, ok, type Json } from './client';

export const PATCH_OP = 'urn:ietf:params:scim:api:messages:2.0:PatchOp';

/** Calls one organization's SCIM service, as a directory does. */
export class Directory {
  private readonly client: Client;

  constructor(
    readonly url: string,
    readonly token: string,
  ) {
    this.client = new Client(url, undefined, {
      authorization: `Bearer ${token}`,
      accept: 'application/scim+json',
      'content-type': 'application/scim+json; charset=utf-8',
    });
  }

  static async of(owner: Client, organization: { id: number }) {
    const { url, token } = await ok(
      owner.post(`organizations/${organization.id}/scim_tokens`, { name: 'Directory' }),
    );
    return new Directory(url, token);
  }

  send = (method: string, path: string, body?: unknown) =>
    this.client.send(method, `${this.url}/${path}`, body);
  get = (path: string, query: Record<string, string> = {}) =>
    this.send('GET', `${path}?${new URLSearchParams(query)}`);
  patch = (path: string, ...Operations: object[]) =>
    this.send('PATCH', path, { schemas: [PATCH_OP], Operations });

  addUser = (userName: string, fields: object = {}) =>
    ok(this.send('POST', 'Users', { userName, ...fields }));
  addGroup = (displayName: string, ...members: Json[]) =>
    ok(
      this.send('POST', 'Groups', {
        displayName,
        members: members.map(({ id }) => ({ value: id })),
      }),
    );
  setActive = ({ id }: Json, active: boolean) =>
    this.patch(`Users/${id}`, { op: 'replace', value: { active } });

  async memberIds({ id }: Json): Promise<string[]> {
    return (await ok(this.get(`Groups/${id}`))).members.map(({ value }) => value).sort();
  }
}
