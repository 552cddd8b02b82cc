import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pMap from 'p-map';
import { Client as Postgres, Pool } from 'pg';
import { Client, ok, type Json } from './client';
import { eventually } from './wait';

export const ROOT_TOKEN = 'token-of-root-in-tests';
export const PASSWORD = 'correct horse battery';

export interface Runtime {
  url: string;
  processes: { name: string; cell: string | null; pid: number; metrics_url?: string }[];
  databases: { service: string; cell: string | null; url: string; admin_url: string }[];
  subscribers: { cell: string; url: string }[];
  sites: { cell: string | null; ports: { nats: number } }[];
}

/** An account, and a client that is signed in as it. */
export type Person = Client & { id: number; username: string; email: string };

/** A path or name that no other test uses. */
export function unique(stem: string) {
  return `${stem}-${randomBytes(4).toString('hex')}`;
}

type DatabaseChoice = { service: string; cell?: string | null; as?: 'service' };

const pools = new Map<string, Pool>();

/** Opening a connection costs more processor time than most queries do, and tests poll with queries. */
function poolFor(connectionString: string) {
  if (!pools.has(connectionString)) {
    const pool = new Pool({ connectionString, idleTimeoutMillis: 2_000, allowExitOnIdle: true });
    // Tests kill and restart PostgreSQL.
    pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
    pools.set(connectionString, pool);
  }
  return pools.get(connectionString);
}

/** A running Canopy, seen from outside. */
export class Installation {
  constructor(readonly dataDir: string) {}

  get runtime(): Runtime {
    return JSON.parse(readFileSync(join(this.dataDir, 'runtime.json'), 'utf8'));
  }

  get url() {
    return this.runtime.url;
  }

  /** The second gateway, where there is one. */
  get otherUrl() {
    return this.url.replace(/\d+$/, (port) => String(Number(port) + 1));
  }

  get root() {
    return new Client(this.url, ROOT_TOKEN);
  }

  get anonymous() {
    return new Client(this.url);
  }

  /** With a null cell, on the cluster's server. */
  natsPassword(user: string, cell: string | null): string {
    const secrets = JSON.parse(readFileSync(join(this.dataDir, 'secrets.json'), 'utf8'));
    return secrets[`${cell ?? 'cluster'}/nats/${user}`];
  }

  natsUrl(user: string, cell: string | null) {
    const { ports } = this.runtime.sites.find((each) => each.cell === cell);
    return `nats://${user}:${this.natsPassword(user, cell)}@127.0.0.1:${ports.nats}`;
  }

  /** A new account with a confirmed address. `fields` are those of `POST /users`. */
  async person(stem = 'person', fields: object = {}): Promise<Person> {
    const username = unique(stem);
    const given = {
      username,
      name: stem,
      email: `${username}@example.com`,
      force_random_password: !('password' in fields),
      skip_confirmation: true,
    };
    const account = await ok(this.root.post('users', { ...given, ...fields }));
    const { token } = await ok(
      this.root.post(`users/${account.id}/personal_access_tokens`, {
        name: 'tests',
        scopes: ['api'],
      }),
    );
    return Object.assign(new Client(this.url, token), {
      id: account.id,
      username: account.username,
      email: account.email,
    });
  }

  /** A client with a browser's session cookie and CSRF token. */
  async signIn(login: string, password = PASSWORD): Promise<Client> {
    const response = await this.anonymous.post('session', { login, password });
    const { csrf_token } = await ok(response);
    return this.anonymous.with({
      cookie: response.headers.get('set-cookie').split(';')[0],
      'x-csrf-token': csrf_token,
    });
  }

  /** Accounts take turns in their home organization, and on a busy machine a long line outlasts the deadline. */
  people(...stems: string[]) {
    return pMap(stems, (stem) => this.person(stem), { concurrency: 2 });
  }

  /** Runs SQL as the superuser, or with `as: 'service'` as the service's own role. */
  async sql(where: DatabaseChoice, text: string, values?: unknown[]): Promise<Json[]> {
    const client = await poolFor(this.databaseUrl(where)).connect();
    try {
      const result = await client.query(text, values);
      return [result].flat().at(-1).rows;
    } finally {
      // This fails inside a transaction that was left open, and the connection is then closed.
      await client.query('discard all').then(
        () => client.release(),
        (error) => client.release(error),
      );
    }
  }

  /** Opens a connection of the caller's own, such as for holding a lock. */
  async connect(where: DatabaseChoice) {
    const client = new Postgres({ connectionString: this.databaseUrl(where) });
    client.on('error', () => {});
    await client.connect();
    return client;
  }

  private databaseUrl({ service, cell, as }: DatabaseChoice) {
    const database = this.runtime.databases.find(
      (each) => each.service === service && (!cell || each.cell === cell),
    );
    return as ? database.url : database.admin_url;
  }

  async cellOf(organization: { id: number }): Promise<string> {
    return (await ok(this.root.get(`organizations/${organization.id}`))).cell;
  }

  /** Waits until every stored operation is done, and every event published. */
  settled(limitMs?: number) {
    return this.emptied(['outbox', 'operations'], limitMs);
  }

  /** Waits until the audit log has every event as well. */
  async audited(limitMs?: number) {
    await this.settled(limitMs);
    await this.emptied(['unconfirmed_events'], limitMs);
  }

  async ready() {
    await eventually(async () => (await this.anonymous.get('/-/readiness')).status === 200);
  }

  private async emptied(tables: string[], limitMs?: number) {
    const query = `${tables.map((table) => `select from ${table}`).join(' union all ')} limit 1`;
    for (const database of this.runtime.databases)
      await eventually(async () => (await this.sql(database, query)).length === 0, limitMs);
  }

  /** Every process's log, by file name. */
  logs(): Record<string, string> {
    const folder = join(this.dataDir, 'logs');
    return Object.fromEntries(
      readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
    );
  }
}

/** The stack that test files share: two cells and two gateways. Leave its settings as they are. */
export const canopy = new Installation(process.env.CANOPY_TEST_DATA_DIR ?? '');
