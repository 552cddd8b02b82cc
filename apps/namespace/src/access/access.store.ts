import type { AccessFacts, AccessQuestion, Key } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';

interface FactsRow {
  /** Counts from 1. */
  readonly question: number;
  readonly redirected?: boolean;
  readonly facts: AccessFacts;
}

function inOrder(count: number, rows: FactsRow[]): (AccessFacts | null)[] {
  const answers = new Array<AccessFacts | null>(count).fill(null);
  for (const { question, redirected = false, facts } of rows) {
    facts.redirected = redirected;
    answers[question - 1] = facts;
  }
  return answers;
}

function split(keys: (Key | null)[]): [ids: (number | null)[], names: (string | null)[]] {
  return [
    keys.map((key) => (typeof key === 'number' ? key : null)),
    keys.map((key) => (typeof key === 'string' ? key.toLowerCase() : null)),
  ];
}

/** Anywhere in the cell, with one prepared statement and no transaction of its own. */
export async function factsAnywhere(
  across: Queries,
  questions: AccessQuestion[],
): Promise<(AccessFacts | null)[]> {
  const types = questions.map(({ resource }) => resource.type);
  const [ids, paths] = split(questions.map(({ resource }) => resource.key));
  const [userIds, usernames] = split(questions.map(({ subject }) => subject));
  const query = sql`select * from access_facts(${types}, ${ids}, ${paths}, ${userIds}, ${usernames})`;
  return inOrder(questions.length, await across.rows<FactsRow>(query, 'access_facts'));
}

/** In the transaction's organization. A null node is the organization itself. */
export async function factsHere(
  tx: Queries,
  questions: { nodeId: number | null; userId: number | null }[],
): Promise<(AccessFacts | null)[]> {
  if (questions.length === 0) return [];
  const nodeIds = questions.map(({ nodeId }) => nodeId);
  const userIds = questions.map(({ userId }) => userId);
  const query = sql`select * from access_facts_here(${nodeIds}, ${userIds}, '{}')`;
  return inOrder(questions.length, await tx.rows<FactsRow>(query, 'access_facts_here'));
}
