import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Id, keyed } from '../primitives';
import { Named } from '../principal';
import { ApprovalSettingKey } from './approvals';
import { AtProject, RuleSource } from './levels';
import { BranchRef } from './policies';
import { ReportType, Severity } from './vulnerabilities';

/** The most approvers that any one list in a merge request's evaluation contains. */
export const MAX_APPROVERS_LISTED = 100;

const PolicyRuleType = z.enum(['scan_finding', 'license_finding', 'any_merge_request']);

export const RuleState = z.object({
  id: Id.nullable().describe("The approval rule's id, or null if the rule comes from a policy"),
  name: z.string(),
  rule_type: z.enum(['regular', 'any_approver', 'report_approver']),
  report_type: PolicyRuleType.nullable(),
  source: RuleSource,
  approved: z.boolean(),
  approvals_required: z.int(),
  approvals_left: z.int(),
  invalid: z
    .boolean()
    .describe('Whether the rule requires more approvals than it has eligible approvers'),
  approved_by: z.array(Named),
  eligible_approvers: z
    .array(Named)
    .describe('The people whose approval counts, whether or not they have given it'),
  remaining_approvers: z.array(Named).describe('The people who could still approve'),
  remaining_approvers_count: z.int(),
});
export type RuleState = z.infer<typeof RuleState>;

export const Breach = z.object({
  reason: z.enum([
    'findings',
    'licenses',
    'merge_request',
    'missing_report',
    'unrecognized_licenses',
  ]),
  message: z.string(),
  count: z.int(),
  findings: z
    .array(
      z.object({
        uuid: z.string(),
        title: z.string(),
        severity: Severity,
        report_type: ReportType,
      }),
    )
    .optional(),
  dependencies: z
    .array(
      z.object({ name: z.string(), version: z.string().nullable(), licenses: z.array(z.string()) }),
    )
    .optional(),
});
export type Breach = z.infer<typeof Breach>;

export const Violation = Breach.extend({
  policy: z.string(),
  source: RuleSource,
  type: PolicyRuleType,
  enforced: z.boolean().describe('False for a policy that only warns'),
});
export type Violation = z.infer<typeof Violation>;

export const MergeRequestEvaluation = z.object({
  approved: z.boolean(),
  approvals_left: z.int(),
  rules: z.array(RuleState),
  violations: z.array(Violation),
  ignored_approvals: z.array(
    z.object({ user_id: Id, reason: z.enum(['author', 'committer', 'no_access']) }),
  ),
  settings: keyed(ApprovalSettingKey.options, z.boolean()).describe(
    'The approval settings for this merge request, tightened by the policies that it violates',
  ),
});
export type MergeRequestEvaluation = z.infer<typeof MergeRequestEvaluation>;

export const MergeRequest = z.object({
  authorId: Id,
  committerIds: z.array(Id),
  approverIds: z.array(Id),
  sourceBranch: z.string(),
  target: BranchRef,
  /** If a commit SHA is given, only that commit's reports count for the source branch. */
  sha: z.string().optional(),
  hasUnsignedCommits: z.boolean(),
});
export type MergeRequest = z.infer<typeof MergeRequest>;

export const evaluateMergeRequest = call('governance.merge_requests.evaluate', {
  input: AtProject.extend(MergeRequest.shape),
  output: MergeRequestEvaluation,
  deadlineMs: DEADLINES.step,
});
