import {
  invalid,
  type Control,
  type Coverage,
  type Expression,
  type Framework,
  type FrameworkStatus,
  type Requirement,
  type Visibility,
} from '@canopy/contracts';
import type { SettingValues } from '../model/approval-settings';

/**
 * For compliance controls, a scanner counts as running if its latest report for the default branch
 * is younger than this many days.
 */
export const SCAN_FRESH_DAYS = 30;

/** An open vulnerability older than this fails `vulnerabilities_slo_days_over_threshold`. */
export const VULNERABILITY_SLO_DAYS = 180;

/** The facts about a project against which compliance controls are evaluated. */
export interface ProjectFacts {
  readonly visibility: Visibility;
  readonly owners: number;
  readonly scans: Coverage[];
  readonly approvalsRequired: number;
  readonly settings: SettingValues;
  /** The age in days of the project's oldest open vulnerability, or 0 if it has none. */
  readonly oldestOpenDays: number;
}

type Value = Expression['value'];

interface Field {
  readonly kind: 'boolean' | 'number' | 'string';
  readonly read: (known: ProjectFacts) => [value: Value, reason: string];
}

function flag(isTrue: (known: ProjectFacts) => boolean, ifSo: string, ifNot: string): Field {
  return { kind: 'boolean', read: (known) => (isTrue(known) ? [true, ifSo] : [false, ifNot]) };
}

function scanRuns(type: Coverage, name: string): Field {
  const rest = `${name} report of the default branch came in the last ${SCAN_FRESH_DAYS} days`;
  return flag(({ scans }) => scans.includes(type), `A ${rest}`, `No ${rest}`);
}

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

const FIELDS: Record<string, Field> = {
  scanner_sast_running: scanRuns('sast', 'SAST'),
  scanner_dast_running: scanRuns('dast', 'DAST'),
  scanner_dep_scanning_running: scanRuns('dependency_scanning', 'dependency scanning'),
  scanner_container_scanning_running: scanRuns('container_scanning', 'container scanning'),
  scanner_secret_detection_running: scanRuns('secret_detection', 'secret detection'),
  scanner_license_compliance_running: scanRuns('sbom', 'CycloneDX or SPDX'),
  merge_request_prevent_author_approval: flag(
    ({ settings }) => !settings.allow_author_approval,
    'Authors cannot approve their own merge requests',
    'Authors can approve their own merge requests',
  ),
  merge_request_prevent_committers_approval: flag(
    ({ settings }) => !settings.allow_committer_approval,
    'Committers cannot approve',
    'Committers can approve',
  ),
  merge_requests_approval_rules_prevent_editing: flag(
    ({ settings }) => !settings.allow_overrides_to_approver_list_per_merge_request,
    'Approval rules cannot be edited in a merge request',
    'Approval rules can be edited in a merge request',
  ),
  reset_approvals_on_push: flag(
    ({ settings }) => !settings.retain_approvals_on_push,
    'A push clears approvals',
    'Approvals survive a push',
  ),
  project_visibility_not_public: flag(
    ({ visibility }) => visibility !== 'public',
    'The project is not public',
    'The project is public',
  ),
  project_visibility_not_internal: flag(
    ({ visibility }) => visibility !== 'internal',
    'The project is not internal',
    'The project is internal',
  ),
  project_visibility: {
    kind: 'string',
    read: ({ visibility }) => [visibility, `The project is ${visibility}`],
  },
  minimum_approvals_required: {
    kind: 'number',
    read: ({ approvalsRequired: count }) => [
      count,
      `Approval rules require ${counted(count, 'approval')} for the default branch`,
    ],
  },
  owners: {
    kind: 'number',
    read: ({ owners }) => [
      owners,
      `The project has ${counted(owners, 'Owner')}, the organization's included`,
    ],
  },
  vulnerabilities_slo_days: {
    kind: 'number',
    read: ({ oldestOpenDays: days }) => [
      days,
      days > 0
        ? `The oldest open vulnerability is ${counted(days, 'day')} old`
        : 'No open vulnerability is a day old',
    ],
  },
};

/**
 * Maps the name of each predefined GitLab compliance control to its expression. Each boolean field
 * is also a control of the same name, which requires the field to be true.
 */
const CONTROLS = new Map<string, Expression>([
  ...Object.entries(FIELDS).flatMap(([field, { kind }]): [string, Expression][] =>
    kind === 'boolean' ? [[field, { field, operator: '=', value: true }]] : [],
  ),
  [
    'minimum_approvals_required_1',
    { field: 'minimum_approvals_required', operator: '>=', value: 1 },
  ],
  [
    'minimum_approvals_required_2',
    { field: 'minimum_approvals_required', operator: '>=', value: 2 },
  ],
  ['ensure_2_admins_per_repo', { field: 'owners', operator: '>=', value: 2 }],
  [
    'vulnerabilities_slo_days_over_threshold',
    { field: 'vulnerabilities_slo_days', operator: '<=', value: VULNERABILITY_SLO_DAYS },
  ],
]);

function expressionOf({ name, control_type: type, expression: given }: Control): Expression {
  const refuse = (problem: string): Error =>
    invalid('requirements', `has the control ${name}, ${problem}`);
  if (type === 'external') throw refuse('which is external, and Canopy judges only what it knows');
  // GitLab's exported frameworks write some predefined controls as the expression "<name of the
  // control> = true", so such an expression is looked up by that name.
  const isByName = given?.value === true && given.operator === '=';
  const expression = given
    ? ((isByName ? CONTROLS.get(given.field) : undefined) ?? given)
    : CONTROLS.get(name);
  const field =
    expression && Object.hasOwn(FIELDS, expression.field) ? FIELDS[expression.field] : undefined;
  if (!expression || !field)
    throw refuse(`which Canopy cannot judge. It knows: ${[...CONTROLS.keys()].join(', ')}`);
  if (typeof expression.value !== field.kind) throw refuse(`whose value must be a ${field.kind}`);
  if (field.kind !== 'number' && expression.operator !== '=')
    throw refuse('whose operator must be =');
  return expression;
}

/**
 * Returns the requirements with an explicit expression in every control. Throws for a control that
 * Canopy cannot evaluate, so that no control passes without being checked.
 */
export function withExpressions(requirements: Requirement[]): Requirement[] {
  return requirements.map((requirement) => ({
    ...requirement,
    controls: requirement.controls.map((control) => ({
      ...control,
      expression: expressionOf(control),
    })),
  }));
}

const OPERATORS: Record<Expression['operator'], (a: Value, b: Value) => boolean> = {
  '=': (a, b) => a === b,
  '>=': (a, b) => a >= b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '<': (a, b) => a < b,
};

export function statusOfAll(parts: { status: string }[]): 'pass' | 'fail' {
  return parts.every(({ status }) => status === 'pass') ? 'pass' : 'fail';
}

export function evaluateFramework(
  { id, name, color, requirements: stated }: Framework,
  known: ProjectFacts,
): FrameworkStatus {
  const requirements = stated.map((requirement) => {
    const controls = requirement.controls.map((control) => {
      const { field, operator, value } = expressionOf(control);
      const [actual, reason] = (FIELDS[field] as Field).read(known);
      return {
        name: control.name,
        reason,
        status: OPERATORS[operator](actual, value) ? ('pass' as const) : ('fail' as const),
      };
    });
    return { name: requirement.name, status: statusOfAll(controls), controls };
  });
  return { id, name, color, status: statusOfAll(requirements), requirements };
}
