import type { Provider, Type } from '@nestjs/common';
import { AuditEventsRoutes } from './audit-events/audit-events.routes';
import { DecisionsRoutes } from './decisions/decisions.routes';
import { Judge } from './decisions/judge';
import { SearchesRoutes } from './decisions/searches.routes';

import { GroupListsRoutes } from './groups/group-lists.routes';
import { GroupsRoutes } from './groups/groups.routes';
import { InstanceRoutes } from './instance/instance.routes';
import { AccessRequestsRoutes } from './members/access-requests.routes';
import { MembersRoutes } from './members/members.routes';
import { NamespacesRoutes } from './namespaces/namespaces.routes';
import { NodesRoutes } from './nodes/nodes.routes';
import { OrganizationUsersRoutes } from './organizations/organization-users.routes';
import { OrganizationsRoutes } from './organizations/organizations.routes';
import { ProjectListsRoutes } from './projects/project-lists.routes';
import { ProjectsRoutes } from './projects/projects.routes';
import { SettingsRoutes } from './settings/settings.routes';
import { SharesRoutes } from './shares/shares.routes';
import { ImpersonationTokensRoutes } from './tokens/impersonation-tokens.routes';
import { TokenIssuer } from './tokens/token-issuer';
import { TokensRoutes } from './tokens/tokens.routes';
import { UserAdministrationRoutes } from './users/user-administration.routes';
import { UsersRoutes } from './users/users.routes';

/** Nest serves these, and the OpenAPI document describes the same list. */
export const controllers: Type[] = [
  DecisionsRoutes,
  SearchesRoutes,
  OrganizationsRoutes,
  OrganizationUsersRoutes,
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
  NamespacesRoutes,
  UsersRoutes,
  UserAdministrationRoutes,
  TokensRoutes,
  ImpersonationTokensRoutes,
  InstanceRoutes,
];

export const providers: Provider[] = [Judge, TokenIssuer];
