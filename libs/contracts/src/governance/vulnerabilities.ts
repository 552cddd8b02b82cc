import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Attributes, Day, Id, keyed, Timestamp } from '../primitives';
import { AtLevel, AtProject, ProjectRef } from './levels';

/** The severities from lowest to highest. The database stores a severity as its index here. */
export const SEVERITIES = ['info', 'unknown', 'low', 'medium', 'high', 'critical'] as const;
export const Severity = z.enum(SEVERITIES);
export type Severity = z.infer<typeof Severity>;

export const ReportType = z.enum([
  'sast',
  'secret_detection',
  'dependency_scanning',
  'container_scanning',
  'cluster_image_scanning',
  'dast',
  'coverage_fuzzing',
  'api_fuzzing',
]);
export type ReportType = z.infer<typeof ReportType>;

export const VulnerabilityState = z.enum(['detected', 'confirmed', 'dismissed', 'resolved']);
export type VulnerabilityState = z.infer<typeof VulnerabilityState>;

export const DismissalReason = z.enum([
  'acceptable_risk',
  'false_positive',
  'mitigating_control',
  'used_in_tests',
  'not_applicable',
]);

export const Identifier = z.object({
  type: z.string(),
  name: z.string(),
  value: z.string(),
  url: z.string().nullable(),
});
export type Identifier = z.infer<typeof Identifier>;

export const Scanner = z.object({ id: z.string(), name: z.string() });
export type Scanner = z.infer<typeof Scanner>;

export const Vulnerability = z.object({
  id: Id,
  title: z.string(),
  description: z.string().nullable(),
  solution: z.string().nullable(),
  state: VulnerabilityState,
  severity: Severity,
  report_type: ReportType,
  scanner: Scanner,
  project: ProjectRef,
  identifiers: z.array(Identifier),
  links: z.array(z.string()),
  location: Attributes,
  location_text: z.string(),
  finding: z.object({ uuid: z.string(), location_fingerprint: z.string() }),
  false_positive: z.boolean(),
  resolved_on_default_branch: z
    .boolean()
    .describe('Whether the latest scans no longer detect the vulnerability'),
  confirmed_at: Timestamp.nullable(),
  confirmed_by_id: Id.nullable(),
  dismissed_at: Timestamp.nullable(),
  dismissed_by_id: Id.nullable(),
  resolved_at: Timestamp.nullable(),
  resolved_by_id: Id.nullable(),
  dismissal_reason: DismissalReason.nullable(),
  comment: z.string().nullable(),
  created_at: Timestamp,
  updated_at: Timestamp,
});
export type Vulnerability = z.infer<typeof Vulnerability>;

export const IncludeArchived = z
  .boolean()
  .describe('Whether a group or organization also counts its archived projects. False by default');

export const VulnerabilityFilter = z
  .object({
    state: z.array(VulnerabilityState).max(10),
    severity: z.array(Severity).max(10),
    report_type: z.array(ReportType).max(10),
    scanner: z.array(z.string().max(255)).max(100).describe("Scanners' ids"),
    project_id: z.array(Id).max(1_000),
    identifier: z
      .string()
      .max(255)
      .describe('A vulnerability identifier, such as CVE-2021-44228 or CWE-79'),
    activity: z.enum(['all', 'still_detected', 'no_longer_detected']),
    search: z
      .string()
      .max(1_024)
      .describe('Text to find in the title, the location and the identifiers'),
    include_archived: IncludeArchived,
  })
  .partial();
export type VulnerabilityFilter = z.infer<typeof VulnerabilityFilter>;

const Filtered = AtLevel.extend({ filter: VulnerabilityFilter });

/** Lists vulnerabilities by descending severity, and newest first within a severity. */
export const listVulnerabilities = call('governance.vulnerabilities.list', {
  input: Filtered.extend({ page: PageRequest }),
  output: pageOf(Vulnerability),
  deadlineMs: DEADLINES.step,
});

const BySeverity = keyed(SEVERITIES.toReversed(), z.int());

export const VulnerabilitySummary = z.object({
  total: z.int(),
  severity: BySeverity,
  state: keyed(VulnerabilityState.options, z.int()),
  report_type: keyed(ReportType.options, z.int()),
  scanners: z.array(z.object({ id: z.string(), count: z.int() })),
  projects: z
    .array(z.object({ project: ProjectRef, total: z.int(), severity: BySeverity }))
    .describe('The five most vulnerable projects'),
});
export type VulnerabilitySummary = z.infer<typeof VulnerabilitySummary>;

export const summarizeVulnerabilities = call('governance.vulnerabilities.summarize', {
  input: Filtered,
  output: VulnerabilitySummary,
  deadlineMs: DEADLINES.step,
});

export const TrendDay = z.object({ date: Day, total: z.int(), severity: BySeverity });
export type TrendDay = z.infer<typeof TrendDay>;

/** Counts the vulnerabilities that were open and still detected at each day's end, oldest first. */
export const traceVulnerabilities = call('governance.vulnerabilities.trend', {
  input: AtLevel.extend({
    days: z.int(),
    filter: VulnerabilityFilter.pick({ include_archived: true }).optional(),
  }),
  output: z.array(TrendDay),
});

/** Finds a vulnerability anywhere in the cell, and returns the id of its project. */
export const locateVulnerability = call('governance.vulnerabilities.locate', {
  input: z.object({ id: Id }),
  output: Id.nullable(),
  deadlineMs: DEADLINES.quick,
});

export const readVulnerability = call('governance.vulnerabilities.read', {
  input: AtProject.extend({ id: Id }),
  output: Vulnerability,
});

/** Changes a vulnerability's state. Returns null if it was already in that state. */
export const triageVulnerability = call('governance.vulnerabilities.triage', {
  input: AtProject.extend({
    id: Id,
    state: VulnerabilityState,
    dismissalReason: DismissalReason.optional(),
    comment: z.string().optional(),
  }),
  output: Vulnerability.nullable(),
  deadlineMs: DEADLINES.step,
});
