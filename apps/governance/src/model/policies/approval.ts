import { Id, ReportType, Severity, VulnerabilityState } from '@canopy/contracts';
import { z } from 'zod';
import { NotEnforced } from '../../yaml/yaml-file';
import {
  BRANCHES,
  exactlyOne,
  MAX_RULES_PER_POLICY,
  Name,
  Names,
  POLICY,
  typeIsOneOf,
} from './parts';

const TARGET = { ...BRANCHES, branch_type: z.enum(['default', 'protected']).optional() };
const hasOneTarget = exactlyOne('branches', 'branch_type');

const Criteria = z.strictObject({
  vulnerabilities_allowed: z.int().min(0),
  severity_levels: z.array(Severity).max(10),
  vulnerability_attributes: z
    .strictObject({
      false_positive: z.boolean().optional(),
      fix_available: z.boolean().optional(),
      known_exploited: NotEnforced,
      epss_score: NotEnforced,
      enrichment_data_unavailable: NotEnforced,
    })
    .optional(),
});
export type Criteria = z.infer<typeof Criteria>;

const ScanFinding = Criteria.extend({
  type: z.literal('scan_finding'),
  ...TARGET,
  scanners: z
    .array(
      z.preprocess(
        (entry) => (typeof entry === 'string' ? { type: entry } : entry),
        Criteria.partial().extend({ type: ReportType, is_malicious: NotEnforced }),
      ),
    )
    .max(10),
  vulnerability_states: z
    .array(
      z.enum([
        'new_needs_triage',
        'new_dismissed',
        'newly_detected',
        ...VulnerabilityState.options,
      ]),
    )
    .max(10),
  vulnerability_age: z
    .strictObject({
      operator: z.enum(['greater_than', 'less_than']),
      value: z.int().min(0).max(3_650),
      interval: z.enum(['day', 'week', 'month', 'year']),
    })
    .optional(),
}).check(hasOneTarget);
export type ScanFindingRule = z.infer<typeof ScanFinding>;

const Purls = z.array(z.string().min(1).max(1_024)).max(1_000);
const Licenses = z
  .array(
    z.strictObject({
      name: Name,
      packages: z.strictObject({ excluding: z.strictObject({ purls: Purls }) }).optional(),
    }),
  )
  .min(1)
  .max(1_000);

const LicenseFinding = z
  .strictObject({
    type: z.literal('license_finding'),
    ...TARGET,
    license_types: z.array(Name).min(1).max(1_000).optional(),
    match_on_inclusion_license: z.boolean().optional(),
    licenses: z
      .strictObject({ denied: Licenses.optional(), allowed: Licenses.optional() })
      .check(exactlyOne('denied', 'allowed'))
      .optional(),
    license_states: z
      .array(z.enum(['newly_detected', 'detected']))
      .min(1)
      .max(10),
  })
  .check(hasOneTarget, exactlyOne('license_types', 'licenses'))
  .refine((rule) => !rule.license_types === (rule.match_on_inclusion_license === undefined), {
    path: ['match_on_inclusion_license'],
    message: 'is needed with license_types, and only with it',
  });
export type LicenseFindingRule = z.infer<typeof LicenseFinding>;

const AnyMergeRequest = z
  .strictObject({
    type: z.literal('any_merge_request'),
    ...TARGET,
    commits: z.enum(['any', 'unsigned']),
  })
  .check(hasOneTarget);

const RequireApproval = z
  .strictObject({
    type: z.literal('require_approval'),
    approvals_required: z.int().min(0).max(100),
    user_approvers: Names.default([]),
    user_approvers_ids: z.array(Id).max(300).default([]),
    group_approvers: Names.default([]),
    group_approvers_ids: z.array(Id).max(300).default([]),
    role_approvers: z
      .array(z.enum(['developer', 'maintainer', 'owner']))
      .max(10)
      .default([]),
  })
  .refine(
    (action) => Object.values(action).some((value) => Array.isArray(value) && value.length > 0),
    'needs user_approvers, user_approvers_ids, group_approvers, group_approvers_ids or role_approvers',
  );
export type RequireApproval = z.infer<typeof RequireApproval>;

const BotMessage = z.strictObject({
  type: z.literal('send_bot_message'),
  enabled: NotEnforced,
  visibility: NotEnforced,
});

const BranchName = z
  .strictObject({ name: Name.optional(), pattern: Name.optional() })
  .check(exactlyOne('name', 'pattern'));

export const ApprovalPolicy = z
  .strictObject({
    ...POLICY,
    rules: z
      .array(
        z.discriminatedUnion(
          'type',
          [ScanFinding, LicenseFinding, AnyMergeRequest],
          typeIsOneOf('scan_finding', 'license_finding', 'any_merge_request'),
        ),
      )
      .min(1)
      .max(MAX_RULES_PER_POLICY),
    actions: z
      .array(
        z.discriminatedUnion(
          'type',
          [RequireApproval, BotMessage],
          typeIsOneOf('require_approval', 'send_bot_message'),
        ),
      )
      .max(6)
      .default([]),
    approval_settings: z
      .strictObject({
        prevent_approval_by_author: z.boolean(),
        prevent_approval_by_commit_author: z.boolean(),
        remove_approvals_with_new_commit: z.boolean(),
        remove_code_owner_approvals_with_new_commit: z.boolean(),
        require_password_to_approve: z.boolean(),
        block_branch_modification: NotEnforced,
        block_group_branch_modification: NotEnforced,
        prevent_pushing_and_force_pushing: NotEnforced,
      })
      .partial()
      .optional(),
    fallback_behavior: z
      .strictObject({ fail: z.enum(['open', 'closed']) })
      .default({ fail: 'closed' }),
    enforcement_type: z.enum(['enforce', 'warn']).default('enforce'),
    bypass_settings: z
      .strictObject({
        branches: z
          .array(z.strictObject({ source: BranchName, target: BranchName }))
          .max(100)
          .optional(),
        users: NotEnforced,
        groups: NotEnforced,
        roles: NotEnforced,
        custom_roles: NotEnforced,
        access_tokens: NotEnforced,
        service_accounts: NotEnforced,
      })
      .optional(),
    policy_tuning: NotEnforced,
  })
  .refine(
    ({ actions, approval_settings: settings }) => actions.length > 0 || settings !== undefined,
    'needs actions or approval_settings',
  );
export type ApprovalPolicy = z.infer<typeof ApprovalPolicy>;
