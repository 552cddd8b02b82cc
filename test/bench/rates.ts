import type { Results } from './bench';
import { saturate, type Probe } from './load';

export const ROUNDS = 3;

/** V8 needs about this long under load to compile a route's code. */
const WARM_UP_SECONDS = 3;

/** One system that answers a workload. */
export interface Contender {
  name: string;
  url: string;
  /** Returns the requests. For writes it returns `count` that have not been sent before. */
  probes(count: number): Probe[] | Promise<Probe[]>;
  /** Waits for the work that the requests have left behind, so that it does not slow the next contender. */
  rest?(): Promise<void>;
  /** Returns the microseconds of processor time that each of its processes has used so far. */
  processorTimes?(): Record<string, number>;
}

/** Reads repeat for some seconds in each round, and writes are sent once each. */
export type Round = { seconds: number } | { writes: number };

/**
 * Measures contenders in turn, for several rounds after a warm-up, so that a change in the machine's
 * speed affects them alike. Returns each one's median rate, by name.
 */
export async function race(results: Results, title: string, contenders: Contender[], round: Round) {
  const rates = contenders.map((): number[] => []);
  for (let lap = 0; lap <= ROUNDS; lap++)
    for (const [at, { name, url, probes, rest, processorTimes }] of contenders.entries()) {
      const requests = await probes('writes' in round ? round.writes : 0);
      const before = processorTimes?.();
      const outcome = await saturate(
        url,
        requests,
        'seconds' in round ? Math.max(round.seconds, lap === 0 ? WARM_UP_SECONDS : 0) : null,
      );
      results.check(`${title}, ${name}`, outcome);
      if (lap > 0) rates[at].push(outcome.perSecond);
      await rest?.();
      if (lap < ROUNDS || !before) continue;
      const shares = Object.entries(processorTimes())
        .map(
          ([process, time]) =>
            [process, Math.round((time - before[process]) / outcome.answers)] as const,
        )
        .filter(([, time]) => time >= 20);
      results.note(`${title}, µs each in ${name}`, shares.map((each) => each.join(' ')).join(', '));
    }
  const medians = contenders.map(
    ({ name }, at) => [name, rates[at].sort((a, b) => a - b)[ROUNDS >> 1]] as const,
  );
  results.note(title, medians.map(([name, rate]) => `${name} ${rate}/s`).join(', '));
  return Object.fromEntries(medians);
}
