import type { Service } from '@canopy/contracts';
import { migrateDatabase } from '../installation/migrations';
import type { DataFolder } from '../servers/data-folder';
import { Infrastructure } from '../servers/infrastructure';
import { gatewayPlan, servicePlan, withProbePort } from '../servers/plans';
import { assertFree, freePort, LOOPBACK } from '../servers/ports';
import { describeRuntime, RUNTIME } from '../servers/runtime-file';
import { AUDIT_KEY, SECRETS_KEY } from '../servers/secrets';
import type { ServerGroup } from '../servers/server-group';
import { allOf, asCoresAllow } from '../system/all-of';
import { provideDemo } from './demo/demo';
import { RootCredentials } from './root-credentials';
import { welcome } from './welcome';

export interface StackOptions {
  readonly port: number;
  readonly cells?: number;
  readonly gateways: number;
  readonly demo?: boolean;
}

/** Starts and stops a whole installation on the local machine: servers, services and gateways. */
export class Stack {
  private readonly infrastructure: Infrastructure;

  constructor(
    private readonly folder: DataFolder,
    private readonly options: StackOptions,
    interrupted: AbortSignal,
  ) {
    this.infrastructure = new Infrastructure(folder, interrupted);
  }

  async start(): Promise<void> {
    const { folder, infrastructure, options } = this;
    const { supervisor, secrets } = infrastructure;
    const ports = Array.from({ length: options.gateways }, (_, at) => options.port + at);
    const urls = ports.map((port) => `http://${LOOPBACK}:${port}`);
    const [url = ''] = urls;
    await supervisor.endOrphans();
    for (const port of ports) await assertFree(port);

    const root = new RootCredentials(secrets);
    const taken = new Set(ports);
    const serverGroups = await infrastructure.layOut(options.cells, taken);
    const allServerGroups = [serverGroups.cluster, ...serverGroups.cells];
    supervisor.on('changed', () =>
      folder.write(RUNTIME, describeRuntime(url, supervisor, allServerGroups)),
    );

    await infrastructure.start(serverGroups);
    infrastructure.announce('Migrating the databases');
    const audit = { CANOPY_AUDIT_KEY: process.env['CANOPY_AUDIT_KEY'] || secrets.get(AUDIT_KEY) };
    await migrate(allServerGroups, { audit });

    infrastructure.announce('Starting the services');
    const sealing = {
      CANOPY_SECRETS_KEY: process.env['CANOPY_SECRETS_KEY'] || secrets.get(SECRETS_KEY),
    };
    const own: Partial<Record<Service, NodeJS.ProcessEnv>> = {
      identity: {
        ...root.variables(),
        ...sealing,
        CANOPY_EXTERNAL_URL: process.env['CANOPY_EXTERNAL_URL'] || url,
        CANOPY_MAIL_DIR: folder.path('mail'),
      },
      organization: sealing,
      audit,
    };
    const plans = [
      ...allServerGroups.flatMap((serverGroup) =>
        serverGroup.services.map((service) =>
          servicePlan(serverGroups, serverGroup, service, own[service]),
        ),
      ),
      ...ports.map((port, at) => gatewayPlan(serverGroups, port, at + 1)),
    ];
    await asCoresAllow(plans, async (plan) => {
      const port = await freePort(taken);
      supervisor.start(withProbePort(plan, port));
      await infrastructure.waitFor(plan.label, () =>
        answers(`http://${LOOPBACK}:${port}/-/liveness`),
      );
    });
    for (const each of urls)
      await infrastructure.waitFor('Canopy', () => answers(`${each}/-/readiness`));

    console.log(`Canopy is ready, after ${process.uptime().toFixed(1)} s.`);
    if (options.demo) infrastructure.announce('Preparing the demo');
    const demo = options.demo ? await provideDemo(url, serverGroups, secrets) : [];
    console.log(welcome(urls, folder.path('logs'), root, demo));
    if (root.isFirstStart) root.markShown();
    supervisor.on('died', (label) => console.error(`${label} stopped, and is being restarted.`));
  }

  async stop(): Promise<void> {
    await this.infrastructure.supervisor.stop();
    this.folder.remove(RUNTIME);
  }
}

async function migrate(
  serverGroups: ServerGroup[],
  own: Partial<Record<Service, NodeJS.ProcessEnv>>,
): Promise<void> {
  await allOf(serverGroups.map((serverGroup) => serverGroup.provision()));
  await asCoresAllow(
    serverGroups.flatMap((serverGroup) =>
      serverGroup.services.map((service) => ({
        service,
        cell: serverGroup.cell,
        urls: serverGroup.databaseUrls(service),
      })),
    ),
    (database) => migrateDatabase(database, { env: own[database.service] }),
  );
}

function answers(url: string): Promise<boolean> {
  return fetch(url).then(
    async (response) => (await response.text(), response.ok),
    () => false,
  );
}
