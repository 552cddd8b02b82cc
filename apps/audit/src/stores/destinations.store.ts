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
  type Sql,
  type Values,
} from '@canopy/database';

/** What is stored only encrypted. */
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

/** Longer than one delivery can take, and so how long a crash delays a destination. */
const LEASE = sql`interval '15 seconds'`;
export const STILL_TAKEN = sql`now() + ${LEASE}`;
export const FREE = sql`'-infinity'`;

const HEAD = sql`(select coalesce(max(position), 0) from audit_events)`;
const COLUMNS = sql`id, name, sealed, active, event_types, namespace_path, position, failures, last_error,
  last_delivered_at, due_at, created_at, greatest(${HEAD} - position, 0) as pending`;

function onDuplicate(error: unknown): never {
  throw violates(error, 'destinations_name') ? invalid('name', 'has already been taken') : error;
}

/** It gets the entries from now on. */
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

export function find(tx: Queries, id: number): Promise<DestinationRow | undefined> {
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

/** Undefined if it has been removed. */
export function update(
  tx: Queries,
  id: number,
  values: Values,
): Promise<DestinationRow | undefined> {
  return tx
    .first<DestinationRow>(
      sql`update destinations set ${assignments(values)} where id = ${id} returning ${COLUMNS}`,
    )
    .catch(onDuplicate);
}

export async function remove(tx: Queries, id: number): Promise<void> {
  await tx.run(sql`delete from destinations where id = ${id}`);
}

/** Those that are backing off keep their time. True if any was woken. */
export async function wakeAll(tx: Queries): Promise<boolean> {
  return (await tx.run(sql`update destinations set due_at = now() where due_at is null`)) > 0;
}

/** The log must be locked, so that an append either is seen here or wakes the destination afterwards. */
export const DUE_IF_BEHIND = sql`case when position < ${HEAD} then now() end`;

/** Every edit seals a destination anew. One that was edited during the attempt is due at once. */
export function afterBackoff(tried: DestinationRow, seconds: number): Sql {
  return sql`case when sealed = ${tried.sealed} then now() + ${seconds} * interval '1 second' else now() end`;
}

export function takeDue(
  unscoped: Queries,
  limit: number,
): Promise<{ organizationId: number; id: number }[]> {
  return unscoped.rows(sql`select * from take_due_destinations(${limit}, ${LEASE})`);
}
