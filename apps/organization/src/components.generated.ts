// Written by `npm run generate`. Do not edit.
import { AccountDeletionHandlers } from './account-deletion/account-deletion.handlers';
import { BansHandlers } from './bans/bans.handlers';
import { DomainChecks } from './domains/domain-checks';
import { DomainsHandlers } from './domains/domains.handlers';
import { DeletionHandlers } from './organizations/deletion.handlers';
import { OrganizationsHandlers } from './organizations/organizations.handlers';
import { ProfilesHandlers } from './profiles/profiles.handlers';
import { Copies } from './rules/copies';
import { DirectoryFollowUps } from './rules/directory';
import { ScimGate } from './scim/gate';
import { Departures } from './scim/presence';
import { ScimHandlers } from './scim/scim.handlers';
import { ScimTokensHandlers } from './scim/tokens.handlers';
import { ScimUserChanges } from './scim/user-changes';
import { ScimUserCreation } from './scim/user-creation';
import { ConnectionSettings } from './sso/connection-settings';
import { SsoConnectionsHandlers } from './sso/connections.handlers';
import { SsoExchangeHandlers } from './sso/exchange.handlers';
import { SsoIdentitiesHandlers } from './sso/identities.handlers';
import { Oidc } from './sso/oidc';
import { ProviderFetch } from './sso/provider-fetch';
import { Recognition } from './sso/recognition';
import { Refusals } from './sso/refusals';
import { SamlProvider } from './sso/saml-provider';
import { SsoSignInHandlers } from './sso/sign-in.handlers';
import { TestSignIns } from './sso/test-sign-ins';
import { SsoTestsHandlers } from './sso/tests.handlers';
import { UsersHandlers } from './users/users.handlers';

export const controllers = [
  AccountDeletionHandlers,
  BansHandlers,
  DomainsHandlers,
  DeletionHandlers,
  OrganizationsHandlers,
  ProfilesHandlers,
  ScimHandlers,
  ScimTokensHandlers,
  SsoConnectionsHandlers,
  SsoExchangeHandlers,
  SsoIdentitiesHandlers,
  SsoSignInHandlers,
  SsoTestsHandlers,
  UsersHandlers,
];

export const providers = [
  DomainChecks,
  Copies,
  DirectoryFollowUps,
  ScimGate,
  Departures,
  ScimUserChanges,
  ScimUserCreation,
  ConnectionSettings,
  Oidc,
  ProviderFetch,
  Recognition,
  Refusals,
  SamlProvider,
  TestSignIns,
];
