import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { connect } from 'nats';
import { Installation, ROOT_TOKEN } from './installation';
import { quickestFolder } from './scratch';
import { eventually } from './wait';

export const CLI = resolve('dist/apps/cli/main.js');

/** The first of `count` free ports in a row, apart from the range that `canopy up` picks from. */
export async function freePort(count = 1): Promise<number> {
  for (;;) {
    const first = randomInt(10_000, 19_000);
    const servers = Array.from({ length: count }, (_, at) =>
      createServer().listen(first + at, '127.0.0.1'),
    );
    const results = await Promise.allSettled(servers.map((server) => once(server, 'listening')));
    await Promise.all(servers.map((server) => new Promise((done) => server.close(done))));
    if (results.every(({ status }) => status === 'fulfilled')) return first;
  }
}

export function isAlive(pid: number) {
  try {
    // An ended process that nobody has collected yet is shown with the state Z.
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' })
      .trim()
      .startsWith('Z');
  } catch {
    return false;
  }
}

/** An installation that a test starts, stops and breaks by itself, through the real command. */
export class Stack extends Installation {
  /** What the latest `canopy up` has printed. */
  output = '';
  supervisor: ChildProcess | undefined;
  /** The `canopy` command to run. */
  program = CLI;
  /** The first gateway's port. By default, `start` finds a free one. */
  port: number | undefined;

  constructor(
    private readonly args: string[] = [],
    private readonly env: NodeJS.ProcessEnv = {},
    parent = quickestFolder(),
  ) {
    super(join(mkdtempSync(join(parent, 'canopy-test-')), 'data'));
  }

  async start() {
    this.port ??= await freePort(2);
    this.output = '';
    const env = {
      ...process.env,
      CANOPY_ROOT_TOKEN: ROOT_TOKEN,
      // Everything is on loopback, and each process would take 50 ms to read these.
      NODE_EXTRA_CA_CERTS: undefined,
      ...this.env,
    };
    const supervisor = spawn(
      process.execPath,
      [this.program, 'up', '--port', String(this.port), '--data-dir', this.dataDir, ...this.args],
      { env },
    );
    this.supervisor = supervisor;
    await new Promise((ready, fail) => {
      const read = (chunk: Buffer) =>
        (this.output += chunk).includes('Ctrl-C stops') && ready(null);
      supervisor.stdout.on('data', read);
      supervisor.stderr.on('data', read);
      supervisor.on('exit', () => fail(new Error(`canopy up ended:\n${this.output}`)));
    });
    return this;
  }

  async stop(signal: NodeJS.Signals = 'SIGINT') {
    const { supervisor } = this;
    if (!supervisor || supervisor.exitCode !== null || supervisor.signalCode) return;
    supervisor.kill(signal);
    await once(supervisor, 'exit');
  }

  async destroy() {
    await this.stop();
    rmSync(join(this.dataDir, '..'), { recursive: true, force: true });
  }

  /** With no `cell`, that of the first cell, or else the cluster's. */
  pidOf(name: string, cell?: string | null) {
    const matching = this.runtime.processes.filter((each) => each.name === name);
    return (
      matching.find((each) => each.cell === (cell === undefined ? 'cell-1' : cell)) ?? matching[0]
    ).pid;
  }

  /** Kills a process, and waits until the supervisor has replaced it. */
  async kill(name: string, cell?: string | null) {
    const pid = this.pidOf(name, cell);
    process.kill(pid, 'SIGKILL');
    await eventually(() => this.pidOf(name, cell) !== pid);
  }

  /** Runs `work` while a process is frozen. */
  async whileFrozen<T>(name: string, work: () => Promise<T>, cell?: string | null) {
    const pid = this.pidOf(name, cell);
    process.kill(pid, 'SIGSTOP');
    try {
      return await work();
    } finally {
      if (isAlive(pid)) process.kill(pid, 'SIGCONT');
    }
  }

  /** Release 0.1.0 has no receipts, so its audit service is asked how far it has read. */
  override async audited(limitMs?: number) {
    const [{ receipts }] = await this.sql(
      { service: 'audit' },
      `select to_regclass('unconfirmed_events') as receipts`,
    );
    if (receipts) return super.audited(limitMs);
    await this.settled(limitMs);
    for (const { cell, url } of this.runtime.subscribers) {
      const connection = await connect({
        servers: new URL(url).host,
        user: 'audit',
        pass: this.natsPassword('audit', cell),
        inboxPrefix: '_REPLY.audit',
      });
      const { consumers } = await connection.jetstreamManager({ checkAPI: false });
      await eventually(async () => {
        const { num_pending, num_ack_pending } = await consumers.info('CANOPY_EVENTS', 'audit');
        return num_pending + num_ack_pending === 0;
      }, limitMs).finally(() => connection.close());
    }
  }
}
