import { Handles } from '@canopy/bus';
import {
  actorOf,
  emailEvents,
  changeEmail,
  changePassword,
  forbidden,
  requestPasswordReset,
  resetPassword,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { assertHolderInPerson } from '../access/authorize';
import { assertValidFields, lockForChange } from '../rules/accounts';
import * as accounts from '../stores/accounts.store';
import { hashPassword } from '../model/passwords';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import { proposeEmailChange } from '../rules/email-changes';
import { assertPassword, confirm, onPasswordChanged } from '../rules/credentials';
import * as links from '../stores/mailed-links.store';
import { mailLink } from '../rules/mailed-links';
import { Proofs } from '../rules/proofs';
import { countAttempt } from '../rules/throttle';

/**
 * Returns whether an account is managed by an organization and its email address is still
 * unconfirmed. Any Owner can create such an account for any email address. So a password reset
 * prefers every other account, and offers this one only in the welcome mail, which names the
 * managing organization.
 */
function isUnacceptedManagedAccount({
  enterpriseOrganizationId,
  confirmedAt,
}: accounts.AccountRow): boolean {
  return enterpriseOrganizationId !== null && confirmedAt === null;
}

@Controller()
export class CredentialsHandlers {
  constructor(
    private readonly database: Database,
    private readonly proofs: Proofs,
  ) {}

  @Handles(requestPasswordReset)
  async requestReset(
    scope: Scope,
    { email }: Input<typeof requestPasswordReset>,
  ): Answer<typeof requestPasswordReset> {
    assertValidFields({ email });
    await countAttempt(this.database.unscoped, 'mail', email, scope);
    return this.database.within(scope, async (tx) => {
      const candidates = await accounts.findMeantByEmail(tx, email);
      const account = candidates.find((each) => !isUnacceptedManagedAccount(each)) ?? candidates[0];
      if (account) {
        const purpose = isUnacceptedManagedAccount(account) ? 'welcome' : 'reset';
        await mailLink(tx, { purpose, userId: account.id, email: account.email });
      }
      tx.emit(emailEvents.reset_requested({ after: { userId: account?.id ?? null, email } }));
      return null;
    });
  }

  @Handles(resetPassword)
  async reset(
    scope: Scope,
    { digest, password }: Input<typeof resetPassword>,
  ): Answer<typeof resetPassword> {
    const link = await links.get(this.database.unscoped, digest, ['reset', 'welcome']);
    assertValidFields({ password });
    const passwordHash = await hashPassword(password);

    await this.database.within(scope, async (tx) => {
      const account = await lockForChange(tx, link.userId ?? 0);
      // A blocked account cannot be accepted, because confirming it would tie the person's email
      // address to an account that nobody can use.
      if (isUnacceptedManagedAccount(account) && account.state !== 'active')
        throw forbidden('The account is blocked');
      await links.consume(tx, link);
      await onPasswordChanged(tx, await accounts.update(tx, account.id, { passwordHash }));
      await confirm(tx, account, link.email);
    });
    await waitOutAuthenticationReuse();
    return null;
  }

  @Handles(changePassword)
  async changePassword(
    scope: Scope,
    { currentPassword, password, ...proof }: Input<typeof changePassword>,
  ): Answer<typeof changePassword> {
    assertHolderInPerson(scope);
    const account = await accounts.get(this.database.unscoped, actorOf(scope).id);
    await assertPassword(
      this.database.unscoped,
      scope,
      account,
      currentPassword,
      'current_password',
    );
    assertValidFields({ password });
    await this.proofs.assertSecondFactor(scope, account, proof);
    const passwordHash = await hashPassword(password);

    await this.database.within(scope, async (tx) => {
      await lockForChange(tx, account.id);
      await onPasswordChanged(tx, await accounts.update(tx, account.id, { passwordHash }));
    });
    await waitOutAuthenticationReuse();
    return null;
  }

  @Handles(changeEmail)
  async changeEmail(
    scope: Scope,
    { email, password, ...proof }: Input<typeof changeEmail>,
  ): Answer<typeof changeEmail> {
    assertHolderInPerson(scope);
    const { unscoped } = this.database;
    const { id } = actorOf(scope);
    assertValidFields({ email });
    const account = await accounts.get(unscoped, id);
    await assertPassword(unscoped, scope, account, password);
    await this.proofs.assertSecondFactor(scope, account, proof);
    await countAttempt(unscoped, 'mail', email, scope);
    await this.database.within(scope, async (tx) =>
      proposeEmailChange(tx, await lockForChange(tx, id), email, { byHolder: true }),
    );
    return null;
  }
}
