import { Handles } from '@canopy/bus';
import {
  fetchAccessFacts,
  readReach,
  searchResources,
  searchSubjects,
  type AccessFacts,
  type AccessQuestion,
  type Answer,
  type Found,
  type Input,
  type Reach,
  type Ruling,
  type Scope,
} from '@canopy/contracts';
import { all, Database, sql, unionAll, type Sql, type Transaction } from '@canopy/database';
import { allows, decide, isAbility, mayBeHadWithoutRole } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import * as nodes from '../stores/nodes.store';
import { factsAnywhere, factsHere } from '../stores/access-facts.store';
import { Viewer } from '../access/viewer';

const CHUNK = 500;

/** Candidates that one call judges at the most. The caller resumes from where it stopped. */
const MAX_JUDGED = 5_000;

/**
 * A search only narrows the candidates in SQL. Each is then judged exactly as a single decision
 * would be, so the two cannot disagree.
 */
async function search(
  tx: Transaction,
  candidates: Sql,
  { after, limit }: { after: number; limit: number },
  judge: (ids: number[]) => Promise<boolean[]>,
): Promise<Found> {
  const pending = await tx.column<number>(sql`
    select id from (${candidates}) as candidates where id > ${after} order by id limit ${MAX_JUDGED}`);
  const resumeAfter = pending.length === MAX_JUDGED ? (pending.at(-1) ?? null) : null;

  const ids: number[] = [];
  while (pending.length > 0) {
    const chunk = pending.splice(0, CHUNK);
    const allowed = await judge(chunk);
    ids.push(...chunk.filter((_, at) => allowed[at]));
    if (ids.length > limit)
      return { ids: ids.slice(0, limit), resumeAfter: ids[limit - 1] ?? null };
  }
  return { ids, resumeAfter };
}

/** A Non-User's account is identity's to give, and an old path may have a new holder in another cell. */
function ruleOn(
  { subject, action }: AccessQuestion,
  facts: AccessFacts | null,
): Ruling | AccessFacts | null {
  if (!facts || facts.redirected || (subject !== null && !facts.account)) return facts;
  // A gateway of a later release may know more actions.
  if (action === undefined || !isAbility(action)) return facts;
  return {
    organization: facts.organization,
    allowed: allows(decide(facts.account, action, facts)),
  };
}

@Controller()
export class AccessHandlers {
  constructor(private readonly database: Database) {}

  @Handles(fetchAccessFacts)
  async facts(
    _scope: Scope,
    questions: Input<typeof fetchAccessFacts>,
  ): Answer<typeof fetchAccessFacts> {
    const found = await factsAnywhere(this.database.unscoped, questions);
    return questions.map((question, at) => ruleOn(question, found[at] ?? null));
  }

  @Handles(readReach)
  reach(scope: Scope): Answer<typeof readReach> {
    return this.database.within(scope, async (tx) => {
      const viewer = await Viewer.of(tx, scope.actor);
      if (viewer.implicitOwner) return null;
      const admitted = viewer.admitted();
      const reached = unionAll(
        sql`select id, is_held as reads_members from ${viewer.related()}`,
        admitted && sql`select id, true from nodes where ${admitted}`,
      );
      return tx.one<Reach>(sql`
        select coalesce(array_agg(distinct id), '{}') as seen,
          coalesce(array_agg(distinct id) filter (where reads_members), '{}') as members_read
        from (${reached}) as reached`);
    });
  }

  @Handles(searchResources)
  resources(scope: Scope, input: Input<typeof searchResources>): Answer<typeof searchResources> {
    const { subject, kind, action } = input;
    return this.database.within(scope, async (tx) => {
      const viewer = await Viewer.of(tx, subject);
      const anyVisible = viewer.implicitOwner || mayBeHadWithoutRole(kind, action);
      const reached = viewer.reaches({ reach: anyVisible ? 'visible' : 'member', kinds: [kind] });

      return search(
        tx,
        sql`select id from nodes where kind = ${kind} and ${reached}`,
        input,
        async (ids) => {
          const facts = await factsHere(
            tx,
            ids.map((nodeId) => ({ nodeId, userId: subject?.id ?? null })),
          );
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
      const mightHaveIt = all(
        sql`role is not null`,
        needsRole &&
          sql`role = 'owner' or admin or id in (select user_id from grants_on(${node.id}, ${node.lineage}))`,
      );

      return search(tx, sql`select id from people where ${mightHaveIt}`, input, async (ids) => {
        const facts = await factsHere(
          tx,
          ids.map((userId) => ({ nodeId, userId })),
        );
        return facts.map((each) => !!each?.account && allows(decide(each.account, action, each)));
      });
    });
  }
}
