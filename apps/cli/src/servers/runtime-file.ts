import type { ServerGroup } from './server-group';
import type { Supervisor } from './supervisor';

export const RUNTIME = 'runtime.json';

/**
 * The contents of `runtime.json`, which tells scripts and Canopy's other commands how to reach a
 * running `canopy up`.
 */
export interface Runtime {
  readonly url: string;
  readonly processes: ReturnType<Supervisor['running']>;
  readonly databases: { service: string; cell: string | null; url: string; admin_url: string }[];
  readonly subscribers: { cell: string; url: string }[];
  /** The ports of each server group: the cluster first, and then each cell. */
  readonly sites: { cell: string | null; ports: ServerGroup['ports'] }[];
}

export function describeRuntime(
  url: string,
  supervisor: Supervisor,
  serverGroups: ServerGroup[],
): Runtime {
  return {
    url,
    processes: supervisor.running(),
    databases: serverGroups.flatMap((serverGroup) =>
      serverGroup.services.map((service) => ({
        service,
        cell: serverGroup.cell,
        url: serverGroup.databaseUrls(service).service,
        admin_url: serverGroup.superuserUrl(service),
      })),
    ),
    subscribers: serverGroups.flatMap((serverGroup) =>
      serverGroup.cell ? { cell: serverGroup.cell, url: serverGroup.natsUrl('subscriber') } : [],
    ),
    sites: serverGroups.map(({ cell, ports }) => ({ cell, ports })),
  };
}
