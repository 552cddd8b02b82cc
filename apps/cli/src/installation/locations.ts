import { CELL_SERVICES, type Service } from '@canopy/contracts';
import { databaseVariable, readDatabaseUrl } from '@canopy/runtime';
import type { DatabaseLocation } from '../connections/database-location';
import type { ServerGroups } from '../servers/server-group';

export function databasesOf({ cluster, cells }: ServerGroups): DatabaseLocation[] {
  return [cluster, ...cells].flatMap((serverGroup) =>
    serverGroup.services.map((service) => ({
      service,
      cell: serverGroup.cell,
      urls: serverGroup.databaseUrls(service),
    })),
  );
}

/**
 * Returns the data folder that a command works on, or null if it should use the databases named in
 * the environment. `--data-dir` wins, then the environment, and the default is `.canopy`.
 */
export function chosenFolder(dataDir: string | undefined): string | null {
  return dataDir ?? (process.env[databaseVariable('identity', 'owner')] ? null : '.canopy');
}

export function databasesInEnvironment(cells: readonly string[]): DatabaseLocation[] {
  const location = (service: Service, cell: string | null): DatabaseLocation => ({
    service,
    cell,
    urls: {
      owner: readDatabaseUrl(service, 'owner', cell),
      service: readDatabaseUrl(service, 'service', cell),
    },
  });
  return [
    location('identity', null),
    ...cells.flatMap((cell) => CELL_SERVICES.map((service) => location(service, cell))),
  ];
}
