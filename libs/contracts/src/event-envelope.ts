import { z } from 'zod';
import { Attributes, Id, Timestamp } from './primitives';
import { INSTANCE, Named } from './scope';

export const EVENT_STREAM = 'CANOPY_EVENTS';

/** The durable consumer through which the audit service reads it. */
export const AUDIT_CONSUMER = 'audit';

/** Where a change happened: the log that it is filed under. */
export const EventPlace = z.object({
  type: z.enum(['Instance', 'User', 'Organization', 'Group', 'Project']),
  id: z.int(),
  path: z.string().nullable(),
});
export type EventPlace = z.infer<typeof EventPlace>;

/** What was changed, and a label by which a person would know it. */
export const EventTarget = z.object({
  type: z.string(),
  id: z.union([z.int(), z.string()]),
  details: z.string(),
});
export type EventTarget = z.infer<typeof EventTarget>;

export const EventData = z.object({
  organization_id: Id.nullable(),
  request_id: z.string(),
  /** Null for what Canopy does by itself, such as a purge. */
  actor: Named.extend({ admin: z.boolean() }).nullable(),
  impersonator: Named.nullable(),
  ip_address: z.string().nullable(),
  entity: EventPlace,
  target: EventTarget,
  before: Attributes.nullable(),
  after: Attributes.nullable(),
});
export type EventData = z.infer<typeof EventData>;

export const CloudEvent = z.object({
  specversion: z.literal('1.0'),
  id: z.guid(),
  source: z.string(),
  type: z.string(),
  subject: z.string(),
  time: Timestamp,
  datacontenttype: z.literal('application/json'),
  /** The distributed tracing extension, while tracing is on. */
  traceparent: z.string().optional(),
  data: EventData,
});
export type CloudEvent = z.infer<typeof CloudEvent>;

/** `name` is `<entity>.<verb>`. */
export function eventSubject(organizationId: number, name: string): string {
  return `canopy.events.${organizationId === INSTANCE ? 'instance' : organizationId}.${name}`;
}

export function eventType(name: string): string {
  return `canopy.${name}.v1`;
}

/** `canopy.member.added.v1` is `member_added` in the audit log. */
export function auditEventType(type: string): string {
  return type.split('.').slice(1, 3).join('_');
}
