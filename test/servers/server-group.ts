import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Child } from './child';
import { Endpoint } from './endpoint';
import { NatsServer, type NatsOptions } from './nats';
import { startPgBouncer } from './pgbouncer';
import { PostgresServer, type PostgresOptions } from './postgres';

const PASSWORD = 'password-in-tests';

export interface ServerOptions {
  postgres?: PostgresOptions;
  nats?: NatsOptions;
  /** The folder of the NATS files. */
  natsFiles?: string;
  /** What stands between the services and PostgreSQL. */
  through?: 'endpoint' | 'session' | 'transaction';
  /** The query string of every database URL. */
  query?: string;
}

/** Runs the manual's SQL for a service's database, as an administrator who is no superuser. */
export async function createDatabase(server: PostgresServer, service: string) {
  const [, text] = /```sql\n(.*?)```/s.exec(readFileSync('docs/operate/databases.md', 'utf8'));
  for (const statement of text
    .replaceAll('namespace', service)
    .replaceAll('…', PASSWORD)
    .split(';'))
    await server.sql(statement, 'administrator');
}

/** The servers that an operator provides for the cluster or for one cell. */
export class ServerGroup {
  readonly name: string;
  readonly services: string[];
  readonly nats: NatsServer;
  postgres: PostgresServer;
  replica: PostgresServer | undefined;
  endpoint: Endpoint | undefined;
  private bouncer: { port: number; child: Child } | undefined;

  constructor(
    folder: string,
    readonly cell: string | null,
    private readonly options: ServerOptions,
  ) {
    this.name = cell ?? 'cluster';
    this.services = cell ? ['organization', 'namespace', 'audit', 'governance'] : ['identity'];
    this.postgres = new PostgresServer(join(folder, `${this.name}-postgres`), options.postgres);
    const file = join(options.natsFiles ?? 'deploy/nats', cell ? 'cell.conf' : 'cluster.conf');
    this.nats = new NatsServer(join(folder, `${this.name}-nats`), file, options.nats);
  }

  async start() {
    await Promise.all([this.postgres.create(), this.nats.start()]);
    for (const service of this.services) await createDatabase(this.postgres, service);
    const { through, postgres } = this.options;
    const roles = this.services.flatMap((each) => [`canopy_${each}`, `canopy_${each}_owner`]);
    const passwords = Object.fromEntries(roles.map((role) => [role, PASSWORD]));
    if (through === 'endpoint')
      this.endpoint = await new Endpoint(this.postgres.port).start(postgres?.listenOn);
    else if (through) this.bouncer = await startPgBouncer(this.postgres, through, passwords);
  }

  databaseUrl(service: string, role: 'service' | 'owner' = 'service', host = '127.0.0.1') {
    const { port } = this.endpoint ?? this.bouncer ?? this.postgres;
    const user = `canopy_${service}${role === 'owner' ? '_owner' : ''}`;
    return `postgres://${user}:${PASSWORD}@${host}:${port}/canopy_${service}${this.options.query ?? ''}`;
  }

  async addReplica() {
    this.replica = await this.postgres.addSynchronousReplica();
  }

  /** The primary dies without closing its connections. */
  async losePrimary() {
    this.endpoint.silence();
    await this.postgres.stop('SIGQUIT');
  }

  async promoteReplica() {
    await this.replica.sql('select pg_promote()');
    [this.postgres, this.replica] = [this.replica, undefined];
    this.endpoint.target = this.postgres.port;
  }

  async stop() {
    this.endpoint?.stop();
    await Promise.all([
      this.bouncer?.child.stop('SIGKILL'),
      this.nats.child?.stop('SIGKILL'),
      this.replica?.stop('SIGQUIT'),
      this.postgres.stop('SIGQUIT'),
    ]);
  }
}
