import { ok, question } from '../../../support/client';
import { canopy } from '../../../support/installation';
import { eventually } from '../../../support/wait';
import { ABILITIES } from '../abilities';
import { can } from '../access';
import { fullPath, isSignedIn, type Resource, type Subject, type World } from '../world';
import { disagreement, label } from './checkpoint';

const BATCH = 1000;

interface Decision {
  subject: Subject;
  ability: string;
  resource: Resource;
  allowed: boolean;
}

export function everyDecision(world: World): Decision[] {
  return world.subjects.flatMap((subject) =>
    world.resources.flatMap((resource) =>
      ABILITIES[resource.type].map((ability) => ({
        subject,
        ability,
        resource,
        allowed: can(world, subject, ability, resource),
      })),
    ),
  );
}

function evaluation({ subject, ability, resource }: Decision, by: 'id' | 'path') {
  const who = { id: by === 'id' ? subject.id : subject.username };
  const what = { id: by === 'id' ? resource.id : fullPath(resource) };
  return question(isSignedIn(subject) ? who : null, ability, resource.type, what);
}

/** On a starved machine an item can fail with 503, which is no decision, so its batch is asked again. */
function decide(questions: object[]) {
  return eventually(async () => {
    const { evaluations } = await ok(
      canopy.root.post('/access/v1/evaluations', { evaluations: questions }),
    );
    const failed = evaluations.find(({ context }) => context?.error?.status === 503);
    if (!failed) return evaluations;
    process.stdout.write(`A batch is asked again: ${failed.context.error.message}\n`);
    return false;
  });
}

/** Asks for each decision twice: by ids, and by username and path. */
export async function wrongDecisions(decisions: Decision[]) {
  const found: string[] = [];
  for (const by of ['id', 'path'] as const) {
    for (let start = 0; start < decisions.length; start += BATCH) {
      const batch = decisions.slice(start, start + BATCH);
      const evaluations = await decide(batch.map((decision) => evaluation(decision, by)));
      batch.forEach(({ subject, ability, resource, allowed }, at) => {
        const actual = evaluations[at]?.decision;
        if (actual === allowed) return;
        const asked = `May ${subject.name} ${ability} on ${label(resource)}, asked by ${by}?`;
        found.push(disagreement(asked, allowed, actual));
      });
    }
  }
  return found;
}
