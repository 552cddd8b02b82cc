import { z } from 'zod';
import { call } from '../call';
import { Id, Timestamp } from '../primitives';
import { AtLevel, AtProject, checked, Remark, RuleSource } from './levels';

export const ScanType = z.enum([
  'sast',
  'sast_iac',
  'dast',
  'secret_detection',
  'container_scanning',
  'dependency_scanning',
]);

export const PipelineSource = z.enum([
  'api',
  'chat',
  'external',
  'external_pull_request_event',
  'merge_request_event',
  'pipeline',
  'push',
  'schedule',
  'trigger',
  'unknown',
  'web',
]);

export const PolicySummary = z.object({
  type: z.enum(['scan_execution_policy', 'approval_policy']),
  name: z.string(),
  enabled: z.boolean(),
});

export const SecurityPolicy = z.object({
  content: z.string().describe("This level's own policy.yml"),
  warnings: z.array(Remark),
  updated_at: Timestamp.nullable(),
  policies: z
    .array(
      PolicySummary.extend({
        description: z.string().nullable(),
        source: RuleSource,
        in_scope: z
          .boolean()
          .nullable()
          .describe(
            'Whether the policy applies to this project. Null for a group or an organization',
          ),
      }),
    )
    .describe("This level's own policies, and those of the levels above"),
});
export type SecurityPolicy = z.infer<typeof SecurityPolicy>;

export const readSecurityPolicy = call('governance.policies.read', {
  input: AtLevel,
  output: SecurityPolicy,
});

/**
 * Saves the policy.yml of an organization, group or project. Empty content removes its policies.
 */
export const writeSecurityPolicy = call('governance.policies.write', {
  input: AtLevel.extend({ content: z.string(), dryRun: z.boolean() }),
  output: checked(SecurityPolicy),
});

export const Exemption = z.object({
  allowed: z.boolean(),
  user_ids: z.array(Id).describe('The ids of the users who are always exempt'),
});

const RequiredScan = z.object({
  scan: ScanType,
  policy: z
    .string()
    .nullable()
    .describe(
      'The policy that requires the scan, or null if the setting `enforced_scans` requires it',
    ),
  source: RuleSource,
  variables: z.record(z.string(), z.string()),
  tags: z.array(z.string()),
  template: z.string(),
  site_profile: z.string().optional(),
  scanner_profile: z.string().optional(),
  scan_settings: z.record(z.string(), z.boolean()).optional(),
});
export type RequiredScan = z.infer<typeof RequiredScan>;

export const RequiredScans = z.object({
  branch: z.string(),
  protected: z.boolean(),
  scans: z.array(
    RequiredScan.extend({ job: z.string(), skip_ci: Exemption, no_pipeline: Exemption }),
  ),
  schedules: z.array(
    RequiredScan.extend({
      cadence: z.string(),
      timezone: z.string(),
      time_window: z.object({ distribution: z.string(), value: z.int() }).optional(),
    }),
  ),
});
export type RequiredScans = z.infer<typeof RequiredScans>;

/**
 * Identifies a branch, or the default branch if `name` is absent. `isProtected` says whether the
 * Git host protects the branch.
 */
export const BranchRef = z.object({
  name: z.string().optional(),
  isProtected: z.boolean().optional(),
});
export type BranchRef = z.infer<typeof BranchRef>;

export const findRequiredScans = call('governance.policies.required_scans', {
  input: AtProject.extend({
    branch: BranchRef,
    target: BranchRef.optional(),
    pipelineSource: PipelineSource.optional(),
  }),
  output: RequiredScans,
});
