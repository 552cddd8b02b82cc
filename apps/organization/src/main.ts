import { host } from '@canopy/host';
import { AccountDeletionHandlers } from './account-deletion/account-deletion.handlers';
import { BansHandlers } from './bans/bans.handlers';
import { Dns } from './domains/dns';
import { DomainChecks } from './domains/domain-checks';
import { DomainsHandlers } from './domains/domains.handlers';
import { migrations } from './migrations';
import { DeletionHandlers } from './organizations/deletion.handlers';
import { OrganizationsHandlers } from './organizations/organizations.handlers';
import { ProfilesHandlers } from './profiles/profiles.handlers';
import { Copies } from './rules/copies';
import { UsersHandlers } from './users/users.handlers';

host({
  name: 'organization',
  migrations,
  handlers: [
    OrganizationsHandlers,
    DeletionHandlers,
    UsersHandlers,
    AccountDeletionHandlers,
    BansHandlers,
    ProfilesHandlers,
    DomainsHandlers,
  ],
  providers: () => [Copies, DomainChecks, { provide: Dns, useValue: new Dns() }],
});
