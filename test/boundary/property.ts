import pMap from 'p-map';
import { Random } from '../decisions/model/random';
import type { Operation } from '../support/openapi';
import { Caller, type Step } from './caller';
import type { Credential } from './credentials';
import type { Laboratory } from './laboratory';
import { World } from './world';

/** A world that has been furnished for one property. */
export interface Trial {
  credentials: Credential[];
  /** By how much this property wants a route more or less often than usual. */
  emphasis?: (route: Operation) => number;
  /** Prepares the next sequence. False means that earlier calls have used the world up. */
  prepare(): Promise<boolean>;
  /** Answers with what breaks the property, in sentences. Without a step, the sequence has ended. */
  violations(step?: Step): Promise<string[]>;
}

/** Ways of furnishing a world, by name. The seed chooses one. */
export type Property = Record<string, (world: World, random: Random) => Promise<Trial>>;

/** Furnishing a world costs as much as several sequences do. */
const SEQUENCES_FOR_EACH_SEED = 12;
const CALLS_IN_A_SEQUENCE = 9;
/** A sequence goes on while it is trying out what it has just learned, up to this many calls. */
const MOST_CALLS = 16;
/** Calls that change an account spend most of their time waiting, so several worlds run at once. */
const WORLDS_AT_ONCE = 10;

export const isWrite = ({ method }: Operation) => method !== 'GET';

export class Outcome {
  sequences = 0;
  worlds = 0;
  calls = 0;
  accepted = 0;
  readonly triedRoutes = new Set<Operation>();
  readonly acceptedRoutes = new Set<Operation>();
  readonly failures: string[] = [];

  count({ route, accepted }: Step) {
    this.calls++;
    this.triedRoutes.add(route);
    if (!accepted) return;
    this.accepted++;
    this.acceptedRoutes.add(route);
  }
}

/** Each sequence opens with its share of the write routes, so that a run of any seeds in a row tries them all. */
function openingOf({ routes }: Laboratory, sequence: number) {
  const writes = routes.filter(isWrite);
  const share = Math.ceil(writes.length / 100);
  return Array.from({ length: share }, (_, at) => writes[(sequence * share + at) % writes.length]);
}

/** Adds its calls to `history`, and stops at the first that breaks the property. */
async function runSequence(trial: Trial, caller: Caller, opening: Operation[], history: Step[]) {
  for (let at = 0; at < CALLS_IN_A_SEQUENCE || (caller.isFollowingUp && at < MOST_CALLS); at++)
    for await (const step of caller.attempts(opening[at])) {
      history.push(step);
      const violations = step.accepted ? await trial.violations(step) : [];
      if (violations.length > 0) return violations;
    }
  return trial.violations();
}

/** The sequences of one seed follow each other in one world, until it is used up or the property breaks. */
async function runSeed(laboratory: Laboratory, property: Property, seed: number, outcome: Outcome) {
  const random = new Random(seed);
  const [name, furnish] = Object.entries(property)[seed % Object.keys(property).length];
  let trial: Trial, caller: Caller, history: Step[];

  for (let sequence = 0; sequence < SEQUENCES_FOR_EACH_SEED; sequence++) {
    if (!(await trial?.prepare())) {
      const world = new World(laboratory);
      trial = await furnish(world, random);
      caller = new Caller(random, world, trial.credentials, trial.emphasis);
      history = [];
      outcome.worlds++;
      if (!(await trial.prepare())) throw new Error(`A new world of seed ${seed} is unusable`);
    }
    await caller.renewCredentials();

    const before = history.length;
    const opening = openingOf(laboratory, seed * SEQUENCES_FOR_EACH_SEED + sequence);
    const violations = await runSequence(trial, caller, opening, history);
    for (const step of history.slice(before)) outcome.count(step);
    outcome.sequences++;

    if (violations.length > 0) {
      // A refused call should change nothing, so only those of the last sequence are worth reading.
      const shown = history.filter(({ accepted }, at) => accepted || at >= before);
      const lines = [...violations, ...shown.map(({ text }) => text)];
      outcome.failures.push(`Seed ${seed}, with ${name}:\n  ${lines.join('\n  ')}`);
      trial = undefined;
    }
  }
}

export async function check(
  laboratory: Laboratory,
  property: Property,
  firstSeed: number,
  sequences: number,
) {
  const outcome = new Outcome();
  const length = Math.ceil(sequences / SEQUENCES_FOR_EACH_SEED);
  await pMap(
    Array.from({ length }, (_, at) => firstSeed + at),
    (seed) =>
      runSeed(laboratory, property, seed, outcome).catch((error) => {
        outcome.failures.push(`Seed ${seed} could not be run: ${error.stack}`);
      }),
    { concurrency: WORLDS_AT_ONCE },
  );
  return outcome;
}
