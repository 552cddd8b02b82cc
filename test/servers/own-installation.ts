import { execFile } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pMap from 'p-map';
import { Client, ok } from '../support/client';
import { Installation, ROOT_TOKEN, type Runtime } from '../support/installation';
import { quickestFolder } from '../support/scratch';
import { CLI, freePort } from '../support/stack';
import { eventually } from '../support/wait';
import { Child } from './child';
import { ServerGroup, type ServerOptions } from './server-group';

const AUDIT_KEY = 'the-audit-key-of-the-installations-in-tests';

interface Options extends ServerOptions {
  cells?: number;
  node?: string;
  program?: string;
  env?: Record<string, string>;
  /** Each service reaches its servers at a loopback address of its own, so that it can be cut off. */
  separateAddresses?: boolean;
}

export type Replica = Child & {
  name: string;
  cell: string | null;
  host: string;
  port: number;
  probes: Client;
};

/** Makes a folder for an installation, in which servers can run as another user. */
export function newFolder() {
  const folder = mkdtempSync(join(quickestFolder(), 'canopy-test-'));
  chmodSync(folder, 0o777);
  mkdirSync(join(folder, 'logs'));
  return folder;
}

/** Canopy as an operator runs it: with `canopy migrate` and `canopy run`, on servers of their own. */
export class OwnInstallation extends Installation {
  readonly groups: ServerGroup[];
  replicas: Replica[] = [];
  program: string;
  private started = 0;

  constructor(
    private readonly options: Options = {},
    folder = newFolder(),
  ) {
    super(folder);
    this.program = options.program ?? CLI;
    const cells = Array.from({ length: options.cells ?? 1 }, (_, at) => `cell-${at + 1}`);
    this.groups = [null, ...cells].map((cell) => new ServerGroup(folder, cell, options));
  }

  override get runtime(): Runtime {
    return {
      url: `http://127.0.0.1:${this.replicaOf('gateway')?.port}`,
      processes: this.replicas.map(({ name, cell, pid }) => ({ name, cell, pid })),
      databases: this.groups.flatMap((group) =>
        group.services.map((service) => ({
          service,
          cell: group.cell,
          url: group.databaseUrl(service),
          admin_url: group.postgres.url(`canopy_${service}`),
        })),
      ),
      subscribers: this.groups.flatMap(({ cell, nats }) =>
        cell ? { cell, url: nats.url('subscriber') } : [],
      ),
      sites: this.groups.map(({ cell, nats }) => ({ cell, ports: { nats: nats.port } })),
    };
  }

  replicaOf(name: string, cell = 'cell-1') {
    return this.replicas.find((each) => each.name === name && (each.cell ?? cell) === cell);
  }

  async start() {
    await this.startServers();
    await this.migrate();
    await this.startServices();
    return this;
  }

  async startServers() {
    await Promise.all(this.groups.map((group) => group.start()));
  }

  async migrate() {
    const migrate = (group: ServerGroup) =>
      this.command(['migrate'], { CANOPY_CELL: group.cell, ...this.databaseVariables(group, '') });
    await pMap(this.groups, migrate, { concurrency: 2 });
  }

  async startServices() {
    const all = this.groups.flatMap(({ cell, services }) =>
      services.map((name) => ({ name, cell })),
    );
    await pMap(
      [...all, { name: 'gateway', cell: null }],
      ({ name, cell }) => this.add(name, cell),
      {
        concurrency: 2,
      },
    );
    await this.ready();
  }

