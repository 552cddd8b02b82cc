import type { components } from 'canopy-orgs/rest';

type Schemas = components['schemas'];

export type ApprovalRule = Schemas['ApprovalRule'];
export type AuditDestination = Schemas['AuditDestination'];
export type AuditEvent = Schemas['AuditEvent'];
export type BasicUser = Schemas['BasicUser'];
export type Cell = Schemas['Cell'];
export type ClusterAgent = Schemas['ClusterAgent'];
export type ComplianceFramework = Schemas['ComplianceFramework'];
export type ComplianceStatus = Schemas['ComplianceStatus'];
export type Dependency = Schemas['Dependency'];
export type Domain = Schemas['Domain'];
export type Verification = Schemas['DomainVerification'];
export type DryRun = Schemas['DryRun'];
export type EnterpriseUser = Schemas['EnterpriseUser'];
export type Group = Schemas['Group'];
export type Member = Schemas['Member'];
export type MergeRequestEvaluation = Schemas['MergeRequestEvaluation'];
export type Offerings = Schemas['Offerings'];
export type Operation = Schemas['Operation'];
export type Organization = Schemas['Organization'];
export type OrganizationUser = Schemas['OrganizationUser'];
export type Project = Schemas['Project'];
export type ProjectRef = Schemas['ProjectRef'];
export type Reached = Schemas['Reached'];
export type Remark = Schemas['Remark'];
export type RoleSource = Schemas['RoleSource'];
export type RuleSource = Schemas['RuleSource'];
export type SecurityReport = Schemas['SecurityReport'];
export type ScimToken = Schemas['ScimToken'];
export type SignInOption = Schemas['SignInOption'];
export type SsoConnection = Schemas['SsoConnection'];
export type SsoTest = Schemas['SsoTest'];
export type Settings = Schemas['Settings'];
export type SimpleProject = Schemas['SimpleProject'];
export type Token = Schemas['Token'];
export type Vulnerability = Schemas['Vulnerability'];
export type VulnerabilitySummary = Schemas['VulnerabilitySummary'];

export type Visibility = Organization['visibility'];
export type Explanation = Extract<Schemas['Decision']['context'], { rule: string }>;

/** An account as the API shows it to the person who holds it. */
export type OwnAccount = Extract<Schemas['User'], { email: string }>;
/** An account as the API shows it to an administrator. */
export type Account = Extract<Schemas['User'], { is_admin: boolean }>;

/**
 * A level is an organization, a group or a project. The API routes of a level are under
 * `/api/v4/<type>s/{id}`.
 */
export interface Level {
  readonly type: 'organization' | 'group' | 'project';
  readonly id: number;
}
