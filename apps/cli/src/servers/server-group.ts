import { CELL_SERVICES, SERVICES, type Service } from '@canopy/contracts';
import type { DatabaseUrls } from '../connections/database-location';
import { provision } from '../stores/provisioning.store';
import { LOOPBACK } from './ports';
import { SUPERUSER } from './postgres-server';
import type { Secrets } from './secrets';

const NATS_USERS = ['gateway', ...SERVICES, 'subscriber'] as const;
type NatsUser = (typeof NATS_USERS)[number];

/**
 * The servers of the cluster or of one cell: a PostgreSQL server, a NATS server, and the Canopy
 * services that use them.
 */
export class ServerGroup {
  readonly name: string;
  readonly services: readonly Service[];

  constructor(
    readonly cell: string | null,
    readonly ports: { readonly postgres: number; readonly nats: number },
    private readonly secrets: Secrets,
  ) {
    this.name = cell ?? 'cluster';
    this.services = cell ? CELL_SERVICES : ['identity'];
  }

  postgresPassword(role: string): string {
    return this.secrets.get(`${this.name}/postgres/${role}`);
  }

  superuserUrl(service?: Service): string {
    return this.postgresUrl(SUPERUSER, service ? `canopy_${service}` : 'postgres');
  }

  databaseUrls(service: Service): DatabaseUrls {
    const name = `canopy_${service}`;
    return {
      owner: this.postgresUrl(`${name}_owner`, name),
      service: this.postgresUrl(name, name),
    };
  }

  async provision(): Promise<void> {
    for (const service of this.services)
      await provision(this.superuserUrl(), this.databaseUrls(service));
  }

  natsUrl(user: NatsUser): string {
    return `nats://${user}:${this.natsPassword(user)}@${LOOPBACK}:${this.ports.nats}`;
  }

  /**
   * Returns each NATS user's password, as the environment variables that the configuration files in
   * `deploy/nats` read.
   */
  natsPasswords(): Record<string, string> {
    return Object.fromEntries(
      NATS_USERS.map((user) => [
        `CANOPY_NATS_${user.toUpperCase()}_PASSWORD`,
        this.natsPassword(user),
      ]),
    );
  }

  private natsPassword(user: NatsUser): string {
    return this.secrets.get(`${this.name}/nats/${user}`);
  }

  private postgresUrl(role: string, database: string): string {
    return `postgres://${role}:${this.postgresPassword(role)}@${LOOPBACK}:${this.ports.postgres}/${database}`;
  }
}

export interface ServerGroups {
  readonly cluster: ServerGroup;
  readonly cells: readonly ServerGroup[];
}
