import type { Random } from '../decisions/model/random';
import type { Json } from '../support/client';
import type { Operation } from '../support/openapi';

export interface Known {
  value: Json;
  /** What a failure prints in place of the value. */
  label: string;
  weight: number;
}

export function pickByWeight<T>(
  random: Random,
  items: readonly T[],
  weightOf: (item: T) => number,
): T {
  const weights = items.map(weightOf);
  let rest = random.next() * weights.reduce((sum, weight) => sum + weight, 0);
  return items.find((_, at) => (rest -= weights[at]) < 0) ?? items[0];
}

/** On how many routes a new link is tried. Any other new value is tried on one. */
const ROUTES_FOR_A_LINK = 4;

/** The values that the callers know. A pool of ids has the name of its collection, such as `groups`. */
export class Pools {
  private readonly pools = new Map<string, Known[]>();
  /** The value that was learned last, while calls still prefer it. */
  newest: { pool: string; known: Known; triedOn: Operation[] } | undefined;

  add(pool: string, value: Json, label = String(value), weight = 1): Known {
    const all = this.pools.get(pool) ?? [];
    this.pools.set(pool, all);
    const known = all.find((each) => each.value === value) ?? { value, label, weight };
    if (!all.includes(known)) all.push(known);
    return known;
  }

  /** Adds a value that the next calls should try out. */
  learn(pool: string, value: Json, label: string, weight = 0.5) {
    this.tryOut(pool, this.add(pool, value, label, weight));
  }

  tryOut(pool: string, known: Known) {
    this.newest = { pool, known, triedOn: [] };
  }

  countCall(route: Operation) {
    const limit = this.newest?.pool === 'links' ? ROUTES_FOR_A_LINK : 1;
    if (this.newest?.triedOn.push(route) >= limit) this.newest = undefined;
  }

  pick(random: Random, pool: string): Known | undefined {
    if (this.newest?.pool === pool) return this.newest.known;
    return pickByWeight(random, this.pools.get(pool) ?? [], ({ weight }) => weight);
  }
}
