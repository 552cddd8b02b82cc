import { Client, ok, type Json, type Response } from '../support/client';
import { createGroup, createOrganization, createProject } from '../support/fixtures';
import { ROOT_TOKEN, type Person } from '../support/installation';
import type { Laboratory } from './laboratory';
import { Pools } from './pools';

/** The one password that the callers know. */
export const KNOWN_PASSWORD = 'violet anchor of the callers';
export const SECRET_PASSWORD = 'amber lantern that no caller knows';

export type Tree = Record<'organization' | 'group' | 'project', Json>;

/** A few people and organizations that share nothing with any other world, and what the callers know of them. */
export class World {
  readonly pools = new Pools();
  readonly anonymous: Client;
  readonly root: Client;
  /** The addresses whose mail the callers read, and how many messages they have read at each. */
  readonly mailboxes = new Map<string, number>();
  /** Every address and domain of this world ends with this. */
  readonly zone: string;
  private readonly number: number;
  private readonly clientAddress: string;
  private names = 0;
  /** Signs in through the callers' identity provider, in a world in which they have one. */
  assert?: (subject: Json) => Promise<{ response: Response; session?: Client }>;

  constructor(readonly laboratory: Laboratory) {
    this.number = laboratory.nextWorld();
    this.zone = `w${this.number}.example`;
    this.clientAddress = `2001:db8:${this.number.toString(16)}::1`;
    this.anonymous = laboratory.stack.anonymous.with(this.headers);
    this.root = this.withToken(ROOT_TOKEN);
  }

  get headers() {
    return { 'x-forwarded-for': this.clientAddress };
  }

  withToken(token: string) {
    return new Client(this.anonymous.url, token, this.headers);
  }

  /** The session that an answer has begun, if it has begun one. */
  sessionOf({ headers, body }: { headers: Headers; body: Json }) {
    const cookie = headers.get('set-cookie')?.split(';')[0];
    if (!cookie || !body?.csrf_token) return undefined;
    return this.anonymous.with({ cookie, 'x-csrf-token': body.csrf_token });
  }

  name(stem: string) {
    return `${stem}-w${this.number}-${++this.names}`;
  }

  domain(stem: string) {
    return `${stem}.${this.zone}`;
  }

  finishWork() {
    return this.laboratory.finishWorkOf(this.clientAddress);
  }

  /** The secrets of the links in the mail that has reached an address since the last look. */
  async readMail(address: string): Promise<{ secret: string; subject: string }[]> {
    const { smtp } = this.laboratory;
    const links = [];
    const arrived = smtp.rawTo(address).length;
    for (let read = this.mailboxes.get(address) ?? 0; read < arrived; read++) {
      const { token, subject } = await smtp.next(address);
      if (token) links.push({ secret: token, subject });
    }
    this.mailboxes.set(address, arrived);
    return links;
  }

  /** Gives the callers a mailbox, and its address to use. */
  openMailbox(address: string, weight = 1) {
    this.mailboxes.set(address, this.mailboxes.get(address) ?? 0);
    this.pools.add('addresses', address, address, weight);
  }

  /** `fields` are those of `POST /users`. */
  async person(stem: string, fields: object = {}): Promise<Person> {
    const username = this.name(stem);
    const given = {
      username,
      name: stem,
      email: `${stem}@${this.domain('elsewhere')}`,
      force_random_password: !('password' in fields),
      skip_confirmation: true,
    };
    return this.withOwnToken(await ok(this.root.post('users', { ...given, ...fields })));
  }

  async withOwnToken({ id, username, email }: Json): Promise<Person> {
    return Object.assign(await this.tokenFor({ id }), { id, username, email });
  }

  async tokenFor({ id }: { id: number }, fields: object = {}, kind = 'personal_access_tokens') {
    const terms = { name: 'tests', scopes: ['api'], ...fields };
    const issued = await ok(this.root.post(`users/${id}/${kind}`, terms));
    return Object.assign(this.withToken(issued.token), { tokenId: issued.id as number });
  }

  async signIn({ username }: Person, password: string) {
    const response = await this.anonymous.post('session', { login: username, password });
    await ok(response);
    return this.sessionOf(response);
  }

  async tree(owner: Client, visibility = 'private'): Promise<Tree> {
    const organization = await createOrganization(owner, { visibility });
    const group = await createGroup(owner, organization, { visibility });
    return { organization, group, project: await createProject(owner, group, { visibility }) };
  }

  publish({ name, value }: { name: string; value: string }) {
    const { records } = this.laboratory.dns;
    records.set(name, [...(records.get(name) ?? []), value]);
  }

  /** Answers with the path of the verified domain. */
  async verify(owner: Client, { organization }: Tree, domain: string) {
    const domains = `organizations/${organization.id}/domains`;
    const added = await ok(owner.post(domains, { domain }));
    this.publish(added.txt_record);
    await ok(owner.post(`${domains}/${added.id}/verify`));
    return `${domains}/${added.id}`;
  }

  introducePerson({ id, username, email }: Person, label: string, weight: number) {
    this.pools.add('users', id, label, weight);
    this.pools.add('usernames', username, `${label}'s username`, weight);
    this.pools.add('addresses', email, `${label}'s address`, weight / 3);
  }

  introduceTree({ organization, group, project }: Tree, label: string, weight: number) {
    this.pools.add('organizations', organization.id, label, weight);
    this.pools.add('groups', group.id, `${label}'s group`, weight);
    this.pools.add('projects', project.id, `${label}'s project`, weight);
    this.pools.add('full_paths', organization.path, `${label}'s path`, weight);
  }
}
