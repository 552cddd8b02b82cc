import { z } from 'zod';
import { Attributes, Id, Timestamp } from './primitives';
import { Named } from './principal';
import { INSTANCE } from './scope';

export const EVENT_STREAM = 'CANOPY_EVENTS';

/** The name of the durable consumer through which the audit service reads the event stream. */
export const AUDIT_CONSUMER = 'audit';

/** Where a change happened, which decides the audit log that shows it. */
export const EventPlace = z.object({
  type: z.enum(['Instance', 'User', 'Organization', 'Group', 'Project']),
  id: z.int(),
  path: z.string().nullable(),
});
export type EventPlace = z.infer<typeof EventPlace>;

/** The object that an event changed, with a label that a person would recognize. */
export const EventTarget = z.object({
  type: z.string(),
  id: z.union([z.int(), z.string()]),
  details: z.string(),
});
export type EventTarget = z.infer<typeof EventTarget>;

export const EventData = z.object({
  organization_id: Id.nullable(),
  request_id: z.string(),
  /** Who made the change, or null if Canopy made it by itself, as in a purge. */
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
  /** The field of the CloudEvents distributed tracing extension, present while tracing is on. */
  traceparent: z.string().optional(),
  data: EventData,
});
export type CloudEvent = z.infer<typeof CloudEvent>;

/** Returns the NATS subject of an event, whose `name` has the form `<entity>.<verb>`. */
export function eventSubject(organizationId: number, name: string): string {
  return `canopy.events.${organizationId === INSTANCE ? 'instance' : organizationId}.${name}`;
}

export function eventType(name: string): string {
  return `canopy.${name}.v1`;
}

/** Converts a CloudEvents type to an audit log type: `canopy.member.added.v1` to `member_added`. */
export function auditEventType(type: string): string {
  return type.split('.').slice(1, 3).join('_');
}
