// Written by `npm run generate`. Do not edit.
import { AccountDeletionHandlers } from './accounts/account-deletion.handlers';
import { AccountStateHandlers } from './accounts/account-state.handlers';
import { AccountsHandlers } from './accounts/accounts.handlers';
import { CellsHandlers } from './cells/cells.handlers';
import { CredentialsHandlers } from './credentials/credentials.handlers';
import { DirectoryHandlers } from './directory/directory.handlers';
import { PathsHandlers } from './directory/paths.handlers';
import { DomainsHandlers } from './enterprise/domains.handlers';
import { EnterpriseHandlers } from './enterprise/enterprise.handlers';
import { FirstStart } from './instance/first-start';
import { InstanceHandlers } from './instance/instance.handlers';
import { DeliveriesHandlers } from './mail/deliveries.handlers';
import { LinkSender } from './mail/link-sender';
import { MailHandlers } from './mail/mail.handlers';
import { Mailer } from './mail/mailer';
import { OwnAccountHandlers } from './own-account/own-account.handlers';
import { ProviderAccountsHandlers } from './providers/accounts.handlers';
import { ProviderSessionsHandlers } from './providers/sessions.handlers';
import { Coordinator } from './relocations/coordinator';
import { OldCopies } from './relocations/old-copies';
import { RelocationsHandlers } from './relocations/relocations.handlers';
import { AccountCopies } from './rules/account-copies';
import { Proofs } from './rules/proofs';
import { SessionsHandlers } from './sessions/sessions.handlers';
import { SignUpHandlers } from './sign-up/sign-up.handlers';
import { AuthenticationHandlers } from './tokens/authentication.handlers';
import { TokensHandlers } from './tokens/tokens.handlers';
import { PasskeysHandlers } from './two-factor/passkeys.handlers';
import { TwoFactorResetHandlers } from './two-factor/reset.handlers';
import { TotpHandlers } from './two-factor/totp.handlers';
import { WebAuthn } from './two-factor/webauthn';

export const controllers = [
  AccountDeletionHandlers,
  AccountStateHandlers,
  AccountsHandlers,
  CellsHandlers,
  CredentialsHandlers,
  DirectoryHandlers,
  PathsHandlers,
  DomainsHandlers,
  EnterpriseHandlers,
  InstanceHandlers,
  DeliveriesHandlers,
  MailHandlers,
  OwnAccountHandlers,
  ProviderAccountsHandlers,
  ProviderSessionsHandlers,
  RelocationsHandlers,
  SessionsHandlers,
  SignUpHandlers,
  AuthenticationHandlers,
  TokensHandlers,
  PasskeysHandlers,
  TwoFactorResetHandlers,
  TotpHandlers,
];

export const providers = [
  FirstStart,
  LinkSender,
  Mailer,
  Coordinator,
  OldCopies,
  AccountCopies,
  Proofs,
  WebAuthn,
];