  /** Starts one more replica of a service, and waits until it is alive. */
  async add(name: string, cell: string | null, more: object = {}): Promise<Replica> {
    const number = ++this.started;
    const host = this.options.separateAddresses ? `127.0.${number}.1` : '127.0.0.1';
    const port = await freePort(2);
    const group = this.groups.find((each) => each.cell === cell);
    const env = {
      ...this.commonVariables(name, host),
      CANOPY_CELL: cell ?? '',
      CANOPY_PORT: String(port),
      CANOPY_PROBE_PORT: String(port + 1),
      [`CANOPY_${name.toUpperCase()}_DATABASE_URL`]: group.databaseUrl(name, 'service', host),
      ...more,
    };
    const log = join(this.dataDir, 'logs', `${group.name}-${name}-${number}.log`);
    const child = new Child(
      log,
      [this.options.node ?? process.execPath, this.program, 'run', name],
      { env },
    );
    const probes = new Client(`http://127.0.0.1:${port + 1}`);
    const replica = Object.assign(child, { name, cell, host, port, probes }).start();
    this.replicas.push(replica);
    await this.probe(replica, 'liveness');
    return replica;
  }

  async probe(replica: Replica, kind: 'liveness' | 'readiness' = 'readiness') {
    await eventually(() => !replica.isRunning || ok(replica.probes.get(`/-/${kind}`)));
    if (!replica.isRunning) throw new Error(`${replica.name} has ended:\n${replica.log}`);
  }

  async remove(replica: Replica, signal?: NodeJS.Signals) {
    this.replicas = this.replicas.filter((each) => each !== replica);
    await replica.stop(signal);
  }

  async stopServices(signal?: NodeJS.Signals) {
    await Promise.all(this.replicas.map((replica) => this.remove(replica, signal)));
  }

  /** Runs `canopy doctor`, `backup` or `restore`, with the variables that reach every database. */
  operate(...args: string[]) {
    const prefixOf = ({ cell }: ServerGroup) => (cell ? `${cell.replace('-', '_')}_` : '');
    const variables = this.groups.map((group) => this.databaseVariables(group, prefixOf(group)));
    return this.command(args, Object.assign({}, ...variables));
  }

  async destroy() {
    await this.stopServices('SIGKILL');
    await Promise.all(this.groups.map((group) => group.stop()));
    if (!process.env.CANOPY_TEST_KEEP) rmSync(this.dataDir, { recursive: true, force: true });
  }

  private async command(args: string[], variables: object) {
    const env = {
      ...this.commonVariables('audit'),
      ...variables,
      CANOPY_CELL: variables['CANOPY_CELL'] ?? '',
    };
    const node = this.options.node ?? process.execPath;
    return promisify(execFile)(node, [this.program, ...args], { env }).then(
      ({ stdout }) => stdout,
      ({ stdout, stderr }) =>
        Promise.reject(new Error(`canopy ${args[0]} failed:\n${stdout}${stderr}`)),
    );
  }

  private databaseVariables(group: ServerGroup, prefix: string) {
    const entries = group.services.flatMap((service) => [
      [`CANOPY_${prefix}${service}_DATABASE_URL`.toUpperCase(), group.databaseUrl(service)],
      [
        `CANOPY_${prefix}${service}_DATABASE_OWNER_URL`.toUpperCase(),
        group.databaseUrl(service, 'owner'),
      ],
    ]);
    return Object.fromEntries(entries);
  }

  private commonVariables(user: string, host?: string) {
    const [cluster, ...cells] = this.groups;
    return {
      CANOPY_CLUSTER_NATS_URL: cluster.nats.url(user, host),
      CANOPY_CELL_NATS_URLS: cells
        .map(({ cell, nats }) => `${cell}=${nats.url(user, host)}`)
        .join(),
      CANOPY_NATS_CA_FILE: this.options.nats?.certificate?.cert ?? '',
      CANOPY_AUDIT_KEY: AUDIT_KEY,
      CANOPY_SECRETS_KEY: 'the-secrets-key-of-the-installations-in-tests',
      CANOPY_ROOT_TOKEN: ROOT_TOKEN,
      CANOPY_READINESS: 'all',
      CANOPY_EXTERNAL_URL: 'https://canopy.example.com',
      CANOPY_MAIL_DIR: join(this.dataDir, 'mail'),
      ...this.options.env,
    };
  }
}
