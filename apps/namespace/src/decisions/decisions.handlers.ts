import { Handles } from '@canopy/bus';
import {
  fetchAccessFacts,
  ignoreFenced,
  readReach,
  searchResources,
  searchSubjects,
  type AccessFacts,
  type AccessQuestion,
  type Answer,
  type Found,
  type Input,
  type Ruling,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { allows, decide, isAbility, mayBeHadWithoutRole } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { viewerOf } from '../access/viewer';
import { factsAnywhere, factsHere, isExpired, organizationOf } from '../stores/access-facts.store';
import * as nodes from '../stores/nodes.store';
import { factsAlong } from '../stores/person-facts.store';
import { findReach } from '../stores/reach.store';
import * as candidates from '../stores/search-candidates.store';

const CHUNK = 500;

/** From this many questions about one person on, the way for many nodes repays its extra round trip. */
const MANY_QUESTIONS = 24;

/**
 * The most candidates that one search call checks against the policy. The reply tells the caller
 * after which id to resume.
 */
export const MAX_CHECKED = 5_000;

/**
 * Runs an AuthZEN search. SQL only narrows down the candidates. The policy then checks each
 * candidate exactly as it checks a single decision, so searches and decisions cannot disagree.
 */
async function search(
  findCandidates: (range: { after: number; limit: number }) => Promise<number[]>,
  { after, limit }: { after: number; limit: number },
  check: (ids: number[]) => Promise<boolean[]>,
): Promise<Found> {
  const pending = await findCandidates({ after, limit: MAX_CHECKED });
  const resumeAfter = pending.length === MAX_CHECKED ? (pending.at(-1) ?? null) : null;

  const ids: number[] = [];
  while (pending.length > 0) {
    const chunk = pending.splice(0, CHUNK);
    const allowed = await check(chunk);
    ids.push(...chunk.filter((_, at) => allowed[at]));
    if (ids.length > limit)
      return { ids: ids.slice(0, limit), resumeAfter: ids[limit - 1] ?? null };
  }
  return { ids, resumeAfter };
}

/**
 * Decides an access question here if possible, and otherwise returns the access facts for the
 * gateway to decide. The gateway must decide if the subject's account is unknown here, because only
 * the identity service has it, or if the resource was found by an old path, because something in
 * another cell may have taken that path.
 */
function ruleOn(
  { subject, action }: AccessQuestion,
  facts: AccessFacts | null,
): Ruling | AccessFacts | 'expired' | null {
  if (facts && isExpired(facts)) return 'expired';
  if (!facts || facts.redirected || (subject !== null && !facts.account)) return facts;
  // During an upgrade, a newer gateway may ask about an action that this release does not know.
  if (action === undefined || !isAbility(action)) return facts;
  return {
    organization: facts.organization,
    allowed: allows(decide(facts.account, action, facts)),
  };
}

@Controller()
export class DecisionsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(fetchAccessFacts)
  async facts(
    scope: Scope,
    questions: Input<typeof fetchAccessFacts>,
  ): Answer<typeof fetchAccessFacts> {
    const found = await this.factsAboutOnePerson(scope, questions);
    const rest = questions.filter((_, at) => !found[at]);
    const others = rest.length > 0 ? await factsAnywhere(this.database.unscoped, rest) : [];
    return questions.map((question, at) => ruleOn(question, found[at] ?? others.shift() ?? null));
  }

  @Handles(readReach)
  reach(scope: Scope): Answer<typeof readReach> {
    return this.database.read(scope, async (tx) => {
      const viewer = await viewerOf(tx, scope.actor);
      return viewer.implicitOwner ? null : findReach(tx, viewer);
    });
  }

  @Handles(searchResources)
  resources(scope: Scope, input: Input<typeof searchResources>): Answer<typeof searchResources> {
    const { subject, kind, action } = input;
    return this.database.within(scope, async (tx) => {
      const viewer = await viewerOf(tx, subject);
      const anyVisible = viewer.implicitOwner || mayBeHadWithoutRole(kind, action);
      const reach = anyVisible ? 'visible' : 'member';

      return search(
        (range) => candidates.findNodeIds(tx, viewer, { kind, reach }, range),
        input,
        async (ids) => {
          const facts = await factsAlong(tx, subject?.id ?? null, ids);
          return facts.map((each) => each !== null && allows(decide(subject, action, each)));
        },
      );
    });
  }

  @Handles(searchSubjects)
  subjects(scope: Scope, input: Input<typeof searchSubjects>): Answer<typeof searchSubjects> {
    const { nodeId, action } = input;
    return this.database.within(scope, async (tx) => {
      const node = nodeId === null ? null : await nodes.get(tx, nodeId);
      const needsRole =
        node !== null &&
        (node.kind === 'project'
          ? node.visibility === 'private' || !mayBeHadWithoutRole('project', action)
          : !mayBeHadWithoutRole('group', action));

      return search(
        (range) => candidates.findUserIds(tx, { withRoleIn: needsRole ? node : null }, range),
        input,
        async (ids) => {
          const facts = await factsHere(
            tx,
            ids.map((userId) => ({ nodeId, userId })),
          );
          return facts.map((each) => !!each?.account && allows(decide(each.account, action, each)));
        },
      );
    });
  }

  /**
   * Takes a faster way for a batch that asks about one person and many groups or projects. It reads
   * only the organization of the first resource, and leaves the other questions unanswered.
   */
  private async factsAboutOnePerson(
    scope: Scope,
    questions: AccessQuestion[],
  ): Promise<(AccessFacts | null)[]> {
    const [first] = questions;
    const isAlike = ({ subject, resource }: AccessQuestion): boolean =>
      subject === first?.subject && resource.type !== 'organization';
    if (!first || questions.length < MANY_QUESTIONS || !questions.every(isAlike)) return [];
    const organizationId = await organizationOf(this.database.unscoped, first.resource);
    if (!organizationId) return [];
    const keys = questions.map(({ resource }) => resource.key);
    const found = await this.database
      .read({ ...scope, organizationId }, (tx) => factsAlong(tx, first.subject, keys), {
        forDecision: true,
      })
      .catch((error: unknown) => {
        ignoreFenced(error);
        return null;
      });
    return questions.map(({ resource }, at) =>
      found?.[at]?.node?.kind === resource.type ? found[at] : null,
    );
  }
}
