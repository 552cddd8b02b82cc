import { isDeepStrictEqual } from 'node:util';
import type { Random } from '../random';
import { fullPath, type Resource, type World } from '../world';

const REQUESTS_AT_ONCE = 8;

export interface Comparison {
  question: string;
  expected: unknown;
  ask(): Promise<unknown>;
}

/** Builds its comparisons before any is sent, so that timing never changes what a seed draws. */
export type Comparisons = (world: World, random: Random) => Comparison[];

/** Puts every question to the product, and describes each answer that is not the model's. */
export async function disagreements(comparisons: Comparison[]) {
  const found: string[] = [];
  const waiting = comparisons.values();
  async function work() {
    for (const { question, expected, ask } of waiting) {
      const actual = await ask();
      if (!isDeepStrictEqual(actual, expected))
        found.push(disagreement(question, expected, actual));
    }
  }
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, work));
  return found;
}

export function disagreement(question: string, expected: unknown, actual: unknown) {
  return `${question}\n  model:   ${JSON.stringify(expected)}\n  product: ${JSON.stringify(actual)}`;
}

export function label(resource: Resource) {
  return `${resource.type} ${resource.id} (${fullPath(resource)})`;
}

/** Repeats are kept, so that a row which comes twice is a disagreement. */
export function sorted(values: unknown[]) {
  return values.map(String).sort();
}
