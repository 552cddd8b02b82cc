import { execFile, execFileSync } from 'node:child_process';
import { promisify } from 'node:util';
import type { Stack } from '../support/stack';

export function residentMegabytes(pid: number) {
  return Math.round(Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1_024);
}

/** Samples each service's resident memory every two seconds. */
export function watchMemory(stack: Stack) {
  const services = stack.runtime.processes.filter(
    ({ name }) => name !== 'postgres' && name !== 'nats',
  );
  let peaks: Record<string, number> = {};
  const timer = setInterval(async () => {
    const { stdout } = await promisify(execFile)('ps', [
      '-o',
      'pid=,rss=',
      '-p',
      services.map(({ pid }) => pid).join(),
    ]);
    for (const [pid, kilobytes] of stdout
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/).map(Number))) {
      const { name } = services.find((each) => each.pid === pid);
      peaks[name] = Math.max(peaks[name] ?? 0, Math.round(kilobytes / 1_024));
    }
  }, 2_000);
  return {
    /** The most that each has held since this was last called. */
    peaks() {
      const seen = peaks;
      peaks = {};
      return seen;
    },
    stop: () => clearInterval(timer),
  };
}
