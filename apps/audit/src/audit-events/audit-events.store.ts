import {
  auditEventType,
  type AuditEvent,
  type CloudEvent,
  type Input,
  type listAuditEvents,
  type Page,
} from '@canopy/contracts';
import { all, given, json, paginate, sql, type Queries } from '@canopy/database';

/** An event that is in the log already is passed over. */
export async function append(tx: Queries, events: readonly CloudEvent[]): Promise<void> {
  const entries = events.map(({ id, type, time, data }) => ({
    id,
    type: auditEventType(type),
    time,
    data,
  }));
  await tx.run(sql`
    insert into audit_events (event_id, event_type, entity_type, entity_id, author_id, data, created_at)
    select id, type, data #>> '{entity,type}', (data #>> '{entity,id}')::bigint,
      (data #>> '{actor,id}')::bigint, data, time
    from jsonb_to_recordset(${json(entries)}) as entries (id uuid, type text, time timestamptz, data jsonb)
    on conflict (organization_id, event_id) do nothing`);
}

export function list(
  tx: Queries,
  filter: Input<typeof listAuditEvents>,
): Promise<Page<AuditEvent>> {
  const matches = all(
    given(filter.id, (id) => sql`id = ${id}`),
    given(filter.entityType, (type) => sql`entity_type = ${type}`),
    given(filter.entityId, (id) => sql`entity_id = ${id}`),
    given(filter.authorId, (id) => sql`author_id = ${id}`),
    given(filter.eventType, (type) => sql`event_type = ${type}`),
    given(filter.createdAfter, (time) => sql`created_at >= ${time}`),
    given(filter.createdBefore, (time) => sql`created_at <= ${time}`),
  );
  const query = sql`select * from audit_events where ${matches}`;
  return paginate(tx, query, { by: sql`created_at`, direction: 'desc' }, filter.page);
}
