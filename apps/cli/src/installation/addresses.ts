import { CELL_SERVICES, type Service } from '@canopy/contracts';
import { databaseVariable, readDatabaseUrl } from '@canopy/runtime';
import type { DatabaseUrls } from '../stores/provisioning.store';
import type { ServerGroups } from '../servers/plans';

export interface DatabaseAddress {
  readonly service: Service;
  /** Null for the cluster's. */
  readonly cell: string | null;
  readonly urls: DatabaseUrls;
}

/** Such as `cell-1/audit`. */
export function nameOf({ service, cell }: Pick<DatabaseAddress, 'service' | 'cell'>): string {
  return `${cell ?? 'cluster'}/${service}`;
}

export function databasesOf({ cluster, cells }: ServerGroups): DatabaseAddress[] {
  return [cluster, ...cells].flatMap((site) =>
    site.services.map((service) => ({
      service,
      cell: site.cell,
      urls: site.databaseUrls(service),
    })),
  );
}

/** `--data-dir` comes first, then the environment if it names a database, and then the default folder. */
export function chosenFolder(dataDir: string | undefined): string | null {
  return dataDir ?? (process.env[databaseVariable('identity', 'owner')] ? null : '.canopy');
}

export function databasesInEnvironment(cells: readonly string[]): DatabaseAddress[] {
  const address = (service: Service, cell: string | null): DatabaseAddress => ({
    service,
    cell,
    urls: {
      owner: readDatabaseUrl(service, 'owner', cell),
      service: readDatabaseUrl(service, 'service', cell),
    },
  });
  return [
    address('identity', null),
    ...cells.flatMap((cell) => CELL_SERVICES.map((service) => address(service, cell))),
  ];
}
