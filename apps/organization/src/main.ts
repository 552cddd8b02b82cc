import { host } from '@canopy/host';
import { Copies } from './copies/copies';
import { migrations } from './migrations';
import { DeletionHandlers } from './organizations/deletion.handlers';
import { OrganizationsHandlers } from './organizations/organizations.handlers';
import { AccountDeletionHandlers } from './users/account-deletion.handlers';
import { UsersHandlers } from './users/users.handlers';

host({
  name: 'organization',
  migrations,
  emitsEvents: true,
  handlers: [OrganizationsHandlers, DeletionHandlers, UsersHandlers, AccountDeletionHandlers],
  providers: () => [Copies],
});
