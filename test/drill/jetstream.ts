import { execFileSync, type ChildProcess } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { EVENTS } from '@canopy/bus';
import { connect } from 'nats';
import { freePort, type Stack } from '../support/stack';
import { eventually } from '../support/wait';
import { launchOf, type Extras, type Launch } from './replicas';

const READY = 'Server is ready';

/** Three NATS servers with the cell's own configuration, in place of its one. Each stream is on all three. */
export class JetStreamCluster {
  private readonly launches: Launch[] = [];
  private readonly nodes: ChildProcess[] = [];
  private port: number;

  constructor(
    private readonly stack: Stack,
    private readonly extras: Extras,
  ) {}

  /** The supervisor is frozen from here on, so that it does not bring its own processes back. */
  async takeOver() {
    const { stack, extras } = this;
    const replaced = stack.runtime.processes.filter(
      ({ name, cell }) => name !== 'postgres' && (name !== 'nats' || cell),
    );
    const launches = replaced.filter(({ name }) => name !== 'nats').map(({ pid }) => launchOf(pid));
    const single = launchOf(stack.pidOf('nats', 'cell-1'));
    await stack.settled();
    process.kill(stack.supervisor.pid, 'SIGSTOP');
    for (const { pid } of replaced) process.kill(pid, 'SIGKILL');

    await this.startNodes(single);
    const address = (urls: string) => urls.replace(/:\d+$/, `:${this.port}`);
    await Promise.all(
      launches.map(({ command, env }) =>
        extras.start({
          command,
          env: {
            ...env,
            CANOPY_STREAM_REPLICAS: '3',
            CANOPY_CELL_NATS_URLS: address(env.CANOPY_CELL_NATS_URLS),
          },
        }),
      ),
    );
    await stack.ready();
  }

  /** The node that leads the event stream, whose loss costs the most. It waits until the others have caught up, or two would be missing. */
  async leader() {
    const name = await eventually(() =>
      this.asAudit(async ({ streams, consumers }) => {
        const [stream, audit] = [
          await streams.info(EVENTS.name),
          await consumers.info(EVENTS.name, 'audit'),
        ];
        const replicas = [stream, audit].flatMap(({ cluster }) => cluster.replicas);
        return (
          replicas.filter(({ current }) => current).length === 4 && (stream.cluster.leader ?? false)
        );
      }),
    );
    return Number(name.at(-1));
  }

  /** Watches until `end`, and returns after how long the stream and its consumer last lacked a leader. */
  async timeElections(end: Promise<unknown>) {
    const began = performance.now();
    let [hasEnded, leaderlessMs] = [false, 0];
    void end.catch(() => {}).finally(() => (hasEnded = true));
    while (!hasEnded) {
      const askedMs = Math.round(performance.now() - began);
      const hasLeaders = await this.asAudit(async ({ streams, consumers }) => {
        const infos = await Promise.all([
          streams.info(EVENTS.name),
          consumers.info(EVENTS.name, 'audit'),
        ]);
        return infos.every(({ cluster }) => cluster?.leader);
      }).catch(() => false);
      if (!hasLeaders) leaderlessMs = askedMs;
      await sleep(200);
    }
    return leaderlessMs;
  }

  /** NATS 2.9 does not ping a peer for as long as it has messages to send it. */
  get dropsFrozenNodes() {
    return !execFileSync(this.launches[0].command[0], ['--version']).includes('v2.9.');
  }

  pidOf(node: number) {
    return this.nodes[node].pid;
  }

  kill(node: number) {
    return this.extras.stop(this.nodes[node], 'SIGKILL');
  }

  async start(node: number) {
    this.nodes[node] = await this.extras.start(this.launches[node], READY);
  }

  private async startNodes({ command: [program], env }: Launch) {
    this.port = await freePort(6);
    const routes = [3, 4, 5].map((offset) => `nats://127.0.0.1:${this.port + offset}`);
    for (const node of [0, 1, 2]) {
      const folder = join(this.stack.dataDir, `node-${node}`);
      const own = `server_name: node${node}\ncluster { name: cell, listen: "${new URL(routes[node]).host}", routes: ${JSON.stringify(routes)} }`;
      writeFileSync(`${folder}.conf`, `${readFileSync('deploy/nats/cell.conf', 'utf8')}\n${own}\n`);
      this.launches.push({
        command: [
          program,
          '--config',
          `${folder}.conf`,
          '--addr',
          '127.0.0.1',
          '--port',
          String(this.port + node),
        ],
        env: { ...env, CANOPY_NATS_STORE: JSON.stringify(folder) },
      });
    }
    await Promise.all([0, 1, 2].map((node) => this.start(node)));
  }

  private async asAudit<T>(work: (manager) => Promise<T>) {
    const servers = [0, 1, 2].map((node) => `127.0.0.1:${this.port + node}`);
    const pass = this.launches[0].env.CANOPY_NATS_AUDIT_PASSWORD;
    const connection = await connect({
      servers,
      user: 'audit',
      pass,
      inboxPrefix: '_REPLY.audit',
      timeout: 1_000,
    });
    try {
      return await work(await connection.jetstreamManager({ checkAPI: false, timeout: 2_000 }));
    } finally {
      await connection.close();
    }
  }
}
