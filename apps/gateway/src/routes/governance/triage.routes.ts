import { Bus } from '@canopy/bus';
import {
  DismissalReason,
  Id,
  locateVulnerability,
  notFound,
  readVulnerability,
  triageVulnerability,
  type ResourceRef,
  type VulnerabilityState,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route, type RouteOptions } from '../../scoping/route';
import { Scoped, type NodeScope, type RequestScope } from '../../scoping/scope';
import { NotModified } from '../../wire/errors';
import { Description, Text } from '../../wire/fields';
import { Params, parseParameters } from '../../wire/parameters';
import { vulnerabilityEntity, VulnerabilityEntity } from './vulnerabilities.entities';

const OneParams = z.object({ vulnerability_id: Id });
const TriageParams = OneParams.extend({ comment: Description.optional() });
type TriageParams = z.infer<typeof TriageParams>;
const DismissParams = TriageParams.extend({
  dismissal_reason: Text.toLowerCase()
    .pipe(DismissalReason)
    .optional()
    .meta({ enum: DismissalReason.options }),
});
type DismissParams = z.infer<typeof DismissParams>;

const absence = (): ReturnType<typeof notFound> => notFound('Vulnerability');

/**
 * Asks every cell which project has the vulnerability, and uses the first cell that finds it. The
 * vulnerability is reported as missing only if every cell replies that it does not have it.
 */
async function projectOf(scope: RequestScope, bus: Bus): Promise<ResourceRef> {
  const { vulnerability_id: id } = parseParameters(OneParams, scope.fields);
  const answers = bus.cells.map((cell) => bus.ask(locateVulnerability, { ...scope, cell }, { id }));
  const found = answers.map(async (answer) => (await answer) ?? Promise.reject(absence()));
  const key = await Promise.any(found).catch(async () => {
    await Promise.all(answers);
    throw absence();
  });
  return { type: 'project', key };
}

const OF_ITS_PROJECT = { target: projectOf, absence, returns: VulnerabilityEntity };

function triage(summary: string): RouteOptions {
  return {
    ...OF_ITS_PROJECT,
    summary: `${summary}. The response is 304 if the vulnerability is already in that state`,
    requires: { project: 'admin_vulnerability' },
  };
}

@Controller()
export class TriageRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET vulnerabilities/:vulnerability_id', {
    ...OF_ITS_PROJECT,
    summary: 'Read a vulnerability',
    requires: { project: 'read_vulnerability' },
    refusal: absence,
  })
  async read(
    @Scoped() scope: NodeScope,
    @Params(OneParams) params: z.infer<typeof OneParams>,
  ): Promise<VulnerabilityEntity> {
    const wanted = { nodeId: scope.nodeId, id: params.vulnerability_id };
    return vulnerabilityEntity(scope, await this.bus.ask(readVulnerability, scope, wanted));
  }

  @Route('POST vulnerabilities/:vulnerability_id/confirm', triage('Confirm a vulnerability'))
  confirm(
    @Scoped() scope: NodeScope,
    @Params(TriageParams) params: TriageParams,
  ): Promise<VulnerabilityEntity> {
    return this.change(scope, 'confirmed', params);
  }

  @Route(
    'POST vulnerabilities/:vulnerability_id/dismiss',
    triage('Dismiss a vulnerability, which stays dismissed after later scans'),
  )
  dismiss(
    @Scoped() scope: NodeScope,
    @Params(DismissParams) params: DismissParams,
  ): Promise<VulnerabilityEntity> {
    return this.change(scope, 'dismissed', params);
  }

  @Route(
    'POST vulnerabilities/:vulnerability_id/resolve',
    triage('Resolve a vulnerability, until a scan finds it again'),
  )
  resolve(
    @Scoped() scope: NodeScope,
    @Params(TriageParams) params: TriageParams,
  ): Promise<VulnerabilityEntity> {
    return this.change(scope, 'resolved', params);
  }

  @Route(
    'POST vulnerabilities/:vulnerability_id/revert',
    triage('Send a vulnerability back to triage'),
  )
  revert(
    @Scoped() scope: NodeScope,
    @Params(TriageParams) params: TriageParams,
  ): Promise<VulnerabilityEntity> {
    return this.change(scope, 'detected', params);
  }

  private async change(
    scope: NodeScope,
    state: VulnerabilityState,
    params: DismissParams,
  ): Promise<VulnerabilityEntity> {
    const { vulnerability_id: id, comment, dismissal_reason: dismissalReason } = params;
    const changed = await this.bus.ask(triageVulnerability, scope, {
      nodeId: scope.nodeId,
      id,
      state,
      comment,
      dismissalReason,
    });
    if (!changed) throw new NotModified();
    return vulnerabilityEntity(scope, changed);
  }
}
