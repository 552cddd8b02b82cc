import type { Consequence } from '@canopy/contracts';
import { sql, type Queries, type Sql } from '@canopy/database';

type Ending = Extract<Consequence, { type: 'governance_ends' }>;

const INSIDE = sql`(select id from cargo)`;

/** Counts alone, since the other end of a tie may be hidden from whoever asks. */
const ENDINGS: Record<Ending['what'], [message: string, rows: Sql]> = {
  organization_rules: [
    "The organization's own approval rules, approval settings and policies give way to the target's",
    sql`select from approval_rules where node_id is null union all select from approval_settings where node_id is null
      union all select from policy_files where node_id is null`,
  ],
  compliance_frameworks: [
    "Projects lose the organization's compliance frameworks, and get the target's default",
    sql`select from frameworks f where id in (select framework_id from default_periods)
      or id in (select unnest(framework_ids) from project_frameworks where node_id in ${INSIDE})`,
  ],
  approver_groups: [
    'Rules and policies name approver groups that stay behind, whose approvals no longer count',
    sql`select from (select node_id, group_ids from approval_rules union all select node_id, group_ids from policy_files) r
      where node_id in ${INSIDE} and exists (select from unnest(group_ids) as named where named not in ${INSIDE})`,
  ],
  framework_scopes: [
    'Policies are scoped to compliance frameworks that stay behind, and so match no project',
    sql`select from policy_files where node_id in ${INSIDE} and framework_ids <> '{}'`,
  ],
  agent_grants: [
    'Grants of agents for Kubernetes between these groups and the rest of the organization end',
    sql`select from agent_grants where case when node_id in ${INSIDE} then target_id not in ${INSIDE}
      else target_id = 0 or target_id in ${INSIDE} end`,
  ],
};

/** What ties these nodes to their organization, and ends when they leave it. */
export async function findEndings(tx: Queries, nodeIds: number[]): Promise<Ending[]> {
  const found: Ending[] = [];
  for (const [what, [message, rows]] of Object.entries(ENDINGS)) {
    const count = await tx.value<number>(sql`
      with cargo as materialized (select unnest(${nodeIds}::bigint[]) as id) select count(*) from (${rows}) as ending`);
    if (count > 0)
      found.push({ type: 'governance_ends', what: what as Ending['what'], message, count });
  }
  return found;
}
