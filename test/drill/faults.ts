import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { isAlive, type Stack } from '../support/stack';
import { eventually } from '../support/wait';
import type { Workload } from './workload';

export interface Victim {
  name: string;
  cell: string | null;
}

/** By default the NATS client gives up after ten tries, two seconds apart. */
export const BEYOND_PATIENCE_MS = 25_000;

/** Call as a fault ends. Answers with how long it took until a round had ended in which nothing failed, and the audit log had caught up. */
export async function recovery(workload: Workload) {
  const from = performance.now();
  await eventually(
    () => Math.min(workload.lastWholeRoundAt, workload.lastAuditedRoundAt) > from,
    90_000,
    25,
  );
  return Math.round(performance.now() - from);
}

function signal(pids: number[], name: NodeJS.Signals) {
  for (const pid of pids.filter(isAlive)) {
    try {
      process.kill(pid, name);
    } catch {
      // It ended in between.
    }
  }
}

function childrenOf(pid: number) {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' })
    .trim()
    .split('\n');
  return table
    .map((line) => line.trim().split(/\s+/).map(Number))
    .flatMap(([child, parent]) => (parent === pid ? child : []));
}

/** With its children, since each of PostgreSQL's connections is a process. */
export async function freeze(pid: number, ms: number) {
  signal([pid], 'SIGSTOP');
  const all = [...childrenOf(pid), pid];
  try {
    signal(all, 'SIGSTOP');
    await sleep(ms);
  } finally {
    signal(all, 'SIGCONT');
  }
}

/** It stays dead because its supervisor is frozen. */
export async function keepDead(stack: Stack, { name, cell }: Victim, ms: number) {
  signal([stack.supervisor.pid], 'SIGSTOP');
  try {
    signal([stack.pidOf(name, cell)], 'SIGKILL');
    await sleep(ms);
  } finally {
    signal([stack.supervisor.pid], 'SIGCONT');
  }
}

/** Kills everything, holds each new process at its start, and lets them go from the gateways down to PostgreSQL. */
export async function startInWrongOrder(stack: Stack) {
  const old = stack.runtime.processes.map(({ pid }) => pid);
  const held = new Map<number, string>();
  signal(old, 'SIGKILL');
  try {
    await eventually(() => {
      for (const { pid, name } of stack.runtime.processes)
        if (!old.includes(pid)) held.set(pid, name);
      signal([...held.keys()], 'SIGSTOP');
      return held.size >= old.length;
    });
    for (const names of [
      /gateway/,
      /audit|governance|namespace|organization/,
      /identity/,
      /nats/,
    ]) {
      signal(
        [...held].flatMap(([pid, name]) => (names.test(name) ? pid : [])),
        'SIGCONT',
      );
      await sleep(3_000);
    }
  } finally {
    signal([...held.keys()], 'SIGCONT');
  }
}
