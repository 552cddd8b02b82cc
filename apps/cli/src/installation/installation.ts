import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Bus, busOptions, type BusOptions } from '@canopy/bus';
import { BusVariables, createLogger, readConfiguration, StartError } from '@canopy/runtime';
import type { DatabaseLocation } from '../connections/database-location';
import { DataFolder } from '../servers/data-folder';
import { Infrastructure } from '../servers/infrastructure';
import { RUNTIME, type Runtime } from '../servers/runtime-file';
import { Secrets } from '../servers/secrets';
import { ServerGroup, type ServerGroups } from '../servers/server-group';
import { chosenFolder, databasesInEnvironment, databasesOf } from './locations';

/** The databases and NATS servers of an installation, as `backup` and `doctor` use them. */
export interface Installation {
  readonly databases: DatabaseLocation[];
  /**
   * The NATS connections, which use the audit service's credentials. A connection that could not be
   * made is still present, and reports that it is down.
   */
  readonly bus: Bus;
  /**
   * The secrets stored in the data folder. Empty if the installation is named by the environment.
   */
  readonly secrets: Readonly<Record<string, string>>;
  /** The URL of a gateway if `canopy up` is running in the data folder, and otherwise null. */
  readonly url: string | null;
  /** True if PostgreSQL and NATS were started only for this command, so no service is running. */
  readonly isStopped: boolean;
}

type Work = (installation: Installation) => Promise<void>;

const CONNECT_LIMIT_MS = 5_000;

async function connect(
  options: BusOptions,
  known: Omit<Installation, 'bus'>,
  work: Work,
): Promise<void> {
  const bus = new Bus('audit', options, createLogger('silent', { service: 'cli', cell: null }));
  const links = [null, ...bus.cells].map((cell) => bus.link(cell).established);
  await Promise.race([Promise.all(links), sleep(CONNECT_LIMIT_MS)]);
  await work({ ...known, bus }).finally(() => bus.close());
}

function connectTo(
  serverGroups: ServerGroups,
  secrets: Secrets,
  url: string | null,
  work: Work,
): Promise<void> {
  const databases = databasesOf(serverGroups);
  const cells = serverGroups.cells.map((cell) => [cell.name, cell.natsUrl('audit')] as const);
  const options = { cluster: serverGroups.cluster.natsUrl('audit'), cells, streamReplicas: 1 };
  return connect(
    options,
    { databases, secrets: secrets.all(), url, isStopped: url === null },
    work,
  );
}

/**
 * Starts a data folder's PostgreSQL and NATS servers without any Canopy service, runs `work`, and
 * stops the servers again.
 */
export async function withServersOf(
  folder: DataFolder,
  cells: number | undefined,
  work: (serverGroups: ServerGroups, secrets: Secrets) => Promise<void>,
): Promise<void> {
  const infrastructure = new Infrastructure(folder);
  try {
    await infrastructure.supervisor.endOrphans();
    const serverGroups = await infrastructure.layOut(cells);
    await infrastructure.start(serverGroups);
    // A data folder from an earlier release may lack the database of a newer service. Creating an
    // empty one does not harm that release.
    for (const serverGroup of [serverGroups.cluster, ...serverGroups.cells])
      await serverGroup.provision();
    await work(serverGroups, infrastructure.secrets);
  } finally {
    await infrastructure.supervisor.stop();
  }
}

/**
 * Connects to the installation in a data folder or in the environment, and runs `work`. If the data
 * folder is not running, its PostgreSQL and NATS servers are started for the duration.
 */
export async function withInstallation(dataDir: string | undefined, work: Work): Promise<void> {
  const path = chosenFolder(dataDir);
  if (path === null) {
    const options = busOptions(readConfiguration(BusVariables));
    const databases = databasesInEnvironment(options.cells.map(([cell]) => cell));
    return connect(options, { databases, secrets: {}, url: null, isStopped: false }, work);
  }

  const folder = new DataFolder(path);
  if (!existsSync(folder.path('cluster')))
    throw new StartError(`${folder.root} holds no installation: name one with --data-dir.`);
  folder.assertWhole();
  const runtime = folder.isLocked() ? folder.read<Partial<Runtime>>(RUNTIME) : null;
  if (runtime?.sites) {
    const secrets = new Secrets(folder);
    const [cluster, ...cells] = runtime.sites.map(
      ({ cell, ports }) => new ServerGroup(cell, ports, secrets),
    );
    return connectTo(
      { cluster: cluster as ServerGroup, cells },
      secrets,
      runtime.url ?? null,
      work,
    );
  }
  if (runtime)
    throw new StartError(`An earlier release is running in ${folder.root}: stop it first.`);
  folder.lock();
  await withServersOf(folder, undefined, (serverGroups, secrets) =>
    connectTo(serverGroups, secrets, null, work),
  ).finally(() => folder.unlock());
}
