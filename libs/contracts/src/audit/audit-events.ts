import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { EventData, EventPlace } from '../event-envelope';
import { Direction, pageOf, PageRequest } from '../paging';
import { Day, Id, Timestamp } from '../primitives';

export const AuditEvent = z.object({
  id: Id,
  eventType: z.string(),
  createdAt: Timestamp,
  data: EventData,
});
export type AuditEvent = z.infer<typeof AuditEvent>;

export const AuditFilter = z.object({
  id: Id.optional(),
  entityType: EventPlace.shape.type.optional(),
  entityId: z.int().optional(),
  /** Null for the entries that have no author. */
  authorId: z.int().nullable().optional(),
  eventType: z.string().optional(),
  createdAfter: Timestamp.optional(),
  createdBefore: Timestamp.optional(),
});
export type AuditFilter = z.infer<typeof AuditFilter>;

/** The entries of the organization's log, or the installation's, that pass every filter. */
export const listAuditEvents = call('audit.events.list', {
  input: z.object({ filters: z.array(AuditFilter), direction: Direction, page: PageRequest }),
  output: pageOf(AuditEvent),
  deadlineMs: DEADLINES.long,
});

/** One link of a log's chain. */
export const ChainLink = z.object({ id: z.int(), position: z.int(), hash: z.string() });
export type ChainLink = z.infer<typeof ChainLink>;

export const ChainFault = z.object({
  id: z.int().nullable(),
  reason: z.enum(['edited', 'removed', 'reordered', 'tail_cut_off', 'checkpoint_forged']),
});
export type ChainFault = z.infer<typeof ChainFault>;

/** Checks the next stretch of the chain. While `resumeAfter` is set, there is more. */
export const verifyAuditLog = call('audit.events.verify', {
  input: z.object({ after: ChainLink.nullable() }),
  output: z.object({
    checked: z.int(),
    fault: ChainFault.nullable(),
    resumeAfter: ChainLink.nullable(),
  }),
  deadlineMs: DEADLINES.long,
});

/** What one plain User can reach now: what they can see, and where they may read the members too. */
export const Reach = z.object({ seen: z.array(Id), membersRead: z.array(Id) });
export type Reach = z.infer<typeof Reach>;

/** Null for an Owner, who reaches everything. */
export const readReach = call('namespace.access.reach', {
  input: z.null(),
  output: Reach.nullable(),
});

/** How many entries the activity feed has on each of the latest days, in UTC, oldest first. */
export const countActivity = call('audit.activity.count', {
  input: z.object({ reach: Reach.nullable(), days: z.int() }),
  output: z.array(z.object({ date: Day, count: z.int() })),
});

/** The entries that are news and not security events, newest first. */
export const listActivity = call('audit.activity.list', {
  input: z.object({
    reach: Reach.nullable(),
    search: z.string().optional(),
    direction: Direction,
    page: PageRequest,
  }),
  output: pageOf(AuditEvent.extend({ sentence: z.string() })),
});
