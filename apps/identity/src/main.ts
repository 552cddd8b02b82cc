import { host } from '@canopy/host';
import { AccountCopies } from './accounts/account-copies';
import { AccountDeletionHandlers } from './accounts/account-deletion.handlers';
import { AccountStateHandlers } from './accounts/account-state.handlers';
import { AccountsHandlers } from './accounts/accounts.handlers';
import { DirectoryHandlers } from './directory/directory.handlers';
import { PathsHandlers } from './directory/paths.handlers';
import { FirstStart, FirstStartOptions } from './instance/first-start';
import { InstanceHandlers } from './instance/instance.handlers';
import { migrations } from './migrations';
import { AuthenticationHandlers } from './tokens/authentication.handlers';
import { TokensHandlers } from './tokens/tokens.handlers';

host({
  name: 'identity',
  migrations,
  emitsEvents: true,
  handlers: [
    AccountsHandlers,
    AccountStateHandlers,
    AccountDeletionHandlers,
    AuthenticationHandlers,
    TokensHandlers,
    DirectoryHandlers,
    PathsHandlers,
    InstanceHandlers,
  ],
  providers: () => [
    AccountCopies,
    FirstStart,
    { provide: FirstStartOptions, useValue: new FirstStartOptions() },
  ],
});
