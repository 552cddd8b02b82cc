import { tokenEvents, type ProviderAccess } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import * as sessions from '../stores/sessions.store';
import * as tokens from '../stores/tokens.store';

/**
 * Ends the sessions and tokens that are bound to the organization in scope and match the filter.
 * Returns the number of revoked tokens.
 */
export async function endAccessBoundHere(
  tx: Transaction,
  filter?: ProviderAccess,
): Promise<number> {
  const { organizationId } = tx.scope;
  await sessions.endBoundTo(tx, organizationId, filter);
  const revoked = await tokens.revokeAllBoundTo(tx, organizationId, filter);
  tx.emit(
    revoked.map((after) => tokenEvents.revoked({ before: { ...after, revoked: false }, after })),
  );
  return revoked.length;
}
