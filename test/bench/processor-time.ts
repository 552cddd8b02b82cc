import { readFileSync } from 'node:fs';
import type { Stack } from '../support/stack';

/** Linux counts processor time in hundredths of a second. */
const MICROSECONDS_PER_TICK = 10_000;

function microsecondsOf(pid: number | string): number {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
    const ticks = fields.slice(11, 15).reduce((sum, each) => sum + Number(each), 0);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
    return [...children].reduce(
      (sum, child) => sum + microsecondsOf(child),
      ticks * MICROSECONDS_PER_TICK,
    );
  } catch {
    return 0;
  }
}

/** Returns the processor time that each kind of process has used so far, with its children. Only Linux tells. */
export function processorTimes(stack: Stack) {
  const times: Record<string, number> = {};
  for (const { name, pid } of stack.runtime.processes)
    times[name] = (times[name] ?? 0) + microsecondsOf(pid);
  return times;
}
