import { z } from 'zod';
import { ApprovalSettingKey, RuleTerms } from '../governance/approvals';
import { Framework } from '../governance/compliance';
import { PolicySummary } from '../governance/policies';
import { Coverage, Difference, ReportFormat } from '../governance/reports';
import { DismissalReason, Severity, VulnerabilityState } from '../governance/vulnerabilities';
import { Id } from '../primitives';
import { entity } from './entity';
import { EventLevel, placeOfLevel } from './namespace';

export const approvalRuleEvents = entity('approval_rule', {
  state: { source: EventLevel, id: Id, ...RuleTerms.shape },
  verbs: {
    created: 'A rule for approving merge requests was added',
    updated: 'An approval rule was changed',
    removed: 'An approval rule was removed',
  },
  place: placeOfLevel,
  target: ({ id, name }) => ({ type: 'ApprovalRule', id, details: name }),
});

export const approvalSettingEvents = entity('approval_setting', {
  state: { source: EventLevel, key: ApprovalSettingKey, value: z.boolean().nullable() },
  verbs: { updated: 'An approval setting was set at one level, or with null is inherited again' },
  place: placeOfLevel,
  target: ({ key }) => ({ type: 'ApprovalSetting', id: key, details: key }),
});

export const securityPolicyEvents = entity('security_policy', {
  // The policy's text is left out of the event, because a scan's variables can be secrets.
  state: { source: EventLevel, sha256: z.string(), policies: z.array(PolicySummary) },
  verbs: {
    updated: "A level's policy.yml was set or changed",
    removed: "A level's policy.yml was emptied",
  },
  place: placeOfLevel,
  target: () => ({ type: 'SecurityPolicy', id: 'policy.yml', details: 'policy.yml' }),
});

export const securityReportEvents = entity('security_report', {
  state: {
    source: EventLevel,
    id: Id,
    branch: z.string(),
    format: ReportFormat,
    scanner: z.string(),
    reportTypes: z.array(Coverage),
    findings: z.int(),
    components: z.int(),
    vulnerabilities: Difference,
  },
  verbs: {
    ingested: 'A security report with new content was ingested. The event counts what it changed',
    removed: "A scanner's latest report for a branch was removed",
  },
  place: placeOfLevel,
  target: ({ id, scanner, branch }) => ({
    type: 'SecurityReport',
    id,
    details: `${scanner} on ${branch}`,
  }),
});

export const vulnerabilityEvents = entity('vulnerability', {
  // The title and description are left out, because a scanner can quote a secret in them.
  state: {
    source: EventLevel,
    id: Id,
    uuid: z.string(),
    severity: Severity,
    state: VulnerabilityState,
    dismissalReason: DismissalReason.nullable(),
    comment: z.string().nullable(),
  },
  verbs: {
    confirmed: 'Someone confirmed a vulnerability',
    dismissed: 'Someone dismissed a vulnerability',
    resolved: 'Someone marked a vulnerability as resolved',
    reverted: 'Someone sent a vulnerability back to triage',
  },
  place: placeOfLevel,
  target: ({ id }) => ({ type: 'Vulnerability', id, details: `Vulnerability ${id}` }),
});

export const frameworkEvents = entity('compliance_framework', {
  state: Framework.shape,
  verbs: {
    created: 'A compliance framework was defined',
    updated: 'A framework was changed, or became or stopped being the default',
    removed: 'A framework was deleted, and so taken off its projects',
  },
  target: ({ id, name }) => ({ type: 'ComplianceFramework', id, details: name }),
});

export const frameworkAssignmentEvents = entity('compliance_assignment', {
  state: { source: EventLevel, ...Framework.pick({ id: true, name: true }).shape },
  verbs: {
    added: 'Someone put a framework on a project',
    removed: 'Someone took a framework off a project',
  },
  place: placeOfLevel,
  target: ({ id, name }) => ({ type: 'ComplianceFramework', id, details: name }),
});

export const agentEvents = entity('cluster_agent', {
  state: {
    source: EventLevel,
    id: Id,
    name: z.string(),
    ciAccess: z
      .array(Id)
      .describe('The ids of the groups and projects whose CI jobs may use the agent'),
    organizationWide: z.boolean(),
    userAccess: z.array(Id),
  },
  verbs: {
    registered: 'An agent for Kubernetes was registered',
    configured: "An agent's config.yaml was changed",
    removed: 'An agent was removed, with its grants',
  },
  place: placeOfLevel,
  target: ({ id, name }) => ({ type: 'ClusterAgent', id, details: name }),
});
