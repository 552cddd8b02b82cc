import { Bus } from '@canopy/bus';
import {
  Findings,
  forbidden,
  Id,
  checkTransferredMembers,
  MAX_GROUPS_PER_TRANSFER,
  readTransferTerms,
  refused,
  startTransfer,
  surveyGovernance,
  surveyTransfer,
} from '@canopy/contracts';
import { can } from '@canopy/policy';
import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Locator } from '../../scoping/locator';
import { Route } from '../../scoping/route';
import { callerOf, Scoped, type LevelScope, type NodeScope } from '../../scoping/scope';
import { RefusalWithFields } from '../../wire/errors';
import { Flag, KeyParam } from '../../wire/fields';
import { Params } from '../../wire/parameters';
import { Started } from './operations.entities';

const TransferParams = z.object({
  organization_id: KeyParam.describe('The id or path of the target organization'),
  group_ids: z
    .array(Id)
    .max(MAX_GROUPS_PER_TRANSFER)
    .default([])
    .describe('The ids of other top-level groups to transfer at the same time'),
  dry_run: Flag.describe(
    'Changes nothing, and returns 200 with the blockers and the changes that the transfer would make',
  ),
});

const DryRun = z.object(Findings.shape).meta({ id: 'DryRun' });

@Controller()
export class TransfersRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly locator: Locator,
  ) {}

  @Route('POST groups/:id/transfer_to_organization', {
    summary:
      'Transfer top-level groups to another organization. If anything blocks the transfer, the response is 409 and lists the blockers',
    requires: { group: 'admin_group' },
    status: 202,
    returns: z.union([Started, DryRun]),
  })
  async transfer(
    @Scoped() scope: NodeScope,
    @Params(TransferParams) params: z.infer<typeof TransferParams>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Started | Findings> {
    // The organization header names the group's current organization, so it must not hide the
    // target organization. Only a bound token stops the caller from reaching the target.
    const unconfined = { ...scope, confinedTo: callerOf(scope).token.organizationId };
    const target = await this.locator.enter(unconfined, {
      type: 'organization',
      key: params.organization_id,
    });
    if (target.organizationId === scope.organizationId)
      throw refused('The group is in that organization already');
    if (!can(scope.actor, 'transfer_group', target.facts))
      throw forbidden('You must be an Owner of the target organization');

    const groupIds = [...new Set([scope.nodeId, ...params.group_ids])];
    const findings = await this.survey(scope, target, groupIds);
    if (params.dry_run) {
      reply.code(200);
      return findings;
    }
    const { blockers } = findings;
    if (blockers.length > 0)
      throw new RefusalWithFields('transfer_blocked', 'The transfer is blocked', { blockers });
    const { id } = await this.bus.ask(startTransfer, scope, {
      groupIds,
      targetId: target.organizationId,
    });
    return { operation_id: id };
  }

  private async survey(
    source: LevelScope,
    target: LevelScope,
    groupIds: number[],
  ): Promise<Findings> {
    const terms = await this.bus.ask(readTransferTerms, target, null);
    const here = await this.bus.ask(surveyTransfer, source, { groupIds, terms });
    const there = await this.bus.ask(checkTransferredMembers, target, here.travellers);
    const governed = await this.bus.ask(surveyGovernance, source, { groupIds });
    return {
      blockers: [...here.blockers, ...there.blockers],
      changes: [...here.changes, ...there.changes, ...governed],
    };
  }
}
