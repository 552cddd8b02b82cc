import type { AccessRequest, Page, PageRequest } from '@canopy/contracts';
import { paginate, sql, type Queries, type Sql } from '@canopy/database';
import { isOneOf, type Pair } from './members.store';
import type { PersonRow } from './people.store';

type RequestRow = AccessRequest & PersonRow;

function of(nodeId: number | null): Sql {
  return sql`
    select p.*, r.requested_at from access_requests r join people p on p.id = r.user_id
    where r.node_id = ${nodeId} and p.state <> 'deleted'`;
}

export function find(
  tx: Queries,
  nodeId: number | null,
  userId: number,
): Promise<RequestRow | undefined> {
  return tx.first(sql`${of(nodeId)} and r.user_id = ${userId}`);
}

export function list(tx: Queries, nodeId: number, page: PageRequest): Promise<Page<RequestRow>> {
  return paginate(tx, of(nodeId), { by: sql`requested_at`, direction: 'asc' }, page);
}

/** Stores an access request, and returns the time at which it was made. */
export function insert(tx: Queries, nodeId: number, userId: number): Promise<string> {
  return tx.value(
    sql`insert into access_requests (node_id, user_id) values (${nodeId}, ${userId}) returning requested_at`,
  );
}

/** Deletes access requests, and returns the ids of the people who had made one of them. */
export function remove(tx: Queries, pairs: Pair[]): Promise<number[]> {
  return tx.column(sql`delete from access_requests where ${isOneOf(pairs)} returning user_id`);
}

export async function removeAllOf(tx: Queries, userId: number): Promise<void> {
  await tx.run(sql`delete from access_requests where user_id = ${userId}`);
}
