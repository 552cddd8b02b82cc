import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Stack } from '../support/stack';
import { eventually } from '../support/wait';
import type { Workload } from './workload';

export interface Launch {
  command: string[];
  env: NodeJS.ProcessEnv;
}

/** How `canopy up` started a process, without what a second one cannot share. */
export function launchOf(pid: number): Launch {
  const read = (name: string) =>
    readFileSync(`/proc/${pid}/${name}`, 'utf8').split('\0').slice(0, -1);
  const variables = read('environ').filter(
    (entry) => !/^(NODE_CHANNEL|CANOPY_PROBE_PORT)/.test(entry),
  );
  return {
    command: read('cmdline'),
    env: Object.fromEntries(variables.map((entry) => entry.split(/=(.*)/s, 2))),
  };
}

/** Processes that the drill runs by itself. */
export class Extras {
  private readonly children = new Set<ChildProcess>();

  /** Resolves once it has printed `sign`. */
  async start({ command: [program, ...args], env }: Launch, sign = '"msg":"started"') {
    const child = spawn(program, args, { env });
    this.children.add(child);
    let isUp = false;
    for (const output of [child.stdout, child.stderr])
      output.on('data', (chunk) => (isUp ||= String(chunk).includes(sign)));
    await eventually(() => isUp);
    return child;
  }

  async stop(child: ChildProcess, signal: NodeJS.Signals = 'SIGTERM') {
    this.children.delete(child);
    if (child.exitCode === null && child.signalCode === null)
      await Promise.all([once(child, 'exit'), child.kill(signal)]);
  }

  async stopAll() {
    await Promise.all([...this.children].map((child) => this.stop(child, 'SIGKILL')));
  }
}

async function restartSupervised(stack: Stack, old: number) {
  const at = stack.runtime.processes.findIndex(({ pid }) => pid === old);
  process.kill(old, 'SIGTERM');
  await eventually(() => {
    const { pid } = stack.runtime.processes[at];
    return (
      pid !== old &&
      Object.values(stack.logs()).some((log) =>
        new RegExp(`"pid":${pid},[^\\n]*"msg":"started"`).test(log),
      )
    );
  });
}

/** Gives each service a second replica, and restarts the two in turn. Answers with the requests that failed. */
export async function restartInTurn(stack: Stack, workload: Workload, extras: Extras) {
  const failedBefore = workload.failures.length;
  for (const name of ['identity', 'organization', 'namespace', 'audit', 'governance']) {
    const launch = launchOf(stack.pidOf(name));
    const second = await extras.start(launch);
    await restartSupervised(stack, stack.pidOf(name));
    await extras.stop(second);
  }
  const urls = [stack.url, stack.otherUrl];
  for (const [at, { pid }] of stack.runtime.processes
    .filter(({ name }) => name === 'gateway')
    .entries()) {
    // A load balancer stops sending to a replica before it is told to stop.
    workload.urls = [urls[1 - at]];
    await sleep(200);
    await restartSupervised(stack, pid);
  }
  workload.urls = urls;
  return workload.failures.slice(failedBefore);
}
