import { Handles } from '@canopy/bus';
import {
  changeAccountState,
  forbidden,
  userEvents,
  type AccountState,
  type Answer,
  type Input,
  type Scope,
  type Transition,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { assertAdministrator } from '../access/authorize';
import { claimByEmailDomain } from '../rules/enterprise-claims';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import { propagateAccount } from '../rules/account-copies';
import { assertNotLastAdministrator, lockForChange } from '../rules/accounts';
import * as accounts from '../stores/accounts.store';

interface Step {
  readonly from: AccountState[];
  readonly to: AccountState;
  /**
   * The account states in which the transition succeeds without changing anything. A state that is
   * in neither `from` nor `already` refuses the transition.
   */
  readonly already: AccountState[];
  readonly event: keyof typeof userEvents;
}

const STEPS: Record<Transition, Step> = {
  block: {
    from: ['active', 'deactivated'],
    to: 'blocked',
    already: ['blocked', 'banned'],
    event: 'blocked',
  },
  unblock: { from: ['blocked'], to: 'active', already: ['active'], event: 'unblocked' },
  ban: { from: ['active'], to: 'banned', already: [], event: 'banned' },
  unban: { from: ['banned'], to: 'active', already: [], event: 'unbanned' },
  deactivate: {
    from: ['active'],
    to: 'deactivated',
    already: ['deactivated'],
    event: 'deactivated',
  },
  activate: { from: ['deactivated'], to: 'active', already: ['active'], event: 'activated' },
};

@Controller()
export class AccountStateHandlers {
  constructor(private readonly database: Database) {}

  @Handles(changeAccountState)
  async change(
    scope: Scope,
    { id, transition }: Input<typeof changeAccountState>,
  ): Answer<typeof changeAccountState> {
    const { from, to, already, event } = STEPS[transition];
    if (to !== 'active' && id === scope.actor?.id)
      throw forbidden(`You cannot ${transition} yourself`);

    const changed = await this.database.within(scope, async (tx) => {
      const before = await lockForChange(tx, id);
      await assertAdministrator(tx, scope);
      // Propagate the account even if its state does not change, because a successful reply must
      // mean that every organization's copy is up to date.
      tx.followUp(propagateAccount, { userId: id });
      // An administrator's block, ban or deactivation replaces a block by an organization's Owner,
      // so that the Owner can no longer unblock the account.
      const state = before.blockedByOrganization && to !== 'active' ? 'active' : before.state;
      if (already.includes(state)) return false;
      if (!from.includes(state)) throw forbidden(`You cannot ${transition} ${before.state} users`);
      await assertNotLastAdministrator(tx, before);

      const after = await accounts.update(tx, id, { state: to, blockedByOrganization: false });
      tx.emit(userEvents[event]({ before, after }));
      if (before.blockedByOrganization) await claimByEmailDomain(tx, after);
      return true;
    });
    await waitOutAuthenticationReuse();
    return { changed };
  }
}
