import { availableParallelism } from 'node:os';
import pMap from 'p-map';

/** Unlike `Promise.all`, it lets every step end before it reports a failure, so none is left running. */
export async function allOf<Result>(steps: Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(steps);
  return Promise.all(steps);
}

/**
 * Likewise, for steps that each keep a core busy. More at once would end no sooner, and would starve
 * whatever else the machine runs.
 */
export async function asCoresAllow<Item>(
  items: readonly Item[],
  step: (item: Item) => Promise<unknown>,
): Promise<void> {
  const failures: unknown[] = [];
  await pMap(
    items,
    (item) => failures.length > 0 || step(item).catch((error: unknown) => failures.push(error)),
    { concurrency: availableParallelism() },
  );
  if (failures.length > 0) throw failures[0];
}
