import {
  snakeCase,
  type AuditEvent,
  type AuditFilter,
  type ChainLink,
  type Input,
  type listAuditEvents,
  type Page,
} from '@canopy/contracts';
import {
  all,
  given,
  json,
  LOCKS,
  paginate,
  type Queries,
  sql,
  type Sql,
  takeLock,
} from '@canopy/database';
import { START, type ChainedEntry } from '../model/chain';

/**
 * Locks the current organization's audit log until the transaction ends. Appends to one log must
 * run one at a time, so that its hash chain never forks.
 */
export async function lock(tx: Queries): Promise<void> {
  await takeLock(tx, LOCKS.auditChain);
}

/** Returns the last link of the audit log's hash chain, or `START` if the log is empty. */
export async function head(tx: Queries): Promise<ChainLink> {
  return (
    (await tx.first<ChainLink>(
      sql`select id, position, hash from audit_events order by position desc, id desc limit 1`,
    )) ?? START
  );
}

export function findRecorded(tx: Queries, eventIds: string[]): Promise<string[]> {
  return tx.column(sql`select event_id from audit_events where event_id = any (${eventIds})`);
}

/**
 * Returns the ids of the events that are in no audit log of this cell. An event whose organization
 * has been purged or has moved away is left out, because its log is no longer here.
 */
export function findUnrecorded(
  unscoped: Queries,
  events: { id: string; organizationId: number }[],
): Promise<string[]> {
  const [logs, ids] = [events.map((each) => each.organizationId), events.map(({ id }) => id)];
  return unscoped.column(sql`select find_unrecorded(${logs}, ${ids})`);
}

/** Allocates ids for new audit entries before the insert, because an entry's hash covers its id. */
export function nextIds(tx: Queries, count: number): Promise<number[]> {
  return tx.column(
    sql`select nextval(pg_get_serial_sequence('audit_events', 'id')) from generate_series(1, ${count})`,
  );
}

export async function insert(tx: Queries, entries: ChainedEntry[]): Promise<void> {
  const rows = entries.map((entry) =>
    Object.fromEntries(
      Object.entries(entry).map(([name, value]) => [snakeCase(name), value as unknown]),
    ),
  );
  await tx.run(
    sql`insert into audit_events select * from jsonb_populate_recordset(null::audit_events, ${json(rows)})`,
  );
}

/**
 * Lists the audit entries that follow `after`, in the order of the hash chain. If `after` is null,
 * the list starts at the very first row, even if that row has a forged position of zero or less.
 */
export function listAfter(
  tx: Queries,
  after: Pick<ChainLink, 'id' | 'position'> | null,
  limit: number,
): Promise<ChainedEntry[]> {
  const where = all(after && sql`(position, id) > (${after.position}, ${after.id})`);
  return tx.rows(
    sql`select * from audit_events where ${where} order by position, id limit ${limit}`,
  );
}

export function exists(tx: Queries, id: number): Promise<boolean> {
  return tx.value(sql`select exists (select from audit_events where id = ${id})`);
}

function passes(filter: AuditFilter): Sql {
  return all(
    given(filter.id, (id) => sql`id = ${id}`),
    given(filter.entityType, (type) => sql`entity_type = ${type}`),
    given(filter.entityId, (id) => sql`entity_id = ${id}`),
    filter.authorId === null
      ? sql`author_id is null`
      : given(filter.authorId, (id) => sql`author_id = ${id}`),
    given(filter.eventType, (type) => sql`event_type = ${type}`),
    given(filter.createdAfter, (time) => sql`created_at >= ${time}`),
    given(filter.createdBefore, (time) => sql`created_at <= ${time}`),
  );
}

export async function list(
  tx: Queries,
  { filters, direction, page, withoutStates }: Input<typeof listAuditEvents>,
): Promise<Page<AuditEvent>> {
  const data = withoutStates ? sql`data - '{before,after}'::text[]` : sql`data`;
  const query = sql`select id, event_type, created_at, ${data} as data from audit_events where ${all(...filters.map(passes))}`;
  const found = await paginate<AuditEvent>(tx, query, { by: sql`created_at`, direction }, page);
  if (withoutStates) for (const entry of found.items) entry.data.before = entry.data.after = null;
  return found;
}

/**
 * Stores the digest of the erasure secret unless the database already has one. Returns the digest
 * that the database has afterwards.
 */
export function adoptErasureDigest(queries: Queries, digest: string): Promise<string> {
  return queries.value(sql`select adopt_erasure_digest(${digest})`);
}

/**
 * Sets the erasure secret, which the database requires for deleting an audit log, until the
 * transaction ends. The secret is sent as a bound parameter, so that other connections of the same
 * database role cannot read it in `pg_stat_activity`.
 */
export async function presentErasureSecret(tx: Queries, secret: string): Promise<void> {
  await tx.run(sql`select set_config('canopy.erasure_secret', ${secret}, true)`);
}
