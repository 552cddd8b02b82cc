import type { Readable } from 'node:stream';
import {
  actorOf,
  AuditEventEntity,
  auditEventTypes,
  EVENT_CATALOGUE,
  Id,
  type AuditFilter,
} from '@canopy/contracts';
import { can } from '@canopy/policy';
import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type RequestScope } from '../../scoping/scope';
import { CsvFile, download } from '../../wire/csv';
import { byKeysetOrOffset, KeysetParams, type Listing } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { auditFilter, FilterParams } from './audit-events.params';
import { AuditLog, Verification } from './audit-log';

const OF_NODE = {
  organization: 'read_audit_events',
  group: 'read_audit_events',
  project: 'read_audit_events',
} as const;
const OF_ORGANIZATION = { organization: OF_NODE.organization };
const OF_INSTANCE = { instance: 'read_instance_audit_events' } as const;

const ListParams = KeysetParams.extend(FilterParams.shape);
type ListParams = z.infer<typeof ListParams>;

const OneParams = z.object({ audit_event_id: Id });
type OneParams = z.infer<typeof OneParams>;

const EventTypes = z.array(
  z.object({ name: z.string(), log: z.enum(['organization', 'instance']) }),
);

/**
 * Returns the filter that restricts the organization's audit log to the entries of the requested
 * group or project. A caller who may not read all audit events sees only their own actions.
 */
function narrowingFor(scope: LevelScope): AuditFilter {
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
  constructor(private readonly log: AuditLog) {}

  @Route('GET audit_event_types', {
    summary: 'List every type of audit entry, with the log that it is written to',
    requires: { instance: 'read_metadata' },
    returns: EventTypes,
  })
  types(): z.infer<typeof EventTypes> {
    return EVENT_CATALOGUE.flatMap((entry) =>
      auditEventTypes([entry]).map(
        (name) => ({ name, log: entry.instance ? 'instance' : 'organization' }) as const,
      ),
    );
  }

  @Route('GET :node/audit_events', {
    summary:
      "Read the audit log, newest first. An organization's log includes the entries of all its groups and projects",
    requires: OF_NODE,
    returns: [AuditEventEntity],
  })
  list(
    @Scoped() scope: LevelScope,
    @Params(ListParams) params: ListParams,
  ): Promise<Listing<AuditEventEntity>> {
    return this.log.list(
      scope,
      [auditFilter(params), narrowingFor(scope)],
      byKeysetOrOffset(params),
    );
  }

  @Route('GET :node/audit_events/:audit_event_id', {
    summary: 'Read one audit entry',
    requires: OF_NODE,
    returns: AuditEventEntity,
  })
  read(
    @Scoped() scope: LevelScope,
    @Params(OneParams) { audit_event_id: id }: OneParams,
  ): Promise<AuditEventEntity> {
    return this.log.read(scope, { id, ...narrowingFor(scope) });
  }

  @Route('GET organizations/:id/audit_events/export', {
    summary: 'Download the audit log as CSV',
    requires: OF_ORGANIZATION,
    returns: CsvFile,
  })
  async export(
    @Scoped() scope: LevelScope,
    @Params(FilterParams) params: FilterParams,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Readable> {
    return download(reply, 'audit-events', await this.log.export(scope, auditFilter(params)));
  }

  @Route('GET organizations/:id/audit_events/verification', {
    summary: 'Check that no entry of the audit log has been changed or removed',
    requires: OF_ORGANIZATION,
    returns: Verification,
  })
  verify(@Scoped() scope: LevelScope): Promise<Verification> {
    return this.log.verify(scope);
  }

  @Route('GET audit_events', {
    summary:
      "Read the installation's audit log, which covers accounts, sign-ins, tokens, settings and purges",
    requires: OF_INSTANCE,
    returns: [AuditEventEntity],
  })
  listOfInstance(
    @Scoped() scope: RequestScope,
    @Params(ListParams) params: ListParams,
  ): Promise<Listing<AuditEventEntity>> {
    return this.log.listOfInstance(scope, [auditFilter(params)], byKeysetOrOffset(params));
  }

  @Route('GET audit_events/:audit_event_id', {
    summary: "Read one entry of the installation's audit log",
    requires: OF_INSTANCE,
    returns: AuditEventEntity,
  })
  readOfInstance(
    @Scoped() scope: RequestScope,
    @Params(OneParams) { audit_event_id: id }: OneParams,
  ): Promise<AuditEventEntity> {
    return this.log.read(this.log.ofInstance(scope), { id });
  }

  @Route('GET audit_events/export', {
    summary: "Download the installation's audit log as CSV",
    requires: OF_INSTANCE,
    returns: CsvFile,
  })
  async exportOfInstance(
    @Scoped() scope: RequestScope,
    @Params(FilterParams) params: FilterParams,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Readable> {
    return download(
      reply,
      'audit-events',
      await this.log.export(this.log.ofInstance(scope), auditFilter(params)),
    );
  }

  @Route('GET audit_events/verification', {
    summary: "Check that no entry of the installation's audit log has been changed or removed",
    requires: OF_INSTANCE,
    returns: Verification,
  })
  verifyOfInstance(@Scoped() scope: RequestScope): Promise<Verification> {
    return this.log.verify(this.log.ofInstance(scope));
  }
}
