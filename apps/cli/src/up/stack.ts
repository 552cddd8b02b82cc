import { existsSync, mkdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Service } from '@canopy/contracts';
import { StartError } from '@canopy/runtime';
import { provideDemo } from '../demo/demo';
import { migrateService } from '../migrate/migrate';
import type { DataFolder } from './data-folder';
import { acceptsConnections, provision } from './databases';
import { findNatsServer } from './nats-binary';
import {
  gatewayPlan,
  migrationVariables,
  natsPlan,
  postgresPlan,
  servicePlan,
  type Sites,
} from './plans';
import { assertFree, freePort, LOOPBACK } from './ports';
import { findPostgres } from './postgres-binaries';
import { preparePostgres, SUPERUSER } from './postgres-server';
import { RootCredentials } from './root-credentials';
import { Secrets } from './secrets';
import { Site } from './site';
import { Supervisor } from './supervisor';
import { welcome } from './welcome';

export interface StackOptions {
  readonly port: number;
  readonly cells?: number;
  readonly gateways: number;
  readonly demo?: boolean;
}

const RUNTIME = 'runtime.json';
const PATIENCE_MS = 120_000;

/** A whole installation on this machine, from its first folder to its last process. */
export class Stack {
  private readonly supervisor: Supervisor;
  private readonly gatewayPorts: number[];
  private readonly urls: string[];

  constructor(
    private readonly folder: DataFolder,
    private readonly options: StackOptions,
    private readonly interrupted: AbortSignal,
  ) {
    this.supervisor = new Supervisor(folder);
    this.gatewayPorts = Array.from({ length: options.gateways }, (_, at) => options.port + at);
    this.urls = this.gatewayPorts.map((port) => `http://${LOOPBACK}:${port}`);
  }

  async start(): Promise<void> {
    const { folder, supervisor } = this;
    await supervisor.endOrphans();
    for (const port of this.gatewayPorts) await assertFree(port);
    const secrets = new Secrets(folder);
    const root = new RootCredentials(secrets);
    const sites = await this.layOut(secrets);
    const everySite = [sites.cluster, ...sites.cells];
    supervisor.on('changed', () => this.writeRuntime(everySite));

    await this.startInfrastructure(everySite);
    this.announce('Migrating the databases');
    await allOf(everySite.map((site) => this.migrate(site)));

    this.announce('Starting the services');
    const links = { CANOPY_EXTERNAL_URL: process.env['CANOPY_EXTERNAL_URL'] || this.urls[0] };
    const own: Partial<Record<Service, NodeJS.ProcessEnv>> = {
      identity: { ...root.variables(), ...links, CANOPY_MAIL_DIR: folder.path('mail') },
      audit: { CANOPY_AUDIT_KEY: process.env['CANOPY_AUDIT_KEY'] || secrets.get('audit/key') },
    };
    for (const site of everySite) {
      for (const service of site.services)
        supervisor.start(servicePlan(sites, site, service, own[service]));
    }
    this.gatewayPorts.forEach((port, at) => supervisor.start(gatewayPlan(sites, port, at + 1)));
    for (const url of this.urls) await this.waitFor('Canopy', () => isReady(url));

    console.log(`Canopy is ready, after ${process.uptime().toFixed(1)} s.`);
    if (this.options.demo) this.announce('Preparing the demo');
    const demo = this.options.demo ? await provideDemo(String(this.urls[0]), sites, secrets) : [];
    console.log(welcome(this.urls, folder.path('logs'), root, demo));
    if (root.isFirstStart) root.markShown();
    supervisor.on('died', (label) => console.error(`${label} stopped, and is being restarted.`));
  }

  async stop(): Promise<void> {
    await this.supervisor.stop();
    this.folder.remove(RUNTIME);
  }

  private async layOut(secrets: Secrets): Promise<Sites> {
    let existing = 0;
    while (existsSync(this.folder.path(`cell-${existing + 1}`))) existing++;
    const { cells: count = Math.max(existing, 1) } = this.options;
    if (count < existing) {
      throw new StartError(
        `This data folder has ${existing} cells, so --cells ${count} would leave organizations out.`,
      );
    }

    const taken = new Set(this.gatewayPorts);
    const site = async (cell: string | null): Promise<Site> =>
      new Site(cell, { postgres: await freePort(taken), nats: await freePort(taken) }, secrets);
    return {
      cluster: await site(null),
      cells: await Promise.all(Array.from({ length: count }, (_, at) => site(`cell-${at + 1}`))),
    };
  }

  private async startInfrastructure(sites: Site[]): Promise<void> {
    const nats = await findNatsServer(this.folder.path('cache'), (step) => this.announce(step));
    const postgres = await findPostgres();
    this.announce('Starting PostgreSQL and NATS');
    await allOf(
      sites.map(async (site) => {
        const folder = this.folder.path(site.name);
        mkdirSync(this.folder.path(site.name, 'nats'), { recursive: true, mode: 0o700 });
        this.supervisor.start(natsPlan(site, nats, this.folder.path(site.name, 'nats')));
        const command = await preparePostgres(
          postgres,
          folder,
          site.ports.postgres,
          site.postgresPassword(SUPERUSER),
        );
        this.supervisor.start(postgresPlan(site, command));
        await this.waitFor('PostgreSQL', () => acceptsConnections(site.superuserUrl()));
      }),
    );
  }

  private async migrate(site: Site): Promise<void> {
    for (const service of site.services)
      await provision(site.superuserUrl(), site.databaseUrls(service));
    await allOf(
      site.services.map((service) => migrateService(service, migrationVariables(site, service))),
    );
  }

  private writeRuntime(sites: Site[]): void {
    this.folder.write(RUNTIME, {
      url: this.urls[0],
      processes: this.supervisor.running(),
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
    });
  }

  private announce(step: string): void {
    this.interrupted.throwIfAborted();
    console.log(`${step}…`);
  }

  private async waitFor(what: string, isDone: () => Promise<boolean>): Promise<void> {
    const limit = Date.now() + PATIENCE_MS;
    while (!(await isDone())) {
      this.interrupted.throwIfAborted();
      if (this.supervisor.failure) throw this.supervisor.failure;
      if (Date.now() > limit)
        throw new StartError(
          `${what} did not become ready: see the logs in ${this.folder.path('logs')}.`,
        );
      await sleep(100);
    }
  }
}

function isReady(url: string): Promise<boolean> {
  return fetch(`${url}/-/readiness`).then(
    async (response) => (await response.text(), response.ok),
    () => false,
  );
}

/** Unlike `Promise.all`, it lets every step end before it reports a failure, so none is left running. */
async function allOf(steps: Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(steps);
  await Promise.all(steps);
}
