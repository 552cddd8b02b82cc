import { copyEvents, eventSubject, INSTANCE, newScope } from '@canopy/contracts';
import { toCloudEvent } from '@canopy/database';
import type { Databases } from '../stores/copies.store';
import { isAccountLost, organizationExists } from '../stores/copy-repairs.store';
import { insertEvent } from '../stores/outbox.store';
import { REQUEST_ID, type Copy } from './copies';

/**
 * Stores the audit event for one repair in an outbox, from which it reaches the audit log once the
 * services run. If the organization no longer exists, the event goes to the installation's audit
 * log in every cell.
 */
export async function recordRepair(
  databases: Databases,
  { copy, organizationId, id }: { copy: Copy; organizationId: number; id: number },
  everyCell: readonly string[],
): Promise<void> {
  const hasLog = await organizationExists(databases.organization, organizationId);
  const log = hasLog ? organizationId : INSTANCE;
  const session = hasLog ? databases.organization : databases.identity;
  const { cell, service } = session.location;
  const change = copyEvents.repaired({
    after: {
      type: copy.type,
      id,
      service: copy.copy.in,
      accountLost: copy.type === 'User' && (await isAccountLost(databases.identity, id)),
    },
  });
  const event = toCloudEvent(
    { ...change, place: { type: 'Organization', id: organizationId, path: null } },
    newScope({ requestId: REQUEST_ID, organizationId: log }),
    `/canopy/${cell ?? 'cluster'}/${service}`,
  );
  await insertEvent(session, log, cell ? [cell] : everyCell, eventSubject(log, change.name), event);
}
