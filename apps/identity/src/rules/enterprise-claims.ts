import { DEFAULT_ORGANIZATION_ID, enterpriseUserEvents, userEvents } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { joinOrganization, propagateAccount } from './account-copies';
import * as accounts from '../stores/accounts.store';
import * as domains from '../stores/domains.store';

/**
 * Makes an account an Enterprise User of the organization that has verified the domain of its
 * confirmed email address. Returns the account unchanged if no organization may claim it.
 */
export async function claimByEmailDomain(
  tx: Transaction,
  before: accounts.AccountRow,
): Promise<accounts.AccountRow> {
  const organizationId = await domains.holderOf(tx, before.emailDomain);
  if (!organizationId || !(await accounts.isClaimable(tx, organizationId, before))) return before;

  const after = await accounts.update(tx, before.id, { enterpriseOrganizationId: organizationId });
  tx.emit([
    userEvents.updated({ before, after }),
    { ...enterpriseUserEvents.claimed({ after }), organizationId },
  ]);
  tx.followUp(joinOrganization, { userId: after.id, organizationId });
  tx.followUp(propagateAccount, { userId: after.id });
  return after;
}

/**
 * Releases the domains and the accounts of a purged organization. Its Enterprise Users become
 * unmanaged, and accounts whose home it was get the default organization as their home.
 */
export async function releaseAccountsOf(tx: Transaction, organizationId: number): Promise<void> {
  await domains.release(tx, organizationId);
  for (const before of await accounts.lockAllTiedTo(tx, organizationId)) {
    const after = await accounts.update(tx, before.id, {
      ...(before.enterpriseOrganizationId === organizationId && {
        enterpriseOrganizationId: null,
        blockedByOrganization: false,
      }),
      ...(before.homeOrganizationId === organizationId && {
        homeOrganizationId: DEFAULT_ORGANIZATION_ID,
        personalNamespaceId: null,
      }),
    });
    tx.emit(userEvents.updated({ before, after }));
    tx.followUp(propagateAccount, { userId: after.id });
    tx.followUp(joinOrganization, { userId: after.id, organizationId: after.homeOrganizationId });
  }
}
