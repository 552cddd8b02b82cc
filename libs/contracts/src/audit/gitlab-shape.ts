import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { EventData } from '../event-envelope';
import { Attributes, Id, Timestamp } from '../primitives';
import type { AuditEvent } from './audit-events';

/* Presents an audit entry in GitLab's format, for the API, the CSV export and streaming. */

export const INSTANCE_SCOPE = 'Gitlab::Audit::InstanceScope';

/** The author id of audit entries that Canopy itself or an anonymous visitor caused. */
export const SYSTEM_AUTHOR_ID = -1;
const SYSTEM = { id: SYSTEM_AUTHOR_ID, name: 'Canopy', username: null, admin: false };

export const AuditEventEntity = z
  .object({
    id: Id,
    event_type: z.string(),
    author_id: z.int(),
    entity_id: z.int(),
    entity_type: z.string(),
    created_at: Timestamp,
    details: z.object({
      author_name: z.string(),
      author_username: z.string().nullable(),
      author_class: z.string(),
      by_administrator: z
        .boolean()
        .describe("The author was an administrator, or one acted in the author's name"),
      impersonated_by: z.string().optional(),
      impersonator_id: Id.optional(),
      impersonator_username: z.string().optional(),
      entity_path: z.string().nullable(),
      target_type: z.string(),
      target_id: z.union([z.int(), z.string()]),
      target_details: z.string(),
      custom_message: z.string(),
      ip_address: z.string().nullable(),
      request_id: z.string(),
      from: Attributes.nullable().describe('The fields that changed, as they were'),
      to: Attributes.nullable(),
    }),
  })
  .meta({ id: 'AuditEvent' });
export type AuditEventEntity = z.infer<typeof AuditEventEntity>;

/** Returns an event's old and new state. For an edit, only the changed fields are included. */
function difference({ before, after }: EventData): {
  from: Attributes | null;
  to: Attributes | null;
} {
  if (!before || !after) return { from: before, to: after };
  const changed = Object.keys(after).filter(
    (field) => !isDeepStrictEqual(before[field], after[field]),
  );
  const pick = (state: Attributes): Attributes =>
    Object.fromEntries(changed.map((field) => [field, state[field]]));
  return { from: pick(before), to: pick(after) };
}

export function authorOf({ actor }: EventData): NonNullable<EventData['actor']> | typeof SYSTEM {
  return actor ?? SYSTEM;
}

export function entityTypeOf({ entity }: EventData): string {
  return entity.type === 'Instance' ? INSTANCE_SCOPE : entity.type;
}

export function auditMessage({ eventType, data }: AuditEvent): string {
  return `${eventType.charAt(0).toUpperCase()}${eventType.slice(1).replaceAll('_', ' ')}: ${data.target.details}`;
}

export function auditEventEntity(entry: AuditEvent): AuditEventEntity {
  const { id, eventType, createdAt, data } = entry;
  const { entity, target, impersonator } = data;
  const author = authorOf(data);
  return {
    id,
    event_type: eventType,
    author_id: author.id,
    entity_id: entity.id,
    entity_type: entityTypeOf(data),
    created_at: createdAt,
    details: {
      author_name: author.name,
      author_username: author.username,
      author_class: data.actor ? 'User' : 'System',
      by_administrator: author.admin || impersonator !== null,
      ...(impersonator && {
        impersonated_by: impersonator.name,
        impersonator_id: impersonator.id,
        impersonator_username: impersonator.username,
      }),
      entity_path: entity.path,
      target_type: target.type,
      target_id: target.id,
      target_details: target.details,
      custom_message: auditMessage(entry),
      ip_address: data.ip_address,
      request_id: data.request_id,
      ...difference(data),
    },
  };
}
