import { canopy } from '../support/installation';
import { begin } from './beginning';
import { disagreement, disagreements } from './comparisons/checkpoint';
import { everyDecision, wrongDecisions } from './comparisons/decisions';
import { memberLists, nodeOverviews, reads, userOverviews } from './comparisons/rest';
import { actionSearches, resourceSearches, subjectSearches } from './comparisons/searches';
import { drawStep } from './operations';
import { Random } from './random';
import type { World } from './world';

const CHECKPOINTS = 3;
const STEPS_BETWEEN_CHECKPOINTS = 70;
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
export class Tally {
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
export async function runSequence(seed: number, tally: Tally) {
  const random = new Random(seed);
  const world = await begin(random);
  const log = [
    ...world.accounts.map(({ name, id }) => `${name} is user ${id}`),
    ...world.organizations.map(({ id, visibility }) => `organization ${id} is ${visibility}`),
  ];
  try {
    for (let checkpoint = 0; checkpoint < CHECKPOINTS; checkpoint++) {
      for (let step = 0; step < STEPS_BETWEEN_CHECKPOINTS; step++) {
        await takeStep(world, random, tally, log);
      }
      await compareEverything(world, random, tally);
    }
  } catch (error) {
    error.message += `\n\nReplay with CANOPY_MODEL_SEED=${seed}. The steps:\n${log.join('\n')}`;
    throw error;
  }
  tally.sequences++;
}

async function takeStep(world: World, random: Random, tally: Tally, log: string[]) {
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

async function compareEverything(world: World, random: Random, tally: Tally) {
  const decisions = everyDecision(world);
  const others = COMPARISONS.flatMap((comparisons) => comparisons(world, random));
  const found = [...(await wrongDecisions(decisions)), ...(await disagreements(others))];
  if (found.length > 0) {
    throw new Error(
      [`${found.length} answers differ.`, ...found.slice(0, MOST_REPORTED)].join('\n'),
    );
  }
  for (const { allowed } of decisions) tally[allowed ? 'allowed' : 'denied']++;
  tally.otherAnswers += others.length;
}
