import { availableParallelism } from 'node:os';
import pMap from 'p-map';

/**
 * Waits for all the promises. Unlike `Promise.all`, this function lets every promise finish before
 * it throws the first failure, so that no work is left running.
 */
export async function allOf<Result>(steps: Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(steps);
  return Promise.all(steps);
}

/**
 * Runs a CPU-heavy step for each item, with at most one step for each core at a time. More would
 * finish no sooner, and would starve the machine's other programs. After a failure no new step
 * starts, and the failure is thrown once the running steps have finished.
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
