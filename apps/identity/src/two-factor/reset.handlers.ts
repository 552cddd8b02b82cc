import { Handles } from '@canopy/bus';
import {
  enterpriseUserEvents,
  forbidden,
  refused,
  resetTwoFactor,
  secondFactorEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { assertAdministrator } from '../access/authorize';
import { lockForChange } from '../rules/accounts';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import { lockManaged } from '../rules/enterprise-users';
import { tellHolder } from '../rules/notices';
import type { AccountRow } from '../stores/accounts.store';
import * as directory from '../stores/directory.store';
import { turnOff } from './enrolment';

async function lockAsOwner(tx: Transaction, id: number): Promise<AccountRow> {
  const { scope } = tx;
  const account = await lockManaged(tx, scope, id);
  // Whoever controls a provider can sign in as any Owner who is linked to it.
  if (scope.credential?.connectionId)
    throw forbidden('A session from an identity provider cannot change how an account signs in');
  if (id === scope.actor?.id)
    throw forbidden(
      'Change your own two-factor authentication in your account, with your password',
    );
  return account;
}

async function lockAsAdministrator(tx: Transaction, id: number): Promise<AccountRow> {
  await assertAdministrator(tx, tx.scope);
  const account = await lockForChange(tx, id);
  if (account.admin)
    throw forbidden("An administrator's two-factor authentication cannot be reset");
  return account;
}

@Controller()
export class TwoFactorResetHandlers {
  constructor(private readonly database: Database) {}

  @Handles(resetTwoFactor)
  async reset(
    scope: Scope,
    { id, managed }: Input<typeof resetTwoFactor>,
  ): Answer<typeof resetTwoFactor> {
    await this.database.within(scope, async (tx) => {
      const account = await (managed ? lockAsOwner : lockAsAdministrator)(tx, id);
      if (!account.twoFactorEnabled)
        throw refused('400 Bad request - Two-factor authentication is not enabled for this user');
      await turnOff(tx, id);

      const { username } = account;
      tx.emit(secondFactorEvents.reset({ before: { userId: id, username, kind: null } }));
      if (managed) tx.emit(enterpriseUserEvents.two_factor_reset({ after: account }));
      const manager = managed && (await directory.find(tx, scope.organizationId));
      const who = manager ? `An Owner of the organization ${manager.path}` : 'An administrator';
      const what = `${who} removed the authenticator app, passkeys and recovery codes of ${username}. Its password alone now signs in.`;
      tellHolder(tx, account, 'Your two-factor authentication was reset', what);
    });
    await waitOutAuthenticationReuse();
    return null;
  }
}
