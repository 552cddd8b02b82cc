import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Id, Nothing, Timestamp } from '../primitives';
import { AtProject } from './levels';
import { ReportType, Scanner } from './vulnerabilities';

export const MAX_REPORT_BYTES = 50 * 1024 * 1024;

export const ReportFormat = z.enum(['gitlab', 'sarif', 'cyclonedx', 'spdx']);
export type ReportFormat = z.infer<typeof ReportFormat>;

/** The kind of scan, or the SBOM, that a security report covers. */
export const Coverage = z.enum([...ReportType.options, 'sbom']);
export type Coverage = z.infer<typeof Coverage>;

/** The latest security report that one scanner uploaded for one branch. */
export const SecurityReport = z.object({
  id: Id,
  branch: z.string(),
  format: ReportFormat,
  scanner: Scanner,
  category: z.string(),
  report_types: z.array(Coverage),
  complete: z
    .boolean()
    .describe('False if the scanner failed, so that the report may lack findings'),
  sha: z.string().nullable(),
  findings: z.int(),
  components: z.int(),
  uploaded_at: Timestamp,
});
export type SecurityReport = z.infer<typeof SecurityReport>;

export const Difference = z.object({
  created: z.int(),
  updated: z.int(),
  reappeared: z.int(),
  no_longer_detected: z.int(),
});
export type Difference = z.infer<typeof Difference>;

export const Intake = z.object({
  format: ReportFormat,
  branch: z.string(),
  findings: z.int().describe('The number of distinct findings'),
  components: z.int(),
  vulnerabilities: Difference.describe(
    "How the project's vulnerabilities changed. All counts are 0 unless the branch is the default",
  ),
  reports: z.array(SecurityReport),
  warnings: z.array(z.string()),
});
export type Intake = z.infer<typeof Intake>;

/** Ingests a security report. `upload` is the file's name in the cell's object store. */
export const takeInReport = call('governance.reports.take_in', {
  input: AtProject.extend({
    upload: z.uuid(),
    branch: z.string().optional(),
    sha: z.string().optional(),
    category: z.string().optional(),
    reportType: ReportType.optional(),
  }),
  output: Intake,
  deadlineMs: 3 * DEADLINES.long,
});

export const listReports = call('governance.reports.list', {
  input: AtProject.extend({ branch: z.string().optional(), page: PageRequest }),
  output: pageOf(SecurityReport),
});

export const removeReport = call('governance.reports.remove', {
  input: AtProject.extend({ id: Id }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});
