import type { Grant, NodeSummary } from '@canopy/contracts';
import {
  resourceTypeOf,
  roleName,
  ruleFor,
  accessContextOf,
  VERDICTS,
  type Verdict,
} from '@canopy/policy';
import type { Explanation } from './authzen';
import type { DecisionInput } from './evaluator';

export const NOT_FOUND: Explanation = {
  rule: 'not_found',
  reason: 'The subject or the resource was not found',
  grants: [],
};

export function nodesNamedIn({ facts }: DecisionInput): number[] {
  const ids = facts.grants.flatMap((grant) => [
    grant.memberOf,
    grant.sharedGroupId,
    grant.invitedGroupId,
    facts.node?.id,
  ]);
  return [...new Set(ids.flatMap((id) => id ?? []))];
}

type Chain = Explanation['grants'][number]['chain'];

/**
 * Returns the steps of a grant in order: first the person's membership, and then any shares that
 * lead from that membership to the resource.
 */
function chainOf(grant: Grant, targetId: number, nodes: NodeSummary[]): Chain {
  const named = (id: number): Chain[number]['on'] => {
    const node = nodes.find((each) => each.id === id);
    return { type: node?.kind ?? 'group', id: String(id), path: node?.fullPath ?? null };
  };
  const { memberOf, sharedGroupId, groupShareLevel, invitedGroupId, projectShareLevel } = grant;

  const chain: Chain = [
    { type: 'membership', on: named(memberOf), access_level: grant.memberLevel },
  ];
  if (sharedGroupId && groupShareLevel) {
    chain.push({
      type: 'group_share',
      on: named(sharedGroupId),
      with: named(memberOf),
      access_level: groupShareLevel,
    });
  }
  if (invitedGroupId && projectShareLevel) {
    chain.push({
      type: 'project_share',
      on: named(targetId),
      with: named(invitedGroupId),
      access_level: projectShareLevel,
    });
  }
  return chain;
}

export function explain(
  { principal, facts }: DecisionInput,
  action: string,
  verdict: Verdict,
  nodes: NodeSummary[],
): Explanation {
  const condition =
    verdict === 'condition_not_met' && ruleFor(resourceTypeOf(facts), action)?.onlyWhile;
  return {
    rule: verdict,
    reason: condition ? `It is allowed only while ${condition.text}` : VERDICTS[verdict][1],
    access_level: accessContextOf(principal, facts).level,
    organization_role: facts.role,
    grants: facts.grants
      .toSorted((a, b) => b.accessLevel - a.accessLevel)
      .map((grant) => ({
        access_level: grant.accessLevel,
        role: roleName(grant.accessLevel),
        expires_at: grant.expiresAt,
        chain: chainOf(grant, facts.node?.id ?? grant.memberOf, nodes),
      })),
  };
}
