import { actorOf, invalid, secondFactorEvents, type Proof, type Scope } from '@canopy/contracts';
import { Database } from '@canopy/database';
import { SecretsKey } from '@canopy/runtime';
import { Injectable } from '@nestjs/common';
import { assertHolderInPerson } from '../access/authorize';
import { looksLikeTotpCode, recoveryCodeDigest, stepOfCode } from '../model/one-time-codes';
import * as accounts from '../stores/accounts.store';
import * as secondFactors from '../stores/second-factors.store';
import * as sessions from '../stores/sessions.store';
import { assertPassword } from './credentials';
import { tellHolder } from './notices';
import { countAttempt, forgiveAttempt } from './throttle';

/** Names the use of the secrets key that encrypts one account's TOTP secret. */
export function totpUse(userId: number): string {
  return `totp ${userId}`;
}

/** Checks what an account's holder gives to prove who they are. Call it outside any transaction. */
@Injectable()
export class Proofs {
  constructor(
    private readonly database: Database,
    private readonly key: SecretsKey,
  ) {}

  /** Refuses unless the actor is the holder in person and gives the right proof. Returns their account. */
  async assert(scope: Scope, { password, ...proof }: Proof): Promise<accounts.AccountRow> {
    assertHolderInPerson(scope);
    const { unscoped } = this.database;
    const account = await accounts.get(unscoped, actorOf(scope).id);
    if (!account.passwordHash)
      throw invalid('password', 'is not set for this account. Choose one by resetting it first');
    await assertPassword(unscoped, scope, account, password);
    await this.assertSecondFactor(scope, account, proof);
    return account;
  }

  /** Refuses unless the account has no second factor, or the caller has passed it or gives a code. */
  async assertSecondFactor(
    scope: Scope,
    account: accounts.AccountRow,
    { otp, sessionDigest }: Omit<Proof, 'password'>,
  ): Promise<void> {
    if (!account.twoFactorEnabled) return;
    if (await sessions.isFullSessionOf(this.database.unscoped, account.id, sessionDigest)) return;
    if (!otp) throw invalid('otp', 'is missing, and a token needs it for this change');
    if (!(await this.useCode(scope, account, otp))) throw invalid('otp', 'is not correct');
  }

  /**
   * Returns whether a TOTP code or a recovery code is right, and uses it up. Wrong codes have a
   * limit of their own, which a right password does not reset.
   */
  async useCode(scope: Scope, account: accounts.AccountRow, code: string): Promise<boolean> {
    const { unscoped } = this.database;
    await countAttempt(unscoped, 'code', String(account.id), scope);
    const right = await (looksLikeTotpCode(code)
      ? this.useTotpCode(account.id, code)
      : this.useRecoveryCode(scope, account, code));
    if (right) await forgiveAttempt(unscoped, 'code', String(account.id), scope);
    return right;
  }

  private async useTotpCode(userId: number, code: string): Promise<boolean> {
    const { unscoped } = this.database;
    const sealed = await secondFactors.findTotp(unscoped, userId, { confirmed: true });
    const step = sealed ? stepOfCode(this.key.unseal(totpUse(userId), sealed), code) : null;
    return step !== null && secondFactors.useTotpStep(unscoped, userId, step);
  }

  private useRecoveryCode(
    scope: Scope,
    account: accounts.AccountRow,
    code: string,
  ): Promise<boolean> {
    const { id: userId, username } = account;
    return this.database.within({ ...scope, actor: account }, async (tx) => {
      if (!(await secondFactors.useRecoveryCode(tx, userId, recoveryCodeDigest(userId, code))))
        return false;
      tx.emit(secondFactorEvents.used({ before: { userId, username, kind: 'recovery_codes' } }));
      const left = await secondFactors.countRecoveryCodes(tx, userId);
      const what = `A recovery code of ${username} was used. The number of codes left is ${left}.`;
      tellHolder(tx, account, 'A recovery code was used', what);
      return true;
    });
  }
}
