// Written by `npm run generate`. Do not edit.
import { AccountDeletionHandlers } from './account-deletion/account-deletion.handlers';
import { BansHandlers } from './bans/bans.handlers';
import { DomainChecks } from './domains/domain-checks';
import { DomainsHandlers } from './domains/domains.handlers';
import { DeletionHandlers } from './organizations/deletion.handlers';
import { OrganizationsHandlers } from './organizations/organizations.handlers';
import { ProfilesHandlers } from './profiles/profiles.handlers';
import { Copies } from './rules/copies';
import { UsersHandlers } from './users/users.handlers';

export const controllers = [
  AccountDeletionHandlers,
  BansHandlers,
  DomainsHandlers,
  DeletionHandlers,
  OrganizationsHandlers,
  ProfilesHandlers,
  UsersHandlers,
];

export const providers = [DomainChecks, Copies];
