import type { Provider, Type } from '@nestjs/common';
import { ActivityRoutes } from './audit-events/activity.routes';
import { AuditEventsRoutes } from './audit-events/audit-events.routes';
import { AuditLog } from './audit-events/audit-log';
import { DestinationsRoutes } from './audit-events/destinations.routes';
import { Redactor } from './audit-events/redactor';
import { BillingRoutes } from './billing/billing.routes';
import { CellsRoutes } from './cells/cells.routes';
import { OperationsRoutes } from './cells/operations.routes';
import { TransfersRoutes } from './cells/transfers.routes';
import { DecisionsRoutes } from './decisions/decisions.routes';
import { Evaluator } from './decisions/evaluator';
import { SearchesRoutes } from './decisions/searches.routes';
import { DomainsRoutes } from './enterprise/domains.routes';
import { EnterpriseUsersRoutes } from './enterprise/enterprise-users.routes';
import { AgentsRoutes } from './governance/agents.routes';
import { ApprovalsRoutes } from './governance/approvals.routes';
import { ComplianceRoutes } from './governance/compliance.routes';
import { DependenciesRoutes } from './governance/dependencies.routes';
import { PoliciesRoutes } from './governance/policies.routes';
import { ReportsRoutes } from './governance/reports.routes';
import { TriageRoutes } from './governance/triage.routes';
import { VulnerabilityReportRoutes } from './governance/vulnerability-report.routes';
import { GroupListsRoutes } from './groups/group-lists.routes';
import { GroupsRoutes } from './groups/groups.routes';
import { InstanceRoutes } from './instance/instance.routes';
import { RolloutRoutes } from './instance/rollout.routes';
import { AcceptanceRoutes } from './invitations/acceptance.routes';
import { ImportRoutes } from './invitations/import.routes';
import { InvitationsRoutes } from './invitations/invitations.routes';
import { AccessRequestsRoutes } from './members/access-requests.routes';
import { MembersRoutes } from './members/members.routes';
import { NamespacesRoutes } from './namespaces/namespaces.routes';
import { PathsRoutes } from './namespaces/paths.routes';
import { NodesRoutes } from './nodes/nodes.routes';
import { AccessReviewRoutes } from './organizations/access-review.routes';
import { OrganizationUsers } from './organizations/organization-users';
import { OrganizationUsersRoutes } from './organizations/organization-users.routes';
import { OrganizationsRoutes } from './organizations/organizations.routes';
import { ProfilesRoutes } from './organizations/profiles.routes';
import { ProjectListsRoutes } from './projects/project-lists.routes';
import { ProjectsRoutes } from './projects/projects.routes';
import { CredentialsRoutes } from './sessions/credentials.routes';
import { SessionsRoutes } from './sessions/sessions.routes';
import { SettingsRoutes } from './settings/settings.routes';
import { SharesRoutes } from './shares/shares.routes';
import { ImpersonationTokensRoutes } from './tokens/impersonation-tokens.routes';
import { TokenIssuer } from './tokens/token-issuer';
import { TokensRoutes } from './tokens/tokens.routes';
import { UserAdministrationRoutes } from './users/user-administration.routes';
import { UsersRoutes } from './users/users.routes';

/** Nest serves these controllers, and the OpenAPI document is generated from the same list. */
export const controllers: Type[] = [
  DecisionsRoutes,
  SearchesRoutes,
  OrganizationsRoutes,
  OrganizationUsersRoutes,
  ProfilesRoutes,
  AccessReviewRoutes,
  InvitationsRoutes,
  ImportRoutes,
  AcceptanceRoutes,
  DomainsRoutes,
  EnterpriseUsersRoutes,
  BillingRoutes,
  GroupsRoutes,
  GroupListsRoutes,
  ProjectsRoutes,
  ProjectListsRoutes,
  NodesRoutes,
  MembersRoutes,
  AccessRequestsRoutes,
  SharesRoutes,
  SettingsRoutes,
  AuditEventsRoutes,
  ActivityRoutes,
  DestinationsRoutes,
  ApprovalsRoutes,
  PoliciesRoutes,
  ReportsRoutes,
  VulnerabilityReportRoutes,
  TriageRoutes,
  DependenciesRoutes,
  ComplianceRoutes,
  AgentsRoutes,
  NamespacesRoutes,
  PathsRoutes,
  UsersRoutes,
  UserAdministrationRoutes,
  SessionsRoutes,
  CredentialsRoutes,
  TokensRoutes,
  ImpersonationTokensRoutes,
  InstanceRoutes,
  RolloutRoutes,
  TransfersRoutes,
  OperationsRoutes,
  CellsRoutes,
];

export const providers: Provider[] = [
  AuditLog,
  Evaluator,
  OrganizationUsers,
  Redactor,
  TokenIssuer,
];
