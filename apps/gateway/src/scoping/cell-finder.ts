import type { Bus } from '@canopy/bus';
import {
  fetchAccessFacts,
  HANDOVER_MS,
  type AccessFacts,
  type AccessQuestion,
  type Ruling,
  type Scope,
} from '@canopy/contracts';
import { LRUCache } from 'lru-cache';
import { batchLookups } from './batching';

export type Finding = AccessFacts | Ruling;

export interface Located<Facts extends Finding = AccessFacts> {
  readonly cell: string;
  readonly facts: Facts;
}

export interface Lookup<Facts extends Finding = AccessFacts> {
  readonly found: Located<Facts> | null;
  /** False if any cell does not answer, or any of these, so that "not found" cannot be said. */
  readonly isComplete: (cells?: readonly string[]) => Promise<boolean>;
}

/** Null if the cell does not have it, and undefined if it did not answer. */
type Reply = Finding | null | undefined;

export function isRedirected(facts: Finding): boolean {
  return 'redirected' in facts && facts.redirected;
}

const MAX_HINTS = 200_000;

/**
 * Finds the cell that holds a resource. Where it was last time is only a hint: that cell is asked
 * first, and the others if it does not have it. So nothing needs telling when something moves.
 */
export class CellFinder {
  private readonly hints = new LRUCache<string, string>({ max: MAX_HINTS });
  private readonly batchers: Map<
    string,
    (scope: Scope, question: AccessQuestion) => Promise<Reply>
  >;

  constructor(private readonly bus: Bus) {
    // Each cell has a line of its own, so one that is slow holds up no question to another.
    this.batchers = new Map(
      bus.cells.map((cell) => [
        cell,
        batchLookups(250, (scope, questions: AccessQuestion[]): Promise<Reply[]> =>
          bus
            .ask(fetchAccessFacts, { ...scope, cell }, questions)
            .catch(() => questions.map(() => undefined)),
        ),
      ]),
    );
  }

  /** `organizationId` is where it is expected, which makes a hint for what has not been seen before. */
  async find(
    scope: Scope,
    question: AccessQuestion,
    organizationId: number | null = null,
  ): Promise<Lookup<Finding>> {
    const began = performance.now();
    const lookup = await this.search(scope, question, organizationId);
    const mayHaveMissedRelocation =
      this.batchers.size > 1 && performance.now() - began >= HANDOVER_MS;
    return !lookup.found && mayHaveMissedRelocation && (await lookup.isComplete())
      ? this.search(scope, question, organizationId)
      : lookup;
  }

  private async search(
    scope: Scope,
    question: AccessQuestion,
    organizationId: number | null,
  ): Promise<Lookup<Finding>> {
    const { cells } = this.bus;
    const asked = new Map<string, Promise<Reply>>();
    const ask = (cell: string): Promise<Reply> => {
      const reply =
        asked.get(cell) ?? this.batchers.get(cell)?.(scope, question) ?? Promise.resolve(undefined);
      asked.set(cell, reply);
      return reply;
    };
    const isComplete = async (among = cells): Promise<boolean> =>
      !(await Promise.all(among.map(ask))).includes(undefined);

    const name = `${question.resource.type} ${question.resource.key}`;
    const hint =
      cells.length === 1
        ? cells[0]
        : (this.hints.get(name) ?? this.hints.get(`organization ${organizationId}`));
    const facts = hint && (await ask(hint));
    if (hint && facts && !isRedirected(facts)) return { found: { cell: hint, facts }, isComplete };

    const found = await findInAnyCell(cells, ask);
    if (found && cells.length > 1)
      this.hints
        .set(name, found.cell)
        .set(`organization ${found.facts.organization.id}`, found.cell);
    return { found, isComplete };
  }
}

/** What holds a path now comes before what once did, and need not wait for the other cells. */
function findInAnyCell(
  cells: readonly string[],
  ask: (cell: string) => Promise<Reply>,
): Promise<Located<Finding> | null> {
  return new Promise((resolve, reject) => {
    let former: Located<Finding> | null = null;
    const replies = cells.map(async (cell) => {
      const facts = await ask(cell);
      if (facts && isRedirected(facts)) former ??= { cell, facts };
      else if (facts) resolve({ cell, facts });
    });
    Promise.all(replies).then(() => resolve(former), reject);
  });
}
