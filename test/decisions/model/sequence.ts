import { canopy } from '../../support/installation';
import { begin } from './beginning';
import { disagreement, disagreements } from './comparisons/checkpoint';
import { everyDecision, wrongDecisions } from './comparisons/decisions';
import { memberLists, nodeOverviews, reads, userOverviews } from './comparisons/rest';
import { actionSearches, resourceSearches, subjectSearches } from './comparisons/searches';
import { drawStep } from './operations';
import { Random } from './random';
import type { World } from './world';

const STEPS = 210;
// Decisions come a thousand to a request, so they can be compared more often than the rest.
const STEPS_BETWEEN_DECISIONS = 14;
const STEPS_BETWEEN_OTHER_ANSWERS = 70;
const MOST_REPORTED = 12;

const COMPARISONS = [
  resourceSearches,
  subjectSearches,
  actionSearches,
  reads,
  nodeOverviews,
  userOverviews,
  memberLists,
];

/** What has been compared so far, over all sequences. */
export class TableChecksums {
  sequences = 0;
  accepted = 0;
  refused = 0;
  allowed = 0;
  denied = 0;
  otherAnswers = 0;
  readonly acceptedKinds = new Set<string>();

  get decisions() {
    return this.allowed + this.denied;
  }
}

/** Runs what one seed draws against the product and the model, and throws if they disagree. */
export async function runSequence(seed: number, tally: TableChecksums) {
  const random = new Random(seed);
  const world = await begin(random);
  const log = [
    ...world.accounts.map(({ name, id }) => `${name} is user ${id}`),
    ...world.organizations.map(({ id, visibility }) => `organization ${id} is ${visibility}`),
  ];
  try {
    for (let step = 1; step <= STEPS; step++) {
      await takeStep(world, random, tally, log);
      if (step % STEPS_BETWEEN_DECISIONS === 0) await compareDecisions(world, tally);
      if (step % STEPS_BETWEEN_OTHER_ANSWERS === 0) await compareOtherAnswers(world, random, tally);
    }
  } catch (error) {
    error.message += `\n\nReplay with CANOPY_MODEL_SEED=${seed}. The steps:\n${log.join('\n')}`;
    throw error;
  }
  tally.sequences++;
}

async function takeStep(world: World, random: Random, tally: TableChecksums, log: string[]) {
  const { kind, actor, request, allowed, apply } = drawStep(world, random);
  // Reads go through the first gateway, so they also show that writes through the other are seen.
  const gateway = random.pick([canopy.url, canopy.otherUrl]);
  const { status, body } = await actor.client.through(gateway).send(...request);

  const [method, path, fields] = request;
  const line = `${actor.name}: ${kind}: ${method} ${path} ${JSON.stringify(fields) ?? ''}`;
  log.push(`${line} -> ${status}${kind.startsWith('create') && body.id ? ` id ${body.id}` : ''}`);

  const expected = allowed && !actor.blocked ? 'accepted' : 'refused';
  const outcome = status < 300 ? 'accepted' : status >= 400 && status < 500 ? 'refused' : 'failed';
  if (outcome !== expected) throw new Error(disagreement(line, expected, { status, body }));

  tally[expected]++;
  if (expected === 'refused') return;
  tally.acceptedKinds.add(kind);
  apply(body);
}

async function compareDecisions(world: World, tally: TableChecksums) {
  const decisions = everyDecision(world);
  assertNone(await wrongDecisions(decisions));
  for (const { allowed } of decisions) tally[allowed ? 'allowed' : 'denied']++;
}

async function compareOtherAnswers(world: World, random: Random, tally: TableChecksums) {
  const comparisons = COMPARISONS.flatMap((build) => build(world, random));
  assertNone(await disagreements(comparisons));
  tally.otherAnswers += comparisons.length;
}

function assertNone(found: string[]) {
  if (found.length === 0) return;
  throw new Error([`${found.length} answers differ.`, ...found.slice(0, MOST_REPORTED)].join('\n'));
}
