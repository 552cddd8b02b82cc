import { existsSync, mkdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { StartError } from '@canopy/runtime';
import { acceptsConnections } from '../stores/provisioning.store';
import { allOf } from '../system/all-of';
import type { DataFolder } from './data-folder';
import { findNatsServer } from './nats-binary';
import { natsPlan, postgresPlan } from './plans';
import { freePort } from './ports';
import { findPostgres } from './postgres-binaries';
import { preparePostgres, SUPERUSER } from './postgres-server';
import { Secrets } from './secrets';
import { ServerGroup, type ServerGroups } from './server-group';
import { Supervisor } from './supervisor';

const PATIENCE_MS = 120_000;

/** Runs the PostgreSQL and NATS servers of a data folder. The caller must lock the folder first. */
export class Infrastructure {
  readonly supervisor: Supervisor;
  readonly secrets: Secrets;

  constructor(
    private readonly folder: DataFolder,
    private readonly interrupted?: AbortSignal,
  ) {
    this.supervisor = new Supervisor(folder);
    this.secrets = new Secrets(folder);
  }

  /**
   * Chooses ports for the servers of the cluster and of each cell, and adds them to `taken`. The
   * number of cells defaults to the number that the data folder already has, or 1.
   */
  async layOut(cells?: number, taken = new Set<number>()): Promise<ServerGroups> {
    let existing = 0;
    while (existsSync(this.folder.path(`cell-${existing + 1}`))) existing++;
    const count = cells ?? Math.max(existing, 1);
    if (count < existing)
      throw new StartError(
        `This data folder has ${existing} cells, so --cells ${count} would leave organizations out.`,
      );
    const serverGroup = async (cell: string | null): Promise<ServerGroup> =>
      new ServerGroup(
        cell,
        { postgres: await freePort(taken), nats: await freePort(taken) },
        this.secrets,
      );
    return {
      cluster: await serverGroup(null),
      cells: await Promise.all(
        Array.from({ length: count }, (_, at) => serverGroup(`cell-${at + 1}`)),
      ),
    };
  }

  async start({ cluster, cells }: ServerGroups): Promise<void> {
    const nats = await findNatsServer(this.folder.path('cache'), (step) => this.announce(step));
    const postgres = await findPostgres();
    this.announce('Starting PostgreSQL and NATS');
    await allOf(
      [cluster, ...cells].map(async (serverGroup) => {
        const store = this.folder.path(serverGroup.name, 'nats');
        mkdirSync(store, { recursive: true, mode: 0o700 });
        this.supervisor.start(natsPlan(serverGroup, nats, store));
        const command = await preparePostgres(
          postgres,
          this.folder.path(serverGroup.name),
          serverGroup.ports.postgres,
          serverGroup.postgresPassword(SUPERUSER),
        );
        this.supervisor.start(postgresPlan(serverGroup, command));
        await this.waitFor('PostgreSQL', () => acceptsConnections(serverGroup.superuserUrl()));
      }),
    );
  }

  announce(step: string): void {
    this.interrupted?.throwIfAborted();
    console.log(`${step}…`);
  }

  async waitFor(what: string, isDone: () => Promise<boolean>): Promise<void> {
    const limit = Date.now() + PATIENCE_MS;
    while (!(await isDone())) {
      this.interrupted?.throwIfAborted();
      if (this.supervisor.failure) throw this.supervisor.failure;
      if (Date.now() > limit)
        throw new StartError(
          `${what} did not become ready: see the logs in ${this.folder.path('logs')}.`,
        );
      await sleep(50);
    }
  }
}
