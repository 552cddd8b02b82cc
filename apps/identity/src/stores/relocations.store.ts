import type { Input, listRelocations, Origin, Page, Relocation } from '@canopy/contracts';
import {
  all,
  assignments,
  given,
  json,
  LOCKS,
  paginate,
  type Queries,
  raw,
  row,
  sql,
  takeLock,
  type Values,
} from '@canopy/database';

/** The facts that a move stores when it commits, so that any replica can complete the move. */
export interface Handover {
  readonly pausedEventId: string;
  readonly pausedSequence: number;
  readonly completedEventId: string;
  readonly pausedAt: number;
  /** When the old cell has certainly stopped answering reads. Release 0.1.0 did not store this. */
  readonly readLeaseEndsAt?: number;
  /**
   * True once the old cell refuses the organization's calls, so the new cell may already be
   * accepting writes.
   */
  readonly fenced?: true;
}

export interface RelocationRow extends Relocation {
  /** True if the target organization of a transfer may have been asked to receive the groups. */
  readonly offered: boolean;
  /**
   * True once a transfer no longer needs its source organization, so that the source's later
   * relocations may start.
   */
  readonly sourceFree: boolean;
  /** True once the relocation has passed its point of no return, and can only be completed. */
  readonly committed: boolean;
  readonly handover: Handover | null;
  /** The fencing token of the current lease on the relocation. */
  readonly turn: number;
  readonly attempts: number;
  readonly origin: Origin;
}

export const MAX_ATTEMPTS = 5;

export const LEASE_SECONDS = 4;

/** The time at which a coordinator's lease on a relocation expires, unless it is renewed. */
const LEASE_EXPIRY = sql`now() + interval '${raw(String(LEASE_SECONDS))} seconds'`;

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

/**
 * Serializes the creation of relocations, so that their ids are in the order of their commits.
 * `acquireLeases` relies on that order to run an organization's relocations one after another.
 */
export async function lockQueue(tx: Queries): Promise<void> {
  await takeLock(tx, LOCKS.relocationQueue);
}

export function find(tx: Queries, id: number): Promise<RelocationRow | undefined> {
  return tx.first(sql`select * from relocations where id = ${id}`);
}

/**
 * Finds a running move of an organization. If `groupIds` is given, finds a running transfer of any
 * of those groups instead.
 */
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

/**
 * Takes a lease, with a new fencing token, on each relocation that is due. An organization takes
 * part in one relocation at a time, so a relocation waits for earlier ones that share an
 * organization with it.
 */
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

/**
 * Updates a relocation under its lease. Returns undefined if the fencing token is out of date, for
 * example because another coordinator has taken the relocation over.
 */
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

/** Returns a fencing token that is newer than all that have been given out. */
export function nextFencingToken(tx: Queries): Promise<number> {
  return tx.value(sql`select nextval('turns')`);
}

/** Returns whether a later move has set out to bring an organization back to a cell. */
export function hasLaterMoveTo(
  tx: Queries,
  {
    operationId,
    organizationId,
    cell,
  }: { operationId: number; organizationId: number; cell: string },
): Promise<boolean> {
  return tx.value(sql`
    select exists (select from relocations
      where kind = 'move' and source_id = ${organizationId} and to_cell = ${cell} and id > ${operationId})`);
}
