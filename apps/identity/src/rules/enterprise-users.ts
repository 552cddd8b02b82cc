import { forbidden, notFound, type Scope } from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import { assertOwnerOf } from '../access/authorize';
import * as accounts from '../stores/accounts.store';

/** An Owner can neither lift what an administrator imposed, nor shed it by deleting the account. */
export function assertNotOutranked({ state, blockedByOrganization }: accounts.AccountRow): void {
  if (state !== 'active' && !blockedByOrganization)
    throw forbidden(
      `An administrator has ${state} this account, and only an administrator can change that`,
    );
}

/** Locks an account that the scope's organization manages, for one of its Owners. It has no power over any other, nor over an administrator. */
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
