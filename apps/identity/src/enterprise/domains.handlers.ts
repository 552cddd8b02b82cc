import { Handles } from '@canopy/bus';
import {
  type Answer,
  claimAccounts,
  claimDomain,
  DomainError,
  type Input,
  MAX_PREVIEWED_CLAIMS,
  previewClaims,
  releaseDomain,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import * as accounts from '../stores/accounts.store';
import { claimByEmailDomain } from '../rules/enterprise-claims';
import * as domains from '../stores/domains.store';

const BATCH = 100;

function verifiedByAnother(): DomainError {
  return new DomainError('conflict', 'Another organization has verified this domain');
}

@Controller()
export class DomainsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(claimDomain)
  async claim(scope: Scope, { domain }: Input<typeof claimDomain>): Answer<typeof claimDomain> {
    if (await this.database.within(scope, (tx) => domains.claim(tx, domain, scope.organizationId)))
      return null;
    throw verifiedByAnother();
  }

  @Handles(previewClaims)
  async preview(
    { organizationId }: Scope,
    { domain }: Input<typeof previewClaims>,
  ): Answer<typeof previewClaims> {
    const { unscoped } = this.database;
    if (((await domains.holderOf(unscoped, domain)) ?? organizationId) !== organizationId)
      throw verifiedByAnother();
    return accounts.listClaimable(unscoped, organizationId, domain, MAX_PREVIEWED_CLAIMS);
  }

  @Handles(releaseDomain)
  async release(
    scope: Scope,
    { domain }: Input<typeof releaseDomain>,
  ): Answer<typeof releaseDomain> {
    await domains.release(this.database.unscoped, scope.organizationId, domain);
    return null;
  }

  /**
   * Makes Enterprise Users of the accounts at a verified domain. Each batch commits separately, so
   * if the call times out on a large domain, a retry continues where it stopped.
   */
  @Handles(claimAccounts)
  async claimAccounts(
    scope: Scope,
    { domain }: Input<typeof claimAccounts>,
  ): Answer<typeof claimAccounts> {
    for (let more = true; more;) {
      more = await this.database.within(scope, async (tx) => {
        if ((await domains.holderOf(tx, domain)) !== scope.organizationId) return false;
        const unclaimed = await accounts.lockClaimable(tx, scope.organizationId, domain, BATCH);
        for (const account of unclaimed) await claimByEmailDomain(tx, account);
        return unclaimed.length === BATCH;
      });
    }
    return null;
  }
}
