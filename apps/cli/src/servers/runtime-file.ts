import type { ServerGroup } from './server-group';
import type { Supervisor } from './supervisor';

export const RUNTIME = 'runtime.json';

/** What scripts, and Canopy's other commands, need to know of a running `canopy up`. */
export interface Runtime {
  readonly url: string;
  readonly processes: ReturnType<Supervisor['running']>;
  readonly databases: { service: string; cell: string | null; url: string; admin_url: string }[];
  readonly subscribers: { cell: string; url: string }[];
  /** The cluster first, and then each cell. */
  readonly sites: { cell: string | null; ports: ServerGroup['ports'] }[];
}

export function describeRuntime(
  url: string,
  supervisor: Supervisor,
  sites: ServerGroup[],
): Runtime {
  return {
    url,
    processes: supervisor.running(),
    databases: sites.flatMap((site) =>
      site.services.map((service) => ({
        service,
        cell: site.cell,
        url: site.databaseUrls(service).service,
        admin_url: site.superuserUrl(service),
      })),
    ),
    subscribers: sites.flatMap((site) =>
      site.cell ? { cell: site.cell, url: site.natsUrl('subscriber') } : [],
    ),
    sites: sites.map(({ cell, ports }) => ({ cell, ports })),
  };
}
