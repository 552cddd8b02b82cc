import {
  MAX_APPROVERS_LISTED,
  type Approver,
  type MergeRequest,
  type MergeRequestEvaluation,
  type RuleState,
} from '@canopy/contracts';
import { isNamedIn, type Pool } from '../model/approval-rules';
import type { SettingValues } from '../model/approval-settings';

/** A requirement for approvals on a merge request, from an approval rule or a violated policy. */
export interface Demand
  extends
    Pool,
    Pick<RuleState, 'id' | 'name' | 'rule_type' | 'report_type' | 'source' | 'approvals_required'> {
  /** If true, the requirement counts as met when it has too few eligible approvers to be met. */
  readonly failsOpen?: boolean;
}

function stateOf(demand: Demand, qualified: Approver[], given: Set<number>): RuleState {
  const required = demand.approvals_required;
  const named =
    demand.rule_type === 'any_approver'
      ? qualified
      : qualified.filter((each) => isNamedIn(demand, each));
  const shortfall = Math.max(required - named.length, 0);
  // If an ordinary approval rule has too few eligible approvers, other people may supply the
  // missing approvals. So removing a rule's approvers neither disables the rule nor blocks merging
  // for ever. For an inherited rule only the organization's Owners may do so, because otherwise a
  // project could evade the rule by removing its approvers.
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

/**
 * Works out which approval requirements a merge request meets. `approvers` lists everyone who may
 * currently approve in the project. One approval counts for every rule that names the approver.
 */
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
    // An approval for a rule with named approvers also counts for the rules that accept any
    // approver, so the approvals left for the two kinds of rule are not added together.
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
