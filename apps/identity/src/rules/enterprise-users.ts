import { forbidden, notFound, type Scope } from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import { assertOwnerOf } from '../access/authorize';
import * as accounts from '../stores/accounts.store';

/**
 * Refuses if an administrator has blocked, banned or deactivated the account. An Owner may neither
 * reverse that decision nor get around it by deleting the account.
 */
export function assertNotOutranked({ state, blockedByOrganization }: accounts.AccountRow): void {
  if (state !== 'active' && !blockedByOrganization)
    throw forbidden(
      `An administrator has ${state} this account, and only an administrator can change that`,
    );
}

/**
 * Locks an Enterprise User's account so that an Owner can change it. Refuses unless the actor is an
 * Owner of the organization that manages the account, and refuses an administrator's account.
 */
export async function lockManaged(
  tx: Queries,
  scope: Scope,
  id: number,
): Promise<accounts.AccountRow> {
  const account = await accounts.get(tx, id, 'no key update');
  await assertOwnerOf(tx, scope, scope.organizationId);
  if (account.enterpriseOrganizationId !== scope.organizationId) throw notFound('User');
  if (account.admin) throw forbidden('An organization cannot manage an administrator');
  return account;
}
