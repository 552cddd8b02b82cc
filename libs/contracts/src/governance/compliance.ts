import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Id, Nothing } from '../primitives';
import { AtLevel, AtProject, ProjectRef } from './levels';

export const MAX_CONTROLS_PER_REQUIREMENT = 5;

export const Expression = z.object({
  field: z.string().max(255),
  operator: z.enum(['=', '>=', '<=', '>', '<']),
  value: z.union([z.boolean(), z.number(), z.string().max(255)]),
});
export type Expression = z.infer<typeof Expression>;

export const Control = z.object({
  name: z.string().min(1).max(255),
  control_type: z.enum(['internal', 'external']).default('internal'),
  expression: Expression.optional().describe(
    "The condition that the control checks. By default, the control's name selects it",
  ),
});
export type Control = z.infer<typeof Control>;

export const Requirement = z.object({
  name: z.string().min(1).max(255),
  description: z.string().max(500).default(''),
  controls: z.array(Control).max(MAX_CONTROLS_PER_REQUIREMENT).default([]),
});
export type Requirement = z.infer<typeof Requirement>;

const FrameworkTerms = z.object({
  name: z.string(),
  description: z.string(),
  color: z.string(),
  default: z.boolean().describe('Whether new projects get this framework'),
  requirements: z.array(Requirement),
});

export const Framework = z.object({ id: Id, ...FrameworkTerms.shape });
export type Framework = z.infer<typeof Framework>;

export const listFrameworks = call('governance.frameworks.list', {
  input: z.object({ id: Id.optional(), page: PageRequest }),
  output: pageOf(Framework),
});

export const createFramework = call('governance.frameworks.create', {
  input: FrameworkTerms,
  output: Framework,
});

export const updateFramework = call('governance.frameworks.update', {
  input: FrameworkTerms.partial().extend({ id: Id }),
  output: Framework,
});

export const removeFramework = call('governance.frameworks.remove', {
  input: z.object({ id: Id }),
  output: Nothing,
});

export const readProjectFrameworks = call('governance.frameworks.of_project', {
  input: AtProject,
  output: z.array(Framework),
});

export const assignFrameworks = call('governance.frameworks.assign', {
  input: AtProject.extend({ ids: z.array(Id) }),
  output: z.array(Framework),
});

const Status = z.enum(['pass', 'fail']);

export const FrameworkStatus = Framework.pick({ id: true, name: true, color: true }).extend({
  status: Status,
  requirements: z.array(
    z.object({
      name: z.string(),
      status: Status,
      controls: z.array(z.object({ name: z.string(), status: Status, reason: z.string() })),
    }),
  ),
});
export type FrameworkStatus = z.infer<typeof FrameworkStatus>;

export const ComplianceStatus = z.object({
  project: ProjectRef,
  status: Status,
  frameworks: z.array(FrameworkStatus),
});
export type ComplianceStatus = z.infer<typeof ComplianceStatus>;

/** Lists the compliance status of an organization's projects that have a framework, or of one. */
export const listComplianceStatus = call('governance.compliance.status', {
  input: AtLevel.extend({
    frameworkId: Id.optional(),
    search: z.string().optional(),
    page: PageRequest,
  }),
  output: pageOf(ComplianceStatus),
  deadlineMs: DEADLINES.step,
});
