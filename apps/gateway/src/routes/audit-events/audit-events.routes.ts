import { Bus } from '@canopy/bus';
import { actorOf, Id, listAuditEvents, type Input } from '@canopy/contracts';
import { can } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type RequestScope } from '../../scoping/scope';
import { Text, TimeParam } from '../../wire/fields';
import { byKeysetOrOffset, KeysetParams, Listing } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { auditEventEntity, AuditEventEntity, INSTANCE_SCOPE } from './audit-events.entities';

const ListParams = KeysetParams.extend({
  created_after: TimeParam.optional(),
  created_before: TimeParam.optional(),
  author_id: Id.optional(),
  event_type: Text.optional(),
  entity_type: z.enum(['User', 'Organization', 'Group', 'Project', INSTANCE_SCOPE]).optional(),
  entity_id: Id.optional(),
});
type ListParams = z.infer<typeof ListParams>;

type Filter = Partial<Input<typeof listAuditEvents>>;

/** A group's or project's log is its own entries. Lower roles see only what they did themselves. */
function narrowingFor(scope: LevelScope): Filter {
  const { node } = scope.facts;
  if (!node) return {};
  return {
    entityType: node.kind === 'project' ? 'Project' : 'Group',
    entityId: node.id,
    ...(!can(scope.actor, 'read_all_audit_events', scope.facts) && { authorId: actorOf(scope).id }),
  };
}

@Controller()
export class AuditEventsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET :node/audit_events', {
    summary: "Read the audit log, newest first. An organization's covers everything in it",
    requires: {
      organization: 'read_audit_events',
      group: 'read_audit_events',
      project: 'read_audit_events',
    },
    returns: [AuditEventEntity],
  })
  ofNode(
    @Scoped() scope: LevelScope,
    @Params(ListParams) params: ListParams,
  ): Promise<Listing<AuditEventEntity>> {
    return this.list(scope, params, narrowingFor(scope));
  }

  @Route('GET audit_events', {
    summary:
      'Read the log of what belongs to no organization: accounts, tokens, settings and purges',
    requires: { instance: 'read_instance_audit_events' },
    returns: [AuditEventEntity],
  })
  ofInstance(
    @Scoped() scope: RequestScope,
    @Params(ListParams) params: ListParams,
  ): Promise<Listing<AuditEventEntity>> {
    // Account events reach every cell.
    return this.list({ ...scope, cell: this.bus.cells[0] ?? null }, params);
  }

  private async list(
    scope: RequestScope,
    params: ListParams,
    narrowing: Filter = {},
  ): Promise<Listing<AuditEventEntity>> {
    const page = byKeysetOrOffset(params);
    const found = await this.bus.ask(listAuditEvents, scope, {
      createdAfter: params.created_after,
      createdBefore: params.created_before,
      authorId: params.author_id,
      eventType: params.event_type || undefined,
      entityType: params.entity_type === INSTANCE_SCOPE ? 'Instance' : params.entity_type,
      entityId: params.entity_id,
      ...narrowing,
      page,
    });
    return Listing.of(page, found, auditEventEntity);
  }
}
