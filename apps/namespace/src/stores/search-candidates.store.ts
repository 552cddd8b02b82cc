import type { NodeFilter } from '@canopy/contracts';
import { all, sql, type Queries, type Sql } from '@canopy/database';
import type { NodeRow } from './nodes.store';
import { reachedBy, type Viewer } from './reach.store';

/* These queries find the ids that an AuthZEN search then checks one by one against the policy. */

interface IdRange {
  readonly after: number;
  readonly limit: number;
}

function idsInRange(tx: Queries, candidates: Sql, { after, limit }: IdRange): Promise<number[]> {
  return tx.column(sql`
    select id from (${candidates}) as candidates where id > ${after} order by id limit ${limit}`);
}

export function findNodeIds(
  tx: Queries,
  viewer: Viewer,
  { kind, reach }: { kind: 'group' | 'project'; reach: NodeFilter['reach'] },
  range: IdRange,
): Promise<number[]> {
  const reached = reachedBy(viewer, { reach, kinds: [kind] });
  return idsInRange(tx, sql`select id from nodes where kind = ${kind} and ${reached}`, range);
}

/**
 * Returns the ids of the organization's Users. If `withRoleIn` is a node, it returns only the Users
 * who have a grant on that node, own the organization or are administrators.
 */
export function findUserIds(
  tx: Queries,
  { withRoleIn: node }: { withRoleIn: NodeRow | null },
  range: IdRange,
): Promise<number[]> {
  const matches = all(
    sql`role is not null`,
    node &&
      sql`role = 'owner' or admin or id in (select user_id from grants_on(${node.id}, ${node.lineage}))`,
  );
  return idsInRange(tx, sql`select id from people where ${matches}`, range);
}
