import type { Input, listRelocations, Origin, Page, Relocation } from '@canopy/contracts';
import {
  all,
  assignments,
  given,
  json,
  LOCKS,
  paginate,
  type Queries,
  row,
  sql,
  takeLock,
  type Values,
} from '@canopy/database';

/** What a move needs after its point of no return, even if another process takes it from there. */
export interface Handover {
  readonly pausedEventId: string;
  readonly pausedSequence: number;
  readonly completedEventId: string;
  readonly pausedAt: number;
  /** The old cell turns everyone away, so the new one may already be taking writes. */
  readonly fenced?: true;
}

export interface RelocationRow extends Relocation {
  /** A transfer's target may have been asked to take the groups. */
  readonly offered: boolean;
  /** A transfer needs nothing more of its source, whose later operations may go ahead. */
  readonly sourceFree: boolean;
  readonly committed: boolean;
  readonly handover: Handover | null;
  readonly turn: number;
  readonly attempts: number;
  readonly origin: Origin;
}

export const MAX_ATTEMPTS = 5;

/** For how long a turn is its holder's without a sign of life. */
const LEASE_EXPIRY = sql`now() + interval '4 seconds'`;

/** The column values that release a relocation's lease, and make it due again in one second. */
export const RETRY_SOON: Values = { turn: null, dueAt: sql`now() + interval '1 second'` };

/**
 * The column values that release a relocation's lease, and make it due to be undone at once. A
 * committed relocation keeps its step, because only the reply to its commit may have been lost.
 */
export const UNDO_NOW: Values = {
  step: sql`case when committed then step else 'undoing' end`,
  turn: null,
  dueAt: sql`now()`,
};

export const FINISHED_NOW: Values = { step: 'done', finishedAt: sql`now()` };

export type RelocationChanges = Values & { readonly handover?: Handover };

export function insert(tx: Queries, values: Values, origin: Origin): Promise<RelocationRow> {
  return tx.one(
    sql`insert into relocations ${row({ ...values, origin: json(origin) })} returning *`,
  );
}

/** Ids are then given out in the order of commits, on which taking turns in that order relies. */
export async function lockQueue(tx: Queries): Promise<void> {
  await takeLock(tx, LOCKS.relocationQueue);
}

export function find(tx: Queries, id: number): Promise<RelocationRow | undefined> {
  return tx.first(sql`select * from relocations where id = ${id}`);
}

/** A move of that organization, or with groups a transfer of any of them. */
export function findRunning(
  tx: Queries,
  sourceId: number,
  groupIds: number[] | null,
): Promise<RelocationRow | undefined> {
  const same = groupIds ? sql`group_ids && ${groupIds}::bigint[]` : sql`kind = 'move'`;
  return tx.first(
    sql`select * from relocations where state = 'running' and source_id = ${sourceId} and ${same}`,
  );
}

export function list(
  tx: Queries,
  { kind, state, page }: Input<typeof listRelocations>,
): Promise<Page<RelocationRow>> {
  const matches = all(
    given(kind, (wanted) => sql`kind = ${wanted}`),
    given(state, (wanted) => sql`state = ${wanted}`),
  );
  return paginate(
    tx,
    sql`select * from relocations where ${matches}`,
    { by: sql`id`, direction: 'desc' },
    page,
  );
}

/** Those that are due and have no earlier one before them. An organization takes part in one at a time. */
export function acquireLeases(queries: Queries, most: number): Promise<RelocationRow[]> {
  return queries.rows(
    sql`
    update relocations set turn = nextval('turns'), due_at = ${LEASE_EXPIRY}
    where id = any (array(
      select id from relocations r
      where state = 'running' and due_at <= now() and not exists (
        select from relocations earlier where state = 'running' and earlier.id < r.id
          and array[case when not earlier.source_free then earlier.source_id end, earlier.target_id]
            && array[case when not r.source_free then r.source_id end, r.target_id])
      order by id limit ${most} for update skip locked))
    returning *`,
    'take_turns',
  );
}

export async function renewLeases(queries: Queries, fencingTokens: number[]): Promise<void> {
  await queries.run(sql`
    update relocations set due_at = ${LEASE_EXPIRY}
    where id = any (array(select id from relocations where state = 'running' and turn = any (${fencingTokens}) for update skip locked))`);
}

/** Undefined if the turn has passed to another. */
export function update(
  tx: Queries,
  { id, turn }: RelocationRow,
  changes: RelocationChanges,
): Promise<RelocationRow | undefined> {
  const values = { ...changes, handover: changes.handover && json(changes.handover) };
  return tx.first(
    sql`update relocations set ${assignments(values)} where id = ${id} and turn = ${turn} returning *`,
  );
}
