import { z } from 'zod';
import { call } from '../call';
import { EventData, EventPlace } from '../events/envelope';
import { pageOf, PageRequest } from '../paging';
import { Id, Timestamp } from '../primitives';

export const AuditEvent = z.object({
  id: Id,
  eventType: z.string(),
  createdAt: Timestamp,
  data: EventData,
});
export type AuditEvent = z.infer<typeof AuditEvent>;

/** The organization's log, or the installation's, newest first. */
export const listAuditEvents = call('audit.events.list', {
  input: z.object({
    id: Id.optional(),
    entityType: EventPlace.shape.type.optional(),
    entityId: z.int().optional(),
    authorId: Id.optional(),
    eventType: z.string().optional(),
    createdAfter: Timestamp.optional(),
    createdBefore: Timestamp.optional(),
    page: PageRequest,
  }),
  output: pageOf(AuditEvent),
});
