import type { Breach, MergeRequest, Violation } from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import { ROLES } from '@canopy/policy';
import type { SettingValues } from '../model/approval-settings';
import type { Level } from '../model/level';
import { coversBranch } from '../model/policies/applicability';
import type { ApprovalPolicy } from '../model/policies/approval';
import { approvalActions, type Sourced } from '../model/policies/stored';
import { matches } from '../model/wildcards';
import { policiesInForce } from '../rules/policies-in-force';
import type { Demand } from './approvals';
import { gatherEvidence, type Evidence } from './evidence';
import { checkLicenseFinding } from './license-finding';
import { checkScanFinding } from './scan-finding';

/** The reasons that say a rule could not be decided. A policy that fails open ignores them. */
const UNDECIDED: Breach['reason'][] = ['missing_report', 'unrecognized_licenses'];

interface Violated {
  readonly policy: Sourced<ApprovalPolicy>;
  readonly violations: Violation[];
}

function isBypassed(
  { bypass_settings: bypass }: ApprovalPolicy,
  source: string,
  target: string,
): boolean {
  const is = ({ name, pattern }: { name?: string; pattern?: string }, branch: string): boolean =>
    pattern === undefined ? name === branch : matches(pattern, branch);
  return (
    bypass?.branches?.some((pair) => is(pair.source, source) && is(pair.target, target)) ?? false
  );
}

async function checkRule(
  tx: Queries,
  rule: ApprovalPolicy['rules'][number],
  evidence: Evidence,
  { hasUnsignedCommits }: MergeRequest,
): Promise<Breach[]> {
  if (rule.type === 'scan_finding') return checkScanFinding(tx, rule, evidence);
  if (rule.type === 'license_finding') return checkLicenseFinding(tx, rule, evidence);
  if (rule.commits === 'unsigned' && !hasUnsignedCommits) return [];
  const message =
    rule.commits === 'any'
      ? 'The policy covers every merge request'
      : 'Not every commit is known to be signed';
  return [{ reason: 'merge_request', message, count: 1 }];
}

export async function findViolated(
  tx: Queries,
  project: Level,
  request: MergeRequest,
): Promise<Violated[]> {
  const target = project.branch(request.target);
  const source = project.branch({ name: request.sourceBranch });
  const inForce = await policiesInForce(tx, project, 'approval');
  if (inForce.length === 0) return [];
  const evidence = await gatherEvidence(tx, project, request);

  const violated: Violated[] = [];
  for (const policy of inForce.filter((each) => !isBypassed(each, source.name, target.name))) {
    const about = {
      policy: policy.name,
      source: policy.source,
      enforced: policy.enforcement_type === 'enforce',
    };
    const violations: Violation[] = [];
    for (const rule of policy.rules.filter((each) => coversBranch(each, project, target)))
      for (const breach of await checkRule(tx, rule, evidence, request))
        if (!UNDECIDED.includes(breach.reason) || policy.fallback_behavior.fail === 'closed')
          violations.push({ ...breach, ...about, type: rule.type });
    if (violations.length > 0) violated.push({ policy, violations });
  }
  return violated;
}

/**
 * Returns one approval requirement for each `require_approval` action of a violated policy. Each
 * action has its own approvers, and all of the actions must be satisfied.
 */
export function demandsOf({ policy, violations }: Violated): Demand[] {
  return approvalActions(policy).map((action) => ({
    id: null,
    name: policy.name,
    rule_type: 'report_approver',
    report_type: violations[0]?.type ?? null,
    source: policy.source,
    approvals_required: action.approvals_required,
    userIds: action.user_approvers_ids,
    groupIds: action.group_approvers_ids,
    accessLevels: action.role_approvers.map((role) => ROLES[role]),
    failsOpen: policy.fallback_behavior.fail === 'open',
  }));
}

/**
 * Applies a violated policy's `approval_settings` to the project's approval settings. A policy can
 * make a setting stricter, but never looser.
 */
export function tighten(settings: SettingValues, { policy }: Violated): SettingValues {
  const asked = policy.approval_settings ?? {};
  return {
    ...settings,
    ...(asked.prevent_approval_by_author && { allow_author_approval: false }),
    ...(asked.prevent_approval_by_commit_author && { allow_committer_approval: false }),
    ...(asked.remove_approvals_with_new_commit && { retain_approvals_on_push: false }),
    ...(asked.remove_code_owner_approvals_with_new_commit && {
      selective_code_owner_removals: true,
    }),
    ...(asked.require_password_to_approve && { require_reauthentication_to_approve: true }),
  };
}
