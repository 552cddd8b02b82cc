import {
  MAX_APPROVERS_LISTED,
  type Approver,
  type MergeRequest,
  type MergeRequestEvaluation,
  type RuleState,
} from '@canopy/contracts';
import { isNamedIn, type Pool } from '../model/approval-rules';
import type { SettingValues } from '../model/approval-settings';

/** One rule's call for approvals, whether an approval rule's or a violated policy's. */
export interface Demand
  extends
    Pool,
    Pick<RuleState, 'id' | 'name' | 'rule_type' | 'report_type' | 'source' | 'approvals_required'> {
  /** With too few people to meet it, the rule is let go. */
  readonly failsOpen?: boolean;
}

function stateOf(demand: Demand, qualified: Approver[], given: Set<number>): RuleState {
  const required = demand.approvals_required;
  const named =
    demand.rule_type === 'any_approver'
      ? qualified
      : qualified.filter((each) => isNamedIn(demand, each));
  const shortfall = Math.max(required - named.length, 0);
  // Others may fill an ordinary rule's shortfall, so removing its approvers neither voids it nor blocks
  // for ever. For a rule from above only the organization's Owners may, or a project could arrange it.
  const mayStandIn = (each: Approver): boolean =>
    !isNamedIn(demand, each) && (demand.source.type === 'project' || each.ownsOrganization);
  const others =
    demand.rule_type === 'regular' && shortfall > 0 ? qualified.filter(mayStandIn) : [];
  const standIns = others.filter(({ id }) => given.has(id)).slice(0, shortfall);

  const approvedBy = [...named.filter(({ id }) => given.has(id)), ...standIns];
  const remaining = [...named, ...(standIns.length < shortfall ? others : [])].filter(
    ({ id }) => !given.has(id),
  );
  const left = demand.failsOpen && shortfall > 0 ? 0 : Math.max(required - approvedBy.length, 0);
  return {
    ...demand,
    approved: left === 0,
    approvals_left: left,
    invalid: shortfall > 0,
    approved_by: approvedBy.slice(0, MAX_APPROVERS_LISTED),
    eligible_approvers: [...named, ...others].slice(0, MAX_APPROVERS_LISTED),
    remaining_approvers: remaining.slice(0, MAX_APPROVERS_LISTED),
    remaining_approvers_count: remaining.length,
  };
}

/** `approvers` is everyone who may approve in the project now. One approval counts for every rule that names its giver. */
export function countApprovals(
  demands: Demand[],
  approvers: Approver[],
  settings: SettingValues,
  { authorId, committerIds, approverIds }: MergeRequest,
): Omit<MergeRequestEvaluation, 'violations' | 'settings'> {
  const committers = new Set(settings.allow_committer_approval ? [] : committerIds);
  const barOn = (id: number): 'author' | 'committer' | null => {
    if (id === authorId && !settings.allow_author_approval) return 'author';
    return committers.has(id) ? 'committer' : null;
  };
  const qualified = approvers.filter(({ id }) => !barOn(id));
  const qualifiedIds = new Set(qualified.map(({ id }) => id));
  const given = new Set(approverIds);
  const rules = demands.map((demand) => stateOf(demand, qualified, given));

  const left = (forAnyone: boolean): number[] =>
    rules
      .filter((rule) => (rule.rule_type === 'any_approver') === forAnyone)
      .map((rule) => rule.approvals_left);
  return {
    approved: rules.every(({ approved }) => approved),
    // Whoever meets a named rule also counts for those that take anyone.
    approvals_left: Math.max(
      left(false).reduce((sum, each) => sum + each, 0),
      ...left(true),
    ),
    rules,
    ignored_approvals: [...given]
      .filter((id) => !qualifiedIds.has(id))
      .map((id) => ({ user_id: id, reason: barOn(id) ?? 'no_access' })),
  };
}
