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
  /** Filters the entries by author. Null selects the entries that have no author. */
  authorId: z.int().nullable().optional(),
  eventType: z.string().optional(),
  createdAfter: Timestamp.optional(),
  createdBefore: Timestamp.optional(),
});
export type AuditFilter = z.infer<typeof AuditFilter>;

/**
 * Lists the entries of an organization's or the installation's audit log that match all filters.
 */
export const listAuditEvents = call('audit.events.list', {
  input: z.object({
    filters: z.array(AuditFilter),
    direction: Direction,
    page: PageRequest,
    /** Set by a caller that does not use the entries' old and new states, which are then null. */
    withoutStates: z.boolean().optional(),
  }),
  output: pageOf(AuditEvent),
  deadlineMs: DEADLINES.long,
});

/** One entry's link in the hash chain of an audit log. */
export const ChainLink = z.object({ id: z.int(), position: z.int(), hash: z.string() });
export type ChainLink = z.infer<typeof ChainLink>;

export const ChainFault = z.object({
  id: z.int().nullable(),
  reason: z.enum(['edited', 'removed', 'reordered', 'tail_cut_off', 'checkpoint_forged']),
});
export type ChainFault = z.infer<typeof ChainFault>;

/** Verifies the next part of an audit log's hash chain. More remains while `resumeAfter` is set. */
export const verifyAuditLog = call('audit.events.verify', {
  input: z.object({ after: ChainLink.nullable() }),
  output: z.object({
    checked: z.int(),
    fault: ChainFault.nullable(),
    resumeAfter: ChainLink.nullable(),
  }),
  deadlineMs: DEADLINES.long,
});

/** The ids of the nodes that a plain User can see, and of those whose members they may read. */
export const Reach = z.object({ seen: z.array(Id), membersRead: z.array(Id) });
export type Reach = z.infer<typeof Reach>;

/** Returns the nodes that the actor can see, or null for an Owner, who can see everything. */
export const readReach = call('namespace.access.reach', {
  input: z.null(),
  output: Reach.nullable(),
});

/** Counts the activity feed's entries on each of the most recent UTC days, oldest day first. */
export const countActivity = call('audit.activity.count', {
  input: z.object({ reach: Reach.nullable(), days: z.int() }),
  output: z.array(z.object({ date: Day, count: z.int() })),
});

/** Lists the activity feed: the audit entries that are not security events. */
export const listActivity = call('audit.activity.list', {
  input: z.object({
    reach: Reach.nullable(),
    search: z.string().optional(),
    direction: Direction,
    page: PageRequest,
  }),
  output: pageOf(AuditEvent.extend({ sentence: z.string() })),
});
