import { Bus } from '@canopy/bus';
import {
  Day,
  listBillableMembers,
  Plan,
  readSubscription,
  Timestamp,
  updateSubscription,
  type Subscription,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { basicUser, BasicUser } from '../../entities/basic-user';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { DayParam, Text } from '../../wire/fields';
import { byOffset, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';

const Count = z.int32().min(0).nullable().optional();

const UpdateParams = z.object({
  plan: Plan.optional(),
  seats: Count.describe('The number of seats that were bought'),
  seat_cap: Count.describe(
    'Once this many seats are in use, nobody else can be made billable. Null lifts the cap',
  ),
  start_date: DayParam.nullable()
    .optional()
    .describe('A new date begins a billing period, and resets max_seats_used'),
  end_date: DayParam.nullable().optional(),
});

const SORTS = {
  name_asc: ['name', 'asc'],
  name_desc: ['name', 'desc'],
  access_level_asc: ['access_level', 'asc'],
  access_level_desc: ['access_level', 'desc'],
  oldest_joined: ['taken_at', 'asc'],
  last_joined: ['taken_at', 'desc'],
} as const;

const ListParams = PageParams.extend({
  search: Text.optional(),
  sort: z.enum(Object.keys(SORTS) as (keyof typeof SORTS)[]).default('name_asc'),
});

const SubscriptionEntity = z.object({
  plan: Plan,
  seats: z.int(),
  seat_cap: z.int().nullable(),
  seats_in_use: z.int(),
  max_seats_used: z.int(),
  seats_owed: z.int(),
  start_date: Day.nullable(),
  end_date: Day.nullable(),
});
type SubscriptionEntity = z.infer<typeof SubscriptionEntity>;

const BillableMember = BasicUser.extend({
  access_level: z.int().describe("The member's highest access level"),
  membership_type: z.enum(['group_member', 'project_member']),
  created_at: Timestamp.describe('When the member took a seat'),
});

function subscriptionEntity(subscription: Subscription): SubscriptionEntity {
  return {
    plan: subscription.plan,
    seats: subscription.seats ?? 0,
    seat_cap: subscription.seatCap,
    seats_in_use: subscription.seatsInUse,
    max_seats_used: subscription.maxSeatsUsed,
    seats_owed: subscription.seatsOwed,
    start_date: subscription.startDate,
    end_date: subscription.endDate,
  };
}

@Controller()
export class BillingRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET organizations/:id/subscription', {
    summary: 'Read the subscription and its seats',
    requires: { organization: 'read_billing' },
    returns: SubscriptionEntity,
  })
  async read(@Scoped() scope: LevelScope): Promise<SubscriptionEntity> {
    return subscriptionEntity(await this.bus.ask(readSubscription, scope, null));
  }

  @Route('PUT organizations/:id/subscription', {
    summary: 'For administrators: change the subscription',
    requires: { instance: 'admin_subscription', organization: 'read_billing' },
    returns: SubscriptionEntity,
  })
  async update(
    @Scoped() scope: LevelScope,
    @Params(UpdateParams) params: z.infer<typeof UpdateParams>,
  ): Promise<SubscriptionEntity> {
    const { plan, seats, seat_cap: seatCap, start_date: startDate, end_date: endDate } = params;
    return subscriptionEntity(
      await this.bus.ask(updateSubscription, scope, { plan, seats, seatCap, startDate, endDate }),
    );
  }

  @Route('GET organizations/:id/billable_members', {
    summary: 'List the people who take a seat, each once',
    requires: { organization: 'read_billing' },
    returns: [BillableMember],
  })
  async members(
    @Scoped() scope: LevelScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<z.infer<typeof BillableMember>>> {
    const page = byOffset(params);
    const [orderBy, direction] = SORTS[params.sort];
    return Listing.of(
      page,
      await this.bus.ask(listBillableMembers, scope, {
        search: params.search,
        orderBy,
        direction,
        page,
      }),
      (member) => ({
        ...basicUser(scope, member),
        access_level: member.accessLevel,
        membership_type: member.inGroup ? 'group_member' : 'project_member',
        created_at: member.takenAt,
      }),
    );
  }
}
