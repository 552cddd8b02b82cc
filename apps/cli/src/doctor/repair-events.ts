import { copyEvents, eventSubject, INSTANCE, newScope } from '@canopy/contracts';
import { sql, toCloudEvent } from '@canopy/database';
import { isAccountLost, REQUEST_ID, type Copy, type Databases } from './copies';

/**
 * Stores the event of one repair in an outbox, from which it reaches the audit log once the services
 * run. A repair of an organization that no longer exists goes to the installation's log, in every cell.
 */
export async function recordRepair(
  databases: Databases,
  { copy, organizationId, id }: { copy: Copy; organizationId: number; id: number },
  everyCell: readonly string[],
): Promise<void> {
  const hasLog = await databases.organization.value<boolean>(
    sql`select exists (select from organizations where organization_id = ${organizationId})`,
  );
  const log = hasLog ? organizationId : INSTANCE;
  const session = hasLog ? databases.organization : databases.identity;
  const { cell, service } = session.address;
  const change = copyEvents.repaired({
    after: {
      type: copy.type,
      id,
      service: copy.copy.in,
      accountLost: copy.type === 'User' && (await isAccountLost(databases, id)),
    },
  });
  const event = toCloudEvent(
    { ...change, place: { type: 'Organization', id: organizationId, path: null } },
    newScope({ requestId: REQUEST_ID, organizationId: log }),
    `/canopy/${cell ?? 'cluster'}/${service}`,
  );
  await session.run(sql`
    insert into outbox (organization_id, cell, subject, event)
    select ${log}, unnest(${cell ? [cell] : everyCell}::text[]), ${eventSubject(log, change.name)}, ${JSON.stringify(event)}::json`);
}
