import fc from 'fast-check';
import { FairQueue } from './fair-queue';

const SHARES = { running: 3, runningPerKey: 2, waiting: 6, waitingPerKey: 4 };
const settle = () => new Promise(setImmediate);

/** Work that runs until the test ends it. */
function harness(shares = SHARES) {
  const queue = new FairQueue<string>('a turn', shares);
  const running: { key: string; end: () => void }[] = [];
  const outcomes: string[] = [];
  const ask = (key: string, patienceMs = 60_000) =>
    void queue
      .run(key, patienceMs, () => new Promise<void>((end) => running.push({ key, end })))
      .then(
        () => outcomes.push(`done ${key}`),
        () => outcomes.push(`refused ${key}`),
      );
  const finish = async (at = 0) => {
    running.splice(at, 1)[0].end();
    await settle();
  };
  const drain = async () => {
    while (running.length > 0) await finish();
  };
  return { running, outcomes, ask, finish, drain };
}

test('a flood leaves room for another key, and what its queue cannot hold is refused at once', async () => {
  const { running, outcomes, ask, drain } = harness();
  for (const key of 'aaaaaaab') ask(key);
  await settle();
  expect([running.map(({ key }) => key), outcomes]).toEqual([['a', 'a', 'b'], ['refused a']]);
  await drain();
  expect(outcomes.filter((each) => each === 'done a')).toHaveLength(6);
});

test('keys that wait take turns', async () => {
  const { outcomes, ask, drain } = harness({ ...SHARES, running: 1 });
  for (const key of 'aaaabc') ask(key);
  await drain();
  expect(outcomes.map((each) => each.at(-1)).join('')).toBe('aabcaa');
});

test('work whose turn does not come in time never runs', async () => {
  const { outcomes, ask, drain } = harness({ ...SHARES, running: 1 });
  ask('a');
  ask('b', 0);
  while (outcomes.length === 0) await settle();
  await drain();
  expect(outcomes).toEqual(['refused b', 'done a']);
});

test('in any order of arrivals and ends, no share is exceeded and everything gets an answer', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(fc.constantFrom('a', 'b', 'c'), fc.nat(2)), { maxLength: 40, size: 'max' }),
      async (steps) => {
        const { running, outcomes, ask, finish, drain } = harness();
        for (const step of steps) {
          if (typeof step === 'string') ask(step);
          else if (running[step]) await finish(step);
          expect(running.length).toBeLessThanOrEqual(3);
          expect(running.filter(({ key }) => key === 'a').length).toBeLessThanOrEqual(2);
        }
        await drain();
        expect(outcomes).toHaveLength(steps.filter((step) => typeof step === 'string').length);
      },
    ),
    { seed: 9, numRuns: 100 },
  ));
