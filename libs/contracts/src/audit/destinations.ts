import { z } from 'zod';
import { call } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Id, Nothing, Timestamp } from '../primitives';

export const DestinationHeader = z.object({
  key: z.string(),
  value: z.string(),
  active: z.boolean(),
});
export type DestinationHeader = z.infer<typeof DestinationHeader>;

const Settings = z.object({
  name: z.string(),
  url: z.string(),
  active: z.boolean(),
  headers: z.array(DestinationHeader),
  /** The event types that are streamed to the destination. An empty list means every type. */
  eventTypes: z.array(z.string()),
  /** If set, only entries of the group or project at this full path, or below it, are streamed. */
  namespacePath: z.string().nullable(),
});

export const Destination = Settings.extend({
  id: Id,
  verificationToken: z.string(),
  signingSecret: z.string(),
  createdAt: Timestamp,
  /** How many audit entries have yet to be streamed to the destination, before any filtering. */
  pending: z.int(),
  failures: z.int(),
  lastError: z.string().nullable(),
  lastDeliveredAt: Timestamp.nullable(),
  dueAt: Timestamp.nullable(),
});
export type Destination = z.infer<typeof Destination>;

export const createDestination = call('audit.destinations.create', {
  input: Settings.partial().extend({ url: z.string(), verificationToken: z.string().optional() }),
  output: Destination,
});

export const listDestinations = call('audit.destinations.list', {
  input: z.object({ id: Id.optional(), page: PageRequest }),
  output: pageOf(Destination),
});

/** Updates an audit streaming destination. If it was failing, delivery is retried at once. */
export const updateDestination = call('audit.destinations.update', {
  input: Settings.partial().extend({ id: Id }),
  output: Destination,
});

export const removeDestination = call('audit.destinations.remove', {
  input: z.object({ id: Id }),
  output: Nothing,
});
