import { spawn, type ChildProcess } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { closeSync, openSync, readFileSync, renameSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { EXIT_MISCONFIGURED, StartError } from '@canopy/runtime';
import { identify, isRunning, type ProcessIdentity } from '../system/process-identity';
import type { DataFolder } from './data-folder';

export interface ProcessPlan {
  readonly name: string;
  readonly cell: string | null;
  /** The name of the process in messages, which is also the name of its log file. */
  readonly label: string;
  readonly command: readonly string[];
  readonly env: NodeJS.ProcessEnv;
  readonly metricsUrl?: string;
  /** The tier decides the order of shutdown: gateways, then services, then PostgreSQL and NATS. */
  readonly tier: 'gateway' | 'service' | 'infrastructure';
}

interface Supervised {
  readonly plan: ProcessPlan;
  child: ChildProcess | null;
  identity: ProcessIdentity | null;
  /** The number of consecutive times that the process exited soon after it was started. */
  crashes: number;
}

const CHILDREN = 'children.json';
const STABLE_AFTER_MS = 5_000;
const STOP_LIMIT_MS = 12_000;
export const MAX_LOG_BYTES = 50 * 1024 * 1024;

/** Runs processes, restarts those that die, and stops them in order. */
export class Supervisor extends EventEmitter<{ changed: []; died: [label: string] }> {
  /** The error to report once a process has failed in a way that a restart cannot fix. */
  failure: StartError | null = null;
  private readonly processes: Supervised[] = [];
  private stopping = false;

  constructor(private readonly folder: DataFolder) {
    super();
  }

  /** Stops the child processes that an earlier supervisor left running when it was killed. */
  async endOrphans(): Promise<void> {
    const orphans = (this.folder.read<ProcessIdentity[]>(CHILDREN) ?? []).filter(isRunning);
    await Promise.all(orphans.map(end));
  }

  start(plan: ProcessPlan): void {
    const supervised: Supervised = { plan, child: null, identity: null, crashes: 0 };
    this.processes.push(supervised);
    this.launch(supervised);
  }

  running(): { name: string; cell: string | null; pid: number; metrics_url?: string }[] {
    return this.processes.flatMap(({ plan: { name, cell, metricsUrl }, identity }) =>
      identity ? { name, cell, pid: identity.pid, metrics_url: metricsUrl } : [],
    );
  }

  async stop(): Promise<void> {
    this.stopping = true;
    for (const tier of ['gateway', 'service', 'infrastructure']) {
      const here = this.processes.filter(({ plan }) => plan.tier === tier);
      await Promise.all(
        here.map(async ({ child, identity }) => {
          if (!child || !identity) return;
          await Promise.all([
            child.exitCode === null && child.signalCode === null && once(child, 'exit'),
            end(identity),
          ]);
        }),
      );
    }
    this.folder.remove(CHILDREN);
  }

  private launch(supervised: Supervised): void {
    if (this.stopping) return;
    const {
      command: [program = '', ...args],
      env,
      label,
      tier,
    } = supervised.plan;
    const logPath = this.folder.path('logs', `${label}.log`);
    if ((statSync(logPath, { throwIfNoEntry: false })?.size ?? 0) > MAX_LOG_BYTES)
      renameSync(logPath, `${logPath}.1`);

    const log = openSync(logPath, 'a', 0o600);
    // Gateways and services get an IPC channel. They stop when it closes, so they do not outlive a
    // supervisor that is killed.
    const channel = tier === 'infrastructure' ? 'ignore' : 'ipc';
    const child = spawn(program, args, { env, cwd: '/', stdio: ['ignore', log, log, channel] });
    closeSync(log);

    const startedAt = Date.now();
    supervised.child = child;
    supervised.identity = child.pid === undefined ? null : identify(child.pid);
    this.folder.write(
      CHILDREN,
      this.processes.flatMap(({ identity }) => identity ?? []),
    );
    this.emit('changed');

    child.on(
      'error',
      ({ message }) => (this.failure ??= new StartError(`${label} cannot be started: ${message}.`)),
    );
    child.on('exit', (code) => {
      if (this.stopping) return;
      supervised.crashes = Date.now() - startedAt < STABLE_AFTER_MS ? supervised.crashes + 1 : 0;
      if (code === EXIT_MISCONFIGURED || supervised.crashes > 5) {
        const lastWords = readFileSync(logPath, 'utf8').trim().split('\n').at(-1);
        this.failure ??= new StartError(`${label} does not start (see ${logPath}): ${lastWords}`);
      }
      // The restart is delayed. Ctrl-C reaches all processes at once, and the delay lets the
      // supervisor notice its own signal, so that it does not mistake the child's exit for a crash.
      setTimeout(
        () => {
          if (!this.stopping) this.emit('died', label);
          this.launch(supervised);
        },
        Math.min(200 * (supervised.crashes + 1), 2_000),
      );
    });
  }
}

/**
 * Stops a process and waits until it has ended. PostgreSQL, NATS and Canopy all shut down quickly
 * and cleanly on SIGINT. SIGCONT wakes a suspended process, and SIGKILL follows after a time limit.
 */
async function end(target: ProcessIdentity): Promise<void> {
  const send = (signal: NodeJS.Signals): void => {
    try {
      if (isRunning(target)) process.kill(target.pid, signal);
    } catch {
      // The process ended between the check and the signal, so there is nothing left to stop.
    }
  };
  send('SIGINT');
  send('SIGCONT');
  const limit = Date.now() + STOP_LIMIT_MS;
  while (isRunning(target)) {
    if (Date.now() > limit) send('SIGKILL');
    await sleep(25);
  }
}
