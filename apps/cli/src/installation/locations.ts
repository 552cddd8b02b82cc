import { CELL_SERVICES, type Service } from '@canopy/contracts';
import { databaseVariable, readDatabaseUrl } from '@canopy/runtime';
import type { DatabaseAddress } from '../connections/database-location';
import type { ServerGroups } from '../servers/server-group';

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
