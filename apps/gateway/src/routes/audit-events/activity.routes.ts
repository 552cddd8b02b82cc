import { Bus } from '@canopy/bus';
import {
  countActivity,
  Direction,
  EventPlace,
  Id,
  listActivity,
  Named,
  readReach,
  summarizeNodes,
  Timestamp,
  type Answer,
} from '@canopy/contracts';
import { accessContextOf } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { webUrl } from '../../entities/nodes.entities';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { Text } from '../../wire/fields';
import { byKeysetOrOffset, KeysetParams, Listing } from '../../wire/paging';
import { Params } from '../../wire/parameters';

const ListParams = KeysetParams.extend({
  search: Text.optional(),
  sort: Direction.default('desc'),
});

const DailyParams = z.object({ days: z.int().min(1).max(366).default(30) });

const Activity = z.object({
  id: Id,
  event_type: z.string(),
  message: z.string(),
  author: Named.nullable(),
  entity_type: EventPlace.shape.type,
  entity_id: Id,
  entity_path: z
    .string()
    .nullable()
    .describe('The current full path of the group or project. Null if it no longer exists'),
  web_url: z.string().nullable(),
  created_at: Timestamp,
});

@Controller()
export class ActivityRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET organizations/:id/activity/daily', {
    summary: "Count the entries of the caller's activity feed on each of the latest days, in UTC",
    requires: { organization: 'read_activity' },
    returns: countActivity.output,
  })
  async daily(
    @Scoped() scope: LevelScope,
    @Params(DailyParams) { days }: z.infer<typeof DailyParams>,
  ): Answer<typeof countActivity> {
    const reach = await this.reachOf(scope);
    return this.bus.ask(countActivity, scope, { reach, days });
  }

  @Route('GET organizations/:id/activity', {
    summary: 'List the activity feed: what has happened wherever the caller has access now',
    requires: { organization: 'read_activity' },
    returns: [Activity],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<z.infer<typeof Activity>>> {
    const page = byKeysetOrOffset(params);
    const reach = await this.reachOf(scope);
    const found = await this.bus.ask(listActivity, scope, {
      reach,
      search: params.search,
      direction: params.sort,
      page,
    });
    const nodeIds = found.items.flatMap(({ data: { entity } }) =>
      entity.type === 'Organization' ? [] : entity.id,
    );
    const nodes = await this.bus.ask(summarizeNodes, scope, nodeIds);

    return Listing.of(
      page,
      found,
      ({ id, eventType, sentence, createdAt, data: { actor, entity } }) => {
        const node =
          entity.type === 'Organization' ? undefined : nodes.find((each) => each.id === entity.id);
        return {
          id,
          event_type: eventType,
          message: sentence,
          author: actor && Named.parse(actor),
          entity_type: entity.type,
          entity_id: entity.id,
          entity_path: node?.fullPath ?? null,
          web_url: node ? webUrl(scope, node) : null,
          created_at: createdAt,
        };
      },
    );
  }

  /** Returns what the caller can see of the organization, or null if that is everything. */
  private async reachOf(scope: LevelScope): Answer<typeof readReach> {
    return accessContextOf(scope.actor, scope.facts).implicitOwner
      ? null
      : this.bus.ask(readReach, scope, null);
  }
}
