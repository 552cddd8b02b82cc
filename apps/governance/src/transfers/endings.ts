import type { Queries } from '@canopy/database';
import { countTies, type Ending } from '../stores/organization-ties.store';

/**
 * The warnings about what a transfer ends. Each comes with a count and no names, because the actor
 * may not be allowed to see the groups and projects that stay behind.
 */
const MESSAGES: Record<Ending['what'], string> = {
  organization_rules:
    "The organization's own approval rules, approval settings and policies give way to the target's",
  compliance_frameworks:
    "Projects lose the organization's compliance frameworks, and get the target's default",
  approver_groups:
    'Rules and policies name approver groups that stay behind, whose approvals no longer count',
  framework_scopes:
    'Policies are scoped to compliance frameworks that stay behind, and so match no project',
  agent_grants:
    'Grants of agents for Kubernetes between these groups and the rest of the organization end',
};

/**
 * Returns the rules, frameworks and agent grants that stop applying when the given groups and
 * projects are transferred to another organization, as a count for each kind.
 */
export async function findEndings(tx: Queries, nodeIds: number[]): Promise<Ending[]> {
  const found: Ending[] = [];
  for (const [what, message] of Object.entries(MESSAGES) as [Ending['what'], string][]) {
    const count = await countTies(tx, what, nodeIds);
    if (count > 0) found.push({ type: 'governance_ends', what, message, count });
  }
  return found;
}
