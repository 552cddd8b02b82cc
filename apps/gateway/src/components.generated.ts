// Written by `npm run generate`. Do not edit.
import { Accounts } from './authentication/accounts';
import { Authenticator } from './authentication/authenticator';
import { Guard } from './guard/guard';
import { Limits } from './guard/limits';
import { SecondaryEmailsRoutes } from './routes/account/emails.routes';
import { OwnSessionsRoutes } from './routes/account/own-sessions.routes';
import { TwoFactorRoutes } from './routes/account/two-factor.routes';
import { ActivityRoutes } from './routes/audit-events/activity.routes';
import { AuditEventsRoutes } from './routes/audit-events/audit-events.routes';
import { AuditLog } from './routes/audit-events/audit-log';
import { DestinationsRoutes } from './routes/audit-events/destinations.routes';
import { Redactor } from './routes/audit-events/redactor';
import { BillingRoutes } from './routes/billing/billing.routes';
import { CellsRoutes } from './routes/cells/cells.routes';
import { OperationsRoutes } from './routes/cells/operations.routes';
import { TransfersRoutes } from './routes/cells/transfers.routes';
import { DecisionsRoutes } from './routes/decisions/decisions.routes';
import { Evaluator } from './routes/decisions/evaluator';
import { SearchesRoutes } from './routes/decisions/searches.routes';
import { DomainsRoutes } from './routes/enterprise/domains.routes';
import { EnterpriseUsersRoutes } from './routes/enterprise/enterprise-users.routes';
import { AgentsRoutes } from './routes/governance/agents.routes';
import { ApprovalsRoutes } from './routes/governance/approvals.routes';
import { ComplianceRoutes } from './routes/governance/compliance.routes';
import { DependenciesRoutes } from './routes/governance/dependencies.routes';
import { PoliciesRoutes } from './routes/governance/policies.routes';
import { ReportsRoutes } from './routes/governance/reports.routes';
import { TriageRoutes } from './routes/governance/triage.routes';
import { UploadQueue } from './routes/governance/upload-queue';
import { VulnerabilityReportRoutes } from './routes/governance/vulnerability-report.routes';
import { GroupLinksRoutes } from './routes/group-links/group-links.routes';
import { GroupListsRoutes } from './routes/groups/group-lists.routes';
import { GroupsRoutes } from './routes/groups/groups.routes';
import { InstanceRoutes } from './routes/instance/instance.routes';
import { RolloutRoutes } from './routes/instance/rollout.routes';
import { AcceptanceRoutes } from './routes/invitations/acceptance.routes';
import { ImportRoutes } from './routes/invitations/import.routes';
import { InvitationsRoutes } from './routes/invitations/invitations.routes';
import { PeopleFileReader } from './routes/invitations/people-file/reader';
import { AccessRequestsRoutes } from './routes/members/access-requests.routes';
import { MembersRoutes } from './routes/members/members.routes';
import { NamespacesRoutes } from './routes/namespaces/namespaces.routes';
import { PathsRoutes } from './routes/namespaces/paths.routes';
import { NodesRoutes } from './routes/nodes/nodes.routes';
import { AccessReviewRoutes } from './routes/organizations/access-review.routes';
import { OrganizationUsers } from './routes/organizations/organization-users';
import { OrganizationUsersRoutes } from './routes/organizations/organization-users.routes';
import { OrganizationsRoutes } from './routes/organizations/organizations.routes';
import { ProfilesRoutes } from './routes/organizations/profiles.routes';
import { ProvisioningRoutes } from './routes/organizations/provisioning.routes';
import { ProjectListsRoutes } from './routes/projects/project-lists.routes';
import { ProjectsRoutes } from './routes/projects/projects.routes';
import { ScimDiscoveryRoutes } from './routes/scim/scim-discovery.routes';
import { ScimGroupsRoutes } from './routes/scim/scim-groups.routes';
import { ScimService } from './routes/scim/scim-service';
import { ScimTokensRoutes } from './routes/scim/scim-tokens.routes';
import { ScimUsersRoutes } from './routes/scim/scim-users.routes';
import { CredentialsRoutes } from './routes/sessions/credentials.routes';
import { SessionsRoutes } from './routes/sessions/sessions.routes';
import { SettingsRoutes } from './routes/settings/settings.routes';
import { SharesRoutes } from './routes/shares/shares.routes';
import { SsoConnectionsRoutes } from './routes/sso/connections.routes';
import { SsoIdentitiesRoutes } from './routes/sso/identities.routes';
import { SsoPagesRoutes } from './routes/sso/pages.routes';
import { SignInRequirementsRoutes } from './routes/sso/requirements.routes';
import { ImpersonationTokensRoutes } from './routes/tokens/impersonation-tokens.routes';
import { TokenIssuer } from './routes/tokens/token-issuer';
import { TokensRoutes } from './routes/tokens/tokens.routes';
import { OwnAccountRoutes } from './routes/users/own-account.routes';
import { UserAdministrationRoutes } from './routes/users/user-administration.routes';
import { UsersRoutes } from './routes/users/users.routes';
import { Locator } from './scoping/locator';

export const controllers = [
  SecondaryEmailsRoutes,
  OwnSessionsRoutes,
  TwoFactorRoutes,
  ActivityRoutes,
  AuditEventsRoutes,
  DestinationsRoutes,
  BillingRoutes,
  CellsRoutes,
  OperationsRoutes,
  TransfersRoutes,
  DecisionsRoutes,
  SearchesRoutes,
  DomainsRoutes,
  EnterpriseUsersRoutes,
  AgentsRoutes,
  ApprovalsRoutes,
  ComplianceRoutes,
  DependenciesRoutes,
  PoliciesRoutes,
  ReportsRoutes,
  TriageRoutes,
  VulnerabilityReportRoutes,
  GroupLinksRoutes,
  GroupListsRoutes,
  GroupsRoutes,
  InstanceRoutes,
  RolloutRoutes,
  AcceptanceRoutes,
  ImportRoutes,
  InvitationsRoutes,
  AccessRequestsRoutes,
  MembersRoutes,
  NamespacesRoutes,
  PathsRoutes,
  NodesRoutes,
  AccessReviewRoutes,
  OrganizationUsersRoutes,
  OrganizationsRoutes,
  ProfilesRoutes,
  ProvisioningRoutes,
  ProjectListsRoutes,
  ProjectsRoutes,
  ScimDiscoveryRoutes,
  ScimGroupsRoutes,
  ScimTokensRoutes,
  ScimUsersRoutes,
  CredentialsRoutes,
  SessionsRoutes,
  SettingsRoutes,
  SharesRoutes,
  SsoConnectionsRoutes,
  SsoIdentitiesRoutes,
  SsoPagesRoutes,
  SignInRequirementsRoutes,
  ImpersonationTokensRoutes,
  TokensRoutes,
  OwnAccountRoutes,
  UserAdministrationRoutes,
  UsersRoutes,
];

export const providers = [
  Accounts,
  Authenticator,
  Guard,
  Limits,
  AuditLog,
  Redactor,
  Evaluator,
  UploadQueue,
  PeopleFileReader,
  OrganizationUsers,
  ScimService,
  TokenIssuer,
  Locator,
];
