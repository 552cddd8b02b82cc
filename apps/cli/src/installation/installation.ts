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

/** A whole installation, as the commands that look after it reach it. */
export interface Installation {
  readonly databases: DatabaseLocation[];
  /** With the audit service's credentials. A link that could not connect is down. */
  readonly bus: Bus;
  /** Those of a data folder. */
  readonly secrets: Readonly<Record<string, string>>;
  /** Of a gateway, where `canopy up` is running. */
  readonly url: string | null;
  /** Its servers were started for this command, and no service runs. */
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

/** Runs a folder's PostgreSQL and NATS, and no service, for as long as `work` takes. */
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
    // A folder of an earlier release may lack a service's database. An empty one does it no harm.
    for (const serverGroup of [serverGroups.cluster, ...serverGroups.cells])
      await serverGroup.provision();
    await work(serverGroups, infrastructure.secrets);
  } finally {
    await infrastructure.supervisor.stop();
  }
}

/** A data folder may be running or stopped. */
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
