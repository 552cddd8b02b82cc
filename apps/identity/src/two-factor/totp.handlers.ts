import { Handles } from '@canopy/bus';
import {
  actorOf,
  beginTotp,
  confirmTotp,
  invalid,
  notFound,
  readTwoFactor,
  refused,
  removeTotp,
  renewRecoveryCodes,
  secondFactorEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { SecretsKey } from '@canopy/runtime';
import { Controller } from '@nestjs/common';
import { assertHolderInPerson, assertUnbound } from '../access/authorize';
import { newTotp, stepOfCode } from '../model/one-time-codes';
import { lockForChange } from '../rules/accounts';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import { tellHolder } from '../rules/notices';
import { Proofs, totpUse } from '../rules/proofs';
import { countAttempt, forgiveAttempt } from '../rules/throttle';
import * as secondFactors from '../stores/second-factors.store';
import { assertMayEnrol, issueRecoveryCodes, turnOffIfNoneLeft, turnOn } from './enrolment';

@Controller()
export class TotpHandlers {
  constructor(
    private readonly database: Database,
    private readonly proofs: Proofs,
    private readonly key: SecretsKey,
  ) {}

  @Handles(readTwoFactor)
  async read(scope: Scope): Answer<typeof readTwoFactor> {
    assertUnbound(scope);
    const { unscoped } = this.database;
    const { id } = actorOf(scope);
    return {
      enabled: await secondFactors.hasAny(unscoped, id),
      totp: (await secondFactors.findTotp(unscoped, id, { confirmed: true })) !== undefined,
      recoveryCodesLeft: await secondFactors.countRecoveryCodes(unscoped, id),
    };
  }

  @Handles(beginTotp)
  async begin(
    scope: Scope,
    { proof, hostname }: Input<typeof beginTotp>,
  ): Answer<typeof beginTotp> {
    const account = await this.proofs.assert(scope, proof);
    assertMayEnrol(account);
    const { id: userId, username } = account;
    const totp = newTotp(username, hostname);
    await this.database.within(scope, async (tx) => {
      await lockForChange(tx, userId);
      await secondFactors.savePendingTotp(tx, userId, this.key.seal(totpUse(userId), totp.secret));
      tx.emit(secondFactorEvents.requested({ after: { userId, username, kind: 'totp' } }));
    });
    return totp;
  }

  @Handles(confirmTotp)
  async confirm(
    scope: Scope,
    { code, sessionDigest }: Input<typeof confirmTotp>,
  ): Answer<typeof confirmTotp> {
    assertHolderInPerson(scope);
    const { id: userId, username } = actorOf(scope);
    // These attempts are counted apart from those at signing in, so a success here resets only them.
    const subject = `new ${userId}`;
    await countAttempt(this.database.unscoped, 'code', subject, scope);

    const codes = await this.database.within(scope, async (tx) => {
      const account = await lockForChange(tx, userId);
      const sealed = await secondFactors.findTotp(tx, userId, { confirmed: false });
      if (!sealed) throw refused('No authenticator app is being set up. Ask for a new secret');
      const step = stepOfCode(this.key.unseal(totpUse(userId), sealed), code);
      if (step === null) throw invalid('code', 'is not correct');

      await secondFactors.confirmTotp(tx, userId, step);
      await turnOn(tx, account, sessionDigest);
      tx.emit(secondFactorEvents.added({ after: { userId, username, kind: 'totp' } }));
      const what = `Signing in to ${username} with a password now takes a code from an authenticator app.`;
      tellHolder(tx, account, 'An authenticator app was added to your account', what);
      return issueRecoveryCodes(tx, userId);
    });
    await forgiveAttempt(this.database.unscoped, 'code', subject, scope);
    await waitOutAuthenticationReuse();
    return codes;
  }

  @Handles(removeTotp)
  async remove(scope: Scope, { proof }: Input<typeof removeTotp>): Answer<typeof removeTotp> {
    const { id: userId, username } = await this.proofs.assert(scope, proof);
    await this.database.within(scope, async (tx) => {
      const account = await lockForChange(tx, userId);
      if (!(await secondFactors.findTotp(tx, userId, { confirmed: true })))
        throw notFound('Authenticator app');
      await secondFactors.deleteTotp(tx, userId);
      await turnOffIfNoneLeft(tx, userId);
      tx.emit(secondFactorEvents.removed({ before: { userId, username, kind: 'totp' } }));
      const what = `Codes from the authenticator app no longer work for ${username}.`;
      tellHolder(tx, account, 'An authenticator app was removed from your account', what);
    });
    await waitOutAuthenticationReuse();
    return null;
  }

  @Handles(renewRecoveryCodes)
  async renew(
    scope: Scope,
    { proof }: Input<typeof renewRecoveryCodes>,
  ): Answer<typeof renewRecoveryCodes> {
    const { id: userId, username } = await this.proofs.assert(scope, proof);
    return this.database.within(scope, async (tx) => {
      const account = await lockForChange(tx, userId);
      if (!account.twoFactorEnabled) throw refused('Two-factor authentication is not enabled');
      tx.emit(secondFactorEvents.added({ after: { userId, username, kind: 'recovery_codes' } }));
      const what = `${username} has new recovery codes, and the earlier ones no longer work.`;
      tellHolder(tx, account, 'Your recovery codes were replaced', what);
      return issueRecoveryCodes(tx, userId);
    });
  }
}
