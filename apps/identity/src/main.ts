import { host } from '@canopy/host';
import { LinkSender } from './mail/link-sender';
import { AccountCopies } from './rules/account-copies';
import { AccountDeletionHandlers } from './accounts/account-deletion.handlers';
import { AccountStateHandlers } from './accounts/account-state.handlers';
import { AccountsHandlers } from './accounts/accounts.handlers';
import { CellsHandlers } from './cells/cells.handlers';
import { CredentialsHandlers } from './credentials/credentials.handlers';
import { SignUpHandlers } from './sign-up/sign-up.handlers';
import { DirectoryHandlers } from './directory/directory.handlers';
import * as directory from './stores/directory.store';
import { PathsHandlers } from './directory/paths.handlers';
import { DomainsHandlers } from './enterprise/domains.handlers';
import { EnterpriseHandlers } from './enterprise/enterprise.handlers';
import { FirstStart, FirstStartOptions } from './instance/first-start';
import { InstanceHandlers } from './instance/instance.handlers';
import { MailHandlers } from './mail/mail.handlers';
import { Mailer, MailOptions } from './mail/mailer';
import { migrations } from './migrations';
import { Coordinator } from './relocations/coordinator';
import { RelocationsHandlers } from './relocations/relocations.handlers';
import { SessionsHandlers } from './sessions/sessions.handlers';
import { AuthenticationHandlers } from './tokens/authentication.handlers';
import { TokensHandlers } from './tokens/tokens.handlers';

host({
  name: 'identity',
  migrations,
  cellOf: directory.cellForEvents,
  handlers: [
    SessionsHandlers,
    SignUpHandlers,
    CredentialsHandlers,
    MailHandlers,
    EnterpriseHandlers,
    DomainsHandlers,
    AccountsHandlers,
    AccountStateHandlers,
    AccountDeletionHandlers,
    AuthenticationHandlers,
    TokensHandlers,
    DirectoryHandlers,
    PathsHandlers,
    InstanceHandlers,
    CellsHandlers,
    RelocationsHandlers,
  ],
  providers: () => [
    AccountCopies,
    Coordinator,
    LinkSender,
    Mailer,
    { provide: MailOptions, useValue: new MailOptions() },
    FirstStart,
    { provide: FirstStartOptions, useValue: new FirstStartOptions() },
  ],
});
