import type { components } from 'canopy-orgs/rest';

type Schemas = components['schemas'];

export type AuditDestination = Schemas['AuditDestination'];
export type AuditEvent = Schemas['AuditEvent'];
export type BasicUser = Schemas['BasicUser'];
export type Cell = Schemas['Cell'];
export type Domain = Schemas['Domain'];
export type DryRun = Schemas['DryRun'];
export type EnterpriseUser = Schemas['EnterpriseUser'];
export type Group = Schemas['Group'];
export type Invitation = Schemas['Invitation'];
export type Member = Schemas['Member'];
export type Offerings = Schemas['Offerings'];
export type Operation = Schemas['Operation'];
export type Organization = Schemas['Organization'];
export type OrganizationUser = Schemas['OrganizationUser'];
export type Project = Schemas['Project'];
export type Reached = Schemas['Reached'];
export type RoleSource = Schemas['RoleSource'];
export type Settings = Schemas['Settings'];
export type SimpleProject = Schemas['SimpleProject'];
export type Token = Schemas['Token'];

export type Visibility = Organization['visibility'];
export type Explanation = Extract<Schemas['Decision']['context'], { rule: string }>;

/** An account as its holder sees it, and as an administrator does. */
export type OwnAccount = Extract<Schemas['User'], { email: string }>;
export type Account = Extract<Schemas['User'], { is_admin: boolean }>;

/** An organization, a group or a project. Its routes are under `/api/v4/<type>s/{id}`. */
export interface Level {
  readonly type: 'organization' | 'group' | 'project';
  readonly id: number;
}
