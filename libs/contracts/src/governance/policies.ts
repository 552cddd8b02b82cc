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
        in_scope: z.boolean().nullable().describe('Null unless this is a project'),
      }),
    )
    .describe('Its own, and those of the levels above'),
});
export type SecurityPolicy = z.infer<typeof SecurityPolicy>;

export const readSecurityPolicy = call('governance.policies.read', {
  input: AtLevel,
  output: SecurityPolicy,
});

/** Empty content removes the level's policies. */
export const writeSecurityPolicy = call('governance.policies.write', {
  input: AtLevel.extend({ content: z.string(), dryRun: z.boolean() }),
  output: checked(SecurityPolicy),
});

export const Exemption = z.object({
  allowed: z.boolean(),
  user_ids: z.array(Id).describe('Those who always may'),
});

const RequiredScan = z.object({
  scan: ScanType,
  policy: z.string().nullable().describe('Null where the setting `enforced_scans` asks for it'),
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

/** With no name, it is the default branch. `isProtected` is what the Git host knows. */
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
