import { cpus } from 'node:os';
import type { Stack } from '../support/stack';
import { headersFor, loadTenant, Results, type Side } from './bench';
import { FULL_SIZE, tenthOf, type Size } from './dataset';
import { measureEvents, measureGroupMove, measureGrowth } from './growth';
import { pace, percentile, type Probe } from './load';
import { watchMemory } from './memory';
import {
  decisions,
  firstPages,
  LISTS,
  newMembers,
  newUsers,
  pagesOfDecisions,
  projectReads,
  VIEWERS,
} from './probes';
import { processorTimes } from './processor-time';
import { race, ROUNDS, type Contender, type Round } from './rates';
import { Rivals } from './rivals';
import { seedAccounts } from './seed';

interface Options {
  /** Another commit to compare with. The ratios that are targets refer to release 0.1.0. */
  earlier?: { name: string; stack: Stack };
  only?: RegExp;
  isQuick?: boolean;
}

interface Workload {
  title: string;
  round: Round;
  probes(side: Side, count: number): Probe[] | Promise<Probe[]>;
  /** How many times the earlier commit's rate is the target. */
  timesEarlier: number;
  rivals?: [Contender | undefined, times: number][];
  /** The highest latency that is allowed at a steady rate. */
  paced?: { perSecond: number; seconds: number; rank: number; ms: number };
}

const WRITES = 640;

async function load(name: string, stack: Stack, size: Size): Promise<Side> {
  const large = await loadTenant(stack, size, 1_000_000);
  return { name, stack, large, service: await headersFor(stack, 1, 'authorize') };
}

async function workloadsFor(
  ours: Side,
  rivals: Rivals | undefined,
  seconds: number,
): Promise<Workload[]> {
  const questions = decisions(ours.large.dataset, {}, 16_000);
  const betterAuth = await rivals?.betterAuth(
    ours.large.dataset.userIds.length,
    WRITES * (ROUNDS + 1),
  );
  const page = {
    round: { seconds },
    timesEarlier: 2.5,
    paced: { perSecond: 200, seconds: 2 * seconds, rank: 90, ms: 70 },
  };
  let nextAccountId = 9_000_000;

  return [
    {
      title: 'Single decisions',
      round: { seconds: 3 * seconds },
      probes: ({ service }) => questions.map((each) => ({ ...each, headers: service })),
      timesEarlier: 1.25,
      rivals: [
        [betterAuth?.checks, 15],
        [await rivals?.cerbos(questions), 1.25],
      ],
      paced: { perSecond: 1_000, seconds: 5 * seconds, rank: 99, ms: 10 },
    },
    {
      title: 'One person against 100 resources',
      round: { seconds: 2 * seconds },
      probes: ({ large, service }) => pagesOfDecisions(large.dataset, service, 320),
      timesEarlier: 3,
    },
    ...VIEWERS.flatMap((who): Workload[] => [
      {
        ...page,
        title: `One project, for ${who}`,
        probes: ({ large }) => projectReads(large, who),
      },
      ...LISTS.map((list): Workload => ({
        ...page,
        title: `First page of ${list}, for ${who}`,
        probes: ({ large }) => firstPages(large, list, who),
        rivals: list === 'users' && who === 'an Owner' ? [[betterAuth?.lists, 5]] : [],
      })),
    ]),
    {
      title: 'Adding a member who is a User',
      round: { writes: WRITES },
      probes: ({ large }, count) => newMembers(large, count),
      timesEarlier: 4,
    },
    {
      title: 'Adding a User',
      round: { writes: WRITES },
      probes: async ({ stack, large }, count) =>
        newUsers(large, await seedAccounts(stack, (nextAccountId += count), count)),
      timesEarlier: 4,
      rivals: [[betterAuth?.additions, 1]],
    },
  ];
}

async function measure(results: Results, workload: Workload, sides: Side[]) {
  const { title, round, probes, paced } = workload;
  const contenders = sides.map((side): Contender => {
    let reads;
    return {
      name: side.name,
      url: side.stack.url,
      processorTimes: () => processorTimes(side.stack),
      ...('writes' in round
        ? { probes: (count) => probes(side, count), rest: () => side.stack.audited() }
        : { probes: () => (reads ??= probes(side, 0)) }),
    };
  });
  const [ours, earlier] = contenders;
  const others = [[earlier, workload.timesEarlier] as const, ...(workload.rivals ?? [])].filter(
    ([each]) => each,
  );
  const rates = await race(results, title, [ours, ...others.map(([each]) => each)], round);
  for (const [{ name }, times] of others)
    results.atLeast(`${title}, against ${name}`, rates[ours.name] / rates[name], times, 'times');

  if (!paced) return;
  const { perSecond, seconds, rank, ms } = paced;
  const { times } = results.check(
    title,
    await pace(ours.url, await ours.probes(0), perSecond, seconds),
  );
  results.atMost(`${title}, at ${perSecond} a second, p${rank}`, percentile(times, rank), ms, 'ms');
}

/** Measures the real stack against each target. A quick run has a tenth of the data, and leaves out the slow parts. */
export async function measureTargets(stack: Stack, { earlier, only, isQuick }: Options) {
  const size = isQuick ? tenthOf(FULL_SIZE) : FULL_SIZE;
  console.log(
    `${cpus().length} cores (${cpus()[0].model}) shared with the load generator, Node ${process.version}. Loading`,
    size,
  );
  const sides = [await load('Canopy', stack, size)];
  if (earlier) sides.push(await load(earlier.name, earlier.stack, size));
  const results = new Results();
  const rivals = isQuick ? undefined : new Rivals(stack);
  const memory = watchMemory(stack);
  try {
    for (const workload of await workloadsFor(sides[0], rivals, isQuick ? 0.5 : 1))
      if (!only || only.test(workload.title)) await measure(results, workload, sides);
    if (!only) {
      const small = await loadTenant(stack, tenthOf(size), 2_000_000);
      const run = { ...sides[0], results, small, seconds: isQuick ? 2 : 8 };
      await measureGrowth(run);
      await measureEvents(run);
      results.memory(memory.peaks());
      if (!isQuick) await measureGroupMove(run);
    }
  } finally {
    memory.stop();
    await rivals?.stop();
  }
  results.print();
}
