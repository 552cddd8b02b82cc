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
  organization_id: KeyParam.describe("The target's id or path"),
  group_ids: z
    .array(Id)
    .max(MAX_GROUPS_PER_TRANSFER)
    .default([])
    .describe('Other top-level groups that go along'),
  dry_run: Flag.describe('Answers 200 with the blockers and the changes, and does nothing'),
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
      'Hand top-level groups to another organization. With blockers, it answers 409 and lists them',
    requires: { group: 'admin_group' },
    status: 202,
    returns: z.union([Started, DryRun]),
  })
  async transfer(
    @Scoped() scope: NodeScope,
    @Params(TransferParams) params: z.infer<typeof TransferParams>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Started | Findings> {
    // A header says where the group is. Only a token's binding keeps the caller from the target.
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
