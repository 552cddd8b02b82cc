import { organizationEvents } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import * as organizations from '../stores/organizations.store';
import { propagateOrganization } from './copies';

/**
 * Marks an organization as deleted, which hides it. The organization can be restored until its
 * retention period ends. The caller must hold the lock on the organization's row.
 */
export async function markDeleted(
  tx: Transaction,
  before: organizations.OrganizationRow,
): Promise<void> {
  const after = await organizations.markDeleted(tx);
  tx.emit(organizationEvents.deleted({ before, after }));
  tx.followUp(propagateOrganization, {});
}
