import { notFound, type Domain, type Page, type PageRequest } from '@canopy/contracts';
import {
  all,
  assignments,
  given,
  paginate,
  row,
  sql,
  type Queries,
  type Sql,
  type Values,
} from '@canopy/database';

export interface DomainRow extends Domain {
  /** The time at which the domain's TXT record was last seen in DNS. */
  readonly confirmedAt: string | null;
}

function inDays(days: number): Sql {
  return sql`now() + ${days}::float8 * interval '1 day'`;
}

/** Stores a new domain. Returns undefined if the organization already has that domain. */
export function insert(
  tx: Queries,
  { domain, code, dueInDays }: { domain: string; code: string; dueInDays: number },
): Promise<DomainRow | undefined> {
  const values = { domain, code, dueAt: inDays(dueInDays) };
  return tx.first(sql`insert into domains ${row(values)} on conflict do nothing returning *`);
}

export async function get(tx: Queries, id: number): Promise<DomainRow> {
  const domain = await tx.first<DomainRow>(sql`select * from domains where id = ${id}`);
  if (!domain) throw notFound('Domain');
  return domain;
}

export function list(
  tx: Queries,
  id: number | undefined,
  page: PageRequest,
): Promise<Page<DomainRow>> {
  const query = sql`select * from domains where ${all(given(id, (only) => sql`id = ${only}`))}`;
  return paginate(tx, query, { by: sql`id`, direction: 'asc' }, page);
}

export function count(tx: Queries): Promise<number> {
  return tx.value(sql`select count(*) from domains`);
}

export function isVerified(tx: Queries, domain: string): Promise<boolean> {
  return tx.value(
    sql`select exists (select from domains where domain = ${domain} and verified_at is not null)`,
  );
}

function update(tx: Queries, id: number, values: Values): Promise<DomainRow> {
  return tx.one(sql`update domains set ${assignments(values)} where id = ${id} returning *`);
}

/** Marks a domain as verified. A domain that is verified already keeps its time of verification. */
export function markVerified(
  tx: Queries,
  { id, verifiedAt }: DomainRow,
  dueInDays: number,
): Promise<DomainRow> {
  return update(tx, id, {
    verifiedAt: verifiedAt ?? sql`now()`,
    confirmedAt: sql`now()`,
    dueAt: inDays(dueInDays),
  });
}

/** Records that a domain's TXT record was seen in DNS just now, and schedules the next check. */
export function markConfirmed(tx: Queries, id: number, dueInDays: number): Promise<DomainRow> {
  return update(tx, id, { confirmedAt: sql`now()`, dueAt: inDays(dueInDays) });
}

export function markUnverified(tx: Queries, id: number, dueInDays: number): Promise<DomainRow> {
  return update(tx, id, { verifiedAt: null, dueAt: inDays(dueInDays) });
}

export function scheduleCheck(tx: Queries, id: number, dueInDays: number): Promise<DomainRow> {
  return update(tx, id, { dueAt: inDays(dueInDays) });
}

export async function remove(tx: Queries, id: number): Promise<void> {
  await tx.run(sql`delete from domains where id = ${id}`);
}

export function findOrganizationsDue(unscoped: Queries): Promise<number[]> {
  return unscoped.column(sql`select organizations_with_domains_due()`);
}

export function findDue(tx: Queries): Promise<DomainRow[]> {
  return tx.rows(sql`select * from domains where due_at <= now()`);
}
