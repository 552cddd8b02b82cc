import type { Consequence } from '@canopy/contracts';
import { sql, type Queries, type Sql } from '@canopy/database';

/** One kind of tie between groups and their organization that a transfer would end. */
export type Ending = Extract<Consequence, { type: 'governance_ends' }>;

const INSIDE = sql`(select id from transferred)`;

const TIES: Record<Ending['what'], Sql> = {
  organization_rules: sql`select from approval_rules where node_id is null union all select from approval_settings where node_id is null
      union all select from policy_files where node_id is null`,
  compliance_frameworks: sql`select from frameworks f where id in (select framework_id from default_periods)
      or id in (select unnest(framework_ids) from project_frameworks where node_id in ${INSIDE})`,
  approver_groups: sql`select from (select node_id, group_ids from approval_rules union all select node_id, group_ids from policy_files) r
      where node_id in ${INSIDE} and exists (select from unnest(group_ids) as named where named not in ${INSIDE})`,
  framework_scopes: sql`select from policy_files where node_id in ${INSIDE} and framework_ids <> '{}'`,
  agent_grants: sql`select from agent_grants where case when node_id in ${INSIDE} then target_id not in ${INSIDE}
      else target_id = 0 or target_id in ${INSIDE} end`,
};

/** Counts the rows of one kind that tie the given groups and projects to their organization. */
export function countTies(tx: Queries, what: Ending['what'], nodeIds: number[]): Promise<number> {
  return tx.value(sql`
    with transferred as materialized (select unnest(${nodeIds}::bigint[]) as id) select count(*) from (${TIES[what]}) as ending`);
}
