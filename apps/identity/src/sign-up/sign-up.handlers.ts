import { Handles } from '@canopy/bus';
import {
  actorOf,
  emailEvents,
  type Answer,
  assertValid,
  confirmEmail,
  confirmInvitedEmail,
  createInvitedAccount,
  DomainError,
  forbidden,
  type Input,
  notFound,
  type Scope,
  signUp,
} from '@canopy/contracts';
import { Database, LOCKS, takeLock, type Transaction } from '@canopy/database';
import { allDigitsProblem, emailKey } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { assertHolderInPerson, assertUnbound, isHolderInPerson } from '../access/authorize';
import { assertValidFields, lockForChange, openAccount } from '../rules/accounts';
import { sendNotice } from '../rules/notices';
import * as accounts from '../stores/accounts.store';
import { hashPassword } from '../model/passwords';
import * as paths from '../stores/paths.store';
import * as instance from '../stores/instance.store';
import { assertPassword, confirm } from '../rules/credentials';
import * as links from '../stores/mailed-links.store';
import * as secondaryEmails from '../stores/secondary-emails.store';
import { mailLink } from '../rules/mailed-links';
import { emailInUseNotice } from '../model/mail-texts';
import { countAttempt } from '../rules/throttle';

async function assertSignUpIsOpen(tx: Transaction): Promise<{ needsOrganization: boolean }> {
  const settings = await instance.read(tx);
  if (!settings.signup_enabled) throw forbidden('Sign-up is turned off. Ask for an invitation');
  return { needsOrganization: settings.require_organization_on_signup };
}

async function confirmSecondary(
  tx: Transaction,
  account: accounts.AccountRow,
  email: string,
): Promise<accounts.AccountRow> {
  await takeLock(tx, LOCKS.emailAddress(emailKey(email)));
  if ((await accounts.findEmailHolders(tx, [email]))[0])
    throw new DomainError('conflict', 'Email has already been taken');
  if (!(await secondaryEmails.confirm(tx, account.id, email))) throw notFound('Email');
  tx.emit(emailEvents.confirmed({ after: { userId: account.id, email } }));
  return account;
}

@Controller()
export class SignUpHandlers {
  constructor(private readonly database: Database) {}

  @Handles(signUp)
  async signUp(scope: Scope, fields: Input<typeof signUp>): Answer<typeof signUp> {
    const { username, name, email, password } = fields;
    await this.database.within(scope, assertSignUpIsOpen);
    assertValidFields(fields);
    assertValid({ username: allDigitsProblem(username, false) });
    await countAttempt(this.database.unscoped, 'mail', email, scope);
    const passwordHash = await hashPassword(password);

    return this.database.within(scope, async (tx) => {
      if ((await paths.findTaken(tx, 'namespace', [username])).length > 0)
        throw new DomainError('conflict', 'Username has already been taken');
      // Whether or not the email address is taken, a sign-up sends one mail and creates no account
      // yet. So only the reader of that mailbox learns whether an account exists.
      if ((await accounts.findEmailHolders(tx, [email]))[0])
        tx.enqueue(sendNotice, emailInUseNotice(email));
      else
        await mailLink(tx, {
          purpose: 'sign_up',
          userId: null,
          email,
          details: { username, name, passwordHash },
        });
      tx.emit(emailEvents.signed_up({ after: { userId: null, email } }));
      return null;
    });
  }

  @Handles(confirmEmail)
  async confirm(
    scope: Scope,
    { digest, password }: Input<typeof confirmEmail>,
  ): Answer<typeof confirmEmail> {
    const { unscoped } = this.database;
    assertUnbound(scope);
    const link = await links.get(unscoped, digest, ['sign_up', 'confirm', 'secondary']);
    const { details, email, userId } = link;
    const holder = details ?? (await accounts.get(unscoped, userId ?? 0));
    // A signed-in holder may omit the password only if they chose this email address or already
    // have it. Accepting an email address that someone else proposed always needs the password.
    const isOwnChoice =
      link.requestedByHolder || ('email' in holder && emailKey(holder.email) === emailKey(email));
    if (password !== undefined || !isOwnChoice || !isHolderInPerson(scope, userId))
      await assertPassword(unscoped, scope, holder, password);

    return this.database.within(scope, async (tx) => {
      const account = userId === null ? null : await lockForChange(tx, userId);
      await links.consume(tx, link);
      if (account && link.purpose === 'secondary') return confirmSecondary(tx, account, email);
      if (account) return confirm(tx, account, email);
      if (!details) throw new Error('A sign-up has no details');
      return openAccount(
        tx,
        { ...details, ...(await assertSignUpIsOpen(tx)), email },
        { confirmed: true },
      );
    });
  }

  @Handles(createInvitedAccount)
  async createInvited(
    scope: Scope,
    { password, ...fields }: Input<typeof createInvitedAccount>,
  ): Answer<typeof createInvitedAccount> {
    assertValidFields({ ...fields, password });
    const passwordHash = await hashPassword(password);
    return this.database.within(scope, async (tx) => {
      if ((await accounts.findEmailHolders(tx, [fields.email]))[0]) {
        throw new DomainError(
          'conflict',
          'This address has an account already: sign in to accept the invitation',
        );
      }
      return openAccount(tx, { ...fields, passwordHash }, { confirmed: true });
    });
  }

  @Handles(confirmInvitedEmail)
  confirmInvited(
    scope: Scope,
    { email }: Input<typeof confirmInvitedEmail>,
  ): Answer<typeof confirmInvitedEmail> {
    return this.database.within(scope, async (tx) => {
      const account = await lockForChange(tx, actorOf(scope).id);
      if (account.confirmedAt && (await secondaryEmails.holderOf(tx, email)) === account.id)
        return account;
      // If two accounts share the address, the invitation is for the one whose spelling it has.
      const [meant] = await accounts.findMeantByEmail(tx, email);
      const isForAnother = account.confirmedAt !== null && meant?.id !== account.id;
      if (emailKey(account.email) !== emailKey(email) || isForAnother)
        throw forbidden('The invitation was sent to another address than that of this account');
      // Only the holder in person may confirm an email address, because it then works as a login,
      // and the organization that verified its domain may claim the account.
      if (!account.confirmedAt) assertHolderInPerson(scope);
      return confirm(tx, account, account.email);
    });
  }
}
