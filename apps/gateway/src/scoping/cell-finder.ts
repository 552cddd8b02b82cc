import type { Bus } from '@canopy/bus';
import {
  fetchAccessFacts,
  HANDOVER_MS,
  newScope,
  type AccessFacts,
  type AccessQuestion,
  type Ruling,
  type Scope,
} from '@canopy/contracts';
import { LRUCache } from 'lru-cache';
import { batchLookups } from './batching';

/**
 * A cell returns a resource's access facts, or only the decision if it applied the policy itself.
 */
export type Finding = AccessFacts | Ruling;

export interface Located<Facts extends Finding = AccessFacts> {
  readonly cell: string;
  readonly facts: Facts;
}

export interface Lookup<Facts extends Finding = AccessFacts> {
  readonly found: Located<Facts> | null;
  /**
   * Resolves to false if a cell does not reply, in which case the resource must not be reported as
   * not found. It checks the given cells, or by default all cells.
   */
  readonly isComplete: (cells?: readonly string[]) => Promise<boolean>;
}

/** A cell's reply is null if the cell lacks the resource, and undefined if the cell cannot tell. */
type Reply = Finding | null | undefined;

export function isRedirected(facts: Finding): boolean {
  return 'redirected' in facts && facts.redirected;
}

function nameOf({ resource }: AccessQuestion): string {
  return `${resource.type} ${resource.key}`;
}

const MAX_HINTS = 200_000;

/** The most questions in one message. */
const MAX_QUESTIONS = 250;

/**
 * Finds the cell that has a resource. The cell that had the resource last time is asked first, and
 * the others only if that cell no longer has it. The remembered cell is only a hint, so no cache
 * has to be invalidated when something is relocated.
 */
export class CellFinder {
  private readonly hints = new LRUCache<string, string>({ max: MAX_HINTS });
  private readonly batchers: Map<
    string,
    (scope: Scope, question: AccessQuestion) => Promise<Reply>
  >;

  constructor(private readonly bus: Bus) {
    // Each cell has its own batches, so that a slow cell does not delay questions to the others.
    this.batchers = new Map(
      bus.cells.map((cell) => [
        cell,
        batchLookups(MAX_QUESTIONS, (scope, questions: AccessQuestion[]) =>
          this.ask({ ...scope, cell }, questions),
        ),
      ]),
    );
  }

  /**
   * Looks for a resource in the cells. `organizationId` names the organization that probably has
   * the resource, whose cell is asked first if the resource has not been seen before. A slow search
   * that finds nothing is repeated, because a relocation may have overtaken it.
   */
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

  /**
   * Puts many questions to the cell that has the first one's resource. Returns nothing for a
   * question that this cell could not answer, for which the caller must use `find`.
   */
  async askOneCell(scope: Scope, questions: AccessQuestion[]): Promise<Reply[]> {
    const [first] = questions;
    if (!first) return [];
    const cell = this.hintFor(first) ?? (await this.find(scope, first)).found?.cell;
    if (!cell) return [];
    const there = newScope({ cell, requestId: scope.requestId, traceparent: scope.traceparent });
    const messages = [];
    for (let from = 0; from < questions.length; from += MAX_QUESTIONS)
      messages.push(this.ask(there, questions.slice(from, from + MAX_QUESTIONS)));
    return (await Promise.all(messages)).flat();
  }

  private ask(scope: Scope, questions: AccessQuestion[]): Promise<Reply[]> {
    return this.bus.ask(fetchAccessFacts, scope, questions).then(
      (replies) => replies.map((reply) => (reply === 'expired' ? undefined : reply)),
      () => questions.map(() => undefined),
    );
  }

  private hintFor(
    question: AccessQuestion,
    organizationId: number | null = null,
  ): string | undefined {
    const { cells } = this.bus;
    if (cells.length === 1) return cells[0];
    return this.hints.get(nameOf(question)) ?? this.hints.get(`organization ${organizationId}`);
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

    const hint = this.hintFor(question, organizationId);
    const facts = hint && (await ask(hint));
    if (hint && facts && !isRedirected(facts)) return { found: { cell: hint, facts }, isComplete };

    const found = await findInAnyCell(cells, ask);
    if (found && cells.length > 1)
      this.hints
        .set(nameOf(question), found.cell)
        .set(`organization ${found.facts.organization.id}`, found.cell);
    return { found, isComplete };
  }
}

/**
 * Asks all the cells at once. A cell that has the resource at its current path wins immediately. A
 * cell that only has a redirect from an old path wins only after all the others have replied.
 */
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
