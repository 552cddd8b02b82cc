import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Person } from '../identity/accounts';
import { Direction, pageOf, PageRequest } from '../paging';
import { Day, Nothing, Timestamp } from '../primitives';

/**
 * A subscription plan. It restricts no feature, and only decides whether Guests are billable, which
 * they are on Premium.
 */
export const Plan = z.enum(['free', 'premium', 'ultimate']);

const SubscriptionTerms = z.object({
  plan: Plan,
  /** The number of purchased seats, or null if none have been bought. */
  seats: z.int().nullable(),
  /** With this many seats in use, nobody else can be made billable. */
  seatCap: z.int().nullable(),
  /** The start of the billing period. Changing it resets the recorded maximum of seats used. */
  startDate: Day.nullable(),
  endDate: Day.nullable(),
});

export const Subscription = SubscriptionTerms.extend({
  seatsInUse: z.int(),
  maxSeatsUsed: z.int(),
  seatsOwed: z.int(),
});
export type Subscription = z.infer<typeof Subscription>;

export const readSubscription = call('namespace.seats.read_subscription', {
  input: Nothing,
  output: Subscription,
});

export const updateSubscription = call('namespace.seats.update_subscription', {
  input: SubscriptionTerms.partial(),
  output: Subscription,
  deadlineMs: DEADLINES.long,
});

export const BillableMember = Person.extend({
  /** The member's highest access level in the organization. */
  accessLevel: z.int(),
  inGroup: z.boolean(),
  takenAt: Timestamp,
});

export const listBillableMembers = call('namespace.seats.list', {
  input: z.object({
    search: z.string().optional(),
    orderBy: z.enum(['name', 'access_level', 'taken_at']),
    direction: Direction,
    page: PageRequest,
  }),
  output: pageOf(BillableMember),
});
