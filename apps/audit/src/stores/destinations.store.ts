import {
  invalid,
  notFound,
  type Destination,
  type DestinationHeader,
  type Page,
  type PageRequest,
} from '@canopy/contracts';
import {
  all,
  assignments,
  given,
  paginate,
  row,
  sql,
  violates,
  type Queries,
  type Values,
} from '@canopy/database';

/** The fields of an audit destination that are stored only in encrypted form. */
export interface Sealed {
  readonly url: string;
  readonly headers: DestinationHeader[];
  readonly verificationToken: string;
  readonly signingSecret: string;
}

export interface DestinationRow extends Omit<Destination, keyof Sealed> {
  readonly sealed: string;
  readonly position: number;
}

/**
 * How long a replica keeps its exclusive right to deliver to a destination. The lease is longer
 * than one delivery can take, and it is also how long a crash delays that destination.
 */
const LEASE = sql`interval '15 seconds'`;
const LEASE_RENEWED = sql`now() + ${LEASE}`;
const LEASE_RELEASED = sql`'-infinity'`;

const HEAD = sql`(select coalesce(max(position), 0) from audit_events)`;
const COLUMNS = sql`id, name, sealed, active, event_types, namespace_path, position, failures, last_error,
  last_delivered_at, due_at, created_at, greatest(${HEAD} - position, 0) as pending`;

function onDuplicate(error: unknown): never {
  throw violates(error, 'destinations_name') ? invalid('name', 'has already been taken') : error;
}

/** Stores a new destination, which will receive only the audit entries recorded from now on. */
export function insert(tx: Queries, values: Values): Promise<DestinationRow> {
  return tx
    .one<DestinationRow>(
      sql`insert into destinations ${row({ ...values, position: HEAD })} returning ${COLUMNS}`,
    )
    .catch(onDuplicate);
}

export function count(tx: Queries): Promise<number> {
  return tx.value(sql`select count(*) from destinations`);
}

function find(tx: Queries, id: number): Promise<DestinationRow | undefined> {
  return tx.first(sql`select ${COLUMNS} from destinations where id = ${id}`);
}

export async function get(tx: Queries, id: number): Promise<DestinationRow> {
  const destination = await find(tx, id);
  if (!destination) throw notFound('Destination');
  return destination;
}

export function list(
  tx: Queries,
  id: number | undefined,
  page: PageRequest,
): Promise<Page<DestinationRow>> {
  const query = sql`select ${COLUMNS} from destinations where ${all(given(id, (only) => sql`id = ${only}`))}`;
  return paginate(tx, query, { by: sql`id`, direction: 'asc' }, page);
}

/** Updates a destination and returns it. Returns undefined if the destination has been removed. */
function update(tx: Queries, id: number, values: Values): Promise<DestinationRow | undefined> {
  return tx
    .first<DestinationRow>(
      sql`update destinations set ${assignments(values)} where id = ${id} returning ${COLUMNS}`,
    )
    .catch(onDuplicate);
}

export async function remove(tx: Queries, id: number): Promise<void> {
  await tx.run(sql`delete from destinations where id = ${id}`);
}

/**
 * Makes the organization's idle destinations due for delivery. A destination that is waiting to
 * retry keeps its retry time. Returns true if any destination became due.
 */
export async function markIdleAsDue(tx: Queries): Promise<boolean> {
  return (await tx.run(sql`update destinations set due_at = now() where due_at is null`)) > 0;
}

/** Saves an edit of a destination, and makes the destination due for delivery at once. */
export async function edit(tx: Queries, id: number, values: Values): Promise<void> {
  await update(tx, id, { ...values, dueAt: sql`now()` });
}

/** Leases up to `limit` destinations that are due for delivery, from all organizations. */
export function leaseDue(
  unscoped: Queries,
  limit: number,
): Promise<{ organizationId: number; id: number }[]> {
  return unscoped.rows(sql`select * from take_due_destinations(${limit}, ${LEASE})`);
}

/** Extends a destination's lease. Returns the destination, or undefined if it has been removed. */
export function renewLease(tx: Queries, id: number): Promise<DestinationRow | undefined> {
  return update(tx, id, { takenUntil: LEASE_RENEWED });
}

/**
 * Records that a destination has received the log entry at `position`, and extends its lease.
 * Returns the destination, or undefined if it has been removed.
 */
export function markDelivered(
  tx: Queries,
  id: number,
  position: number,
): Promise<DestinationRow | undefined> {
  return update(tx, id, {
    failures: 0,
    lastError: null,
    lastDeliveredAt: sql`now()`,
    position,
    takenUntil: LEASE_RENEWED,
  });
}

/**
 * Records a failed delivery, releases the destination's lease and schedules the retry. If the
 * destination was edited during the attempt, it is due at once instead. Every edit encrypts the
 * `sealed` column again with a new nonce, so a changed value there reveals an edit.
 */
export async function markFailed(
  tx: Queries,
  tried: DestinationRow,
  {
    position,
    lastError,
    backoffSeconds,
  }: { position: number; lastError: string | undefined; backoffSeconds: number },
): Promise<void> {
  await update(tx, tried.id, {
    position,
    failures: tried.failures + 1,
    lastError,
    dueAt: sql`case when sealed = ${tried.sealed} then now() + ${backoffSeconds} * interval '1 second' else now() end`,
    takenUntil: LEASE_RELEASED,
  });
}

/**
 * Saves a destination's position in the log and releases its lease. The destination stays due only
 * if the log has later entries. The caller must hold the log's lock, so that a concurrent append
 * either is seen by this function or makes the destination due afterwards.
 */
export async function releaseLease(tx: Queries, id: number, position: number): Promise<void> {
  await update(tx, id, { position });
  await update(tx, id, {
    dueAt: sql`case when position < ${HEAD} then now() end`,
    takenUntil: LEASE_RELEASED,
  });
}
