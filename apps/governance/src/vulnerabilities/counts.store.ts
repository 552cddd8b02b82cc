import { sql, type Queries, type Sql } from '@canopy/database';

/** Still a risk: neither dismissed nor resolved, and found by the latest scans. */
export const IS_OPEN = sql`(detected and state in ('detected', 'confirmed'))`;

export interface Count {
  readonly severity: number;
  readonly count: number;
}

function noteOpen(tx: Queries, nodeId: number, sign: 1 | -1): Promise<number> {
  return tx.run(sql`
    insert into vulnerability_history as h (node_id, severity, change)
    select node_id, severity, ${sign} * sum(count) from vulnerability_counts where node_id = ${nodeId} and ${IS_OPEN} group by 1, 2
    on conflict (organization_id, node_id, day, severity) do update set change = h.change + excluded.change`);
}

/** Call after a project's vulnerabilities have changed. */
export async function recount(tx: Queries, nodeId: number): Promise<void> {
  const kinds = sql`node_id, severity, state, report_type, scanner, detected`;
  await noteOpen(tx, nodeId, -1);
  await tx.run(sql`delete from vulnerability_counts where node_id = ${nodeId}`);
  await tx.run(sql`
    insert into vulnerability_counts (${kinds}, count)
    select ${kinds}, count(*) from vulnerabilities where node_id = ${nodeId} group by ${kinds}`);
  await noteOpen(tx, nodeId, 1);
}

/** `counted` has the columns of `vulnerability_counts`. */
export function byKind(
  tx: Queries,
  counted: Sql,
): Promise<(Count & { state: string; reportType: string; scanner: string })[]> {
  return tx.rows(
    sql`select severity, state, report_type, scanner, sum(count) as count from (${counted}) as c group by 1, 2, 3, 4`,
  );
}

/** Each with its counts from the worst severity down, by which they are also compared. */
export function worstProjects(
  tx: Queries,
  counted: Sql,
  limit: number,
): Promise<{ nodeId: number; counts: number[] }[]> {
  const at = (rank: number): Sql => sql`coalesce(sum(count) filter (where severity = ${rank}), 0)`;
  return tx.rows(sql`
    select node_id, array[${at(5)}, ${at(4)}, ${at(3)}, ${at(2)}, ${at(1)}, ${at(0)}] as counts
    from (${counted}) as c group by 1 order by 2 desc, 1 limit ${limit}`);
}

/** Today's totals have no day. One statement, so that they and the changes are of one moment. */
export function openAndChanges(
  tx: Queries,
  readable: Sql,
  since: string,
): Promise<(Count & { day: string | null })[]> {
  return tx.rows(sql`
    select null::date as day, severity, sum(count) as count from vulnerability_counts where ${readable} and ${IS_OPEN} group by 2
    union all
    select day, severity, sum(change) from vulnerability_history where ${readable} and day > ${since} group by 1, 2`);
}
