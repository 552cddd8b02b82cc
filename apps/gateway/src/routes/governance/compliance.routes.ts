import { Bus } from '@canopy/bus';
import {
  assignFrameworks,
  ComplianceStatus,
  createFramework,
  Framework,
  Id,
  listComplianceStatus,
  listFrameworks,
  notFound,
  readProjectFrameworks,
  removeFramework,
  Requirement,
  updateFramework,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type NodeScope } from '../../scoping/scope';
import { omittable } from '../../wire/coerce';
import { OmittableText, Text } from '../../wire/fields';
import { byOffset, FIRST_ROW, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';

export const MAX_FRAMEWORKS_PER_PROJECT = 20;

const reads = { organization: 'read_compliance_framework' } as const;
const writes = { organization: 'admin_compliance_framework' } as const;

const FrameworkEntity = Framework.meta({ id: 'ComplianceFramework' });

const Terms = z.object({
  name: Text.trim().min(1).max(255),
  description: Text.max(255),
  color: OmittableText,
  default: z.boolean(),
  requirements: z.array(Requirement).max(50),
});
const CreateParams = Terms.partial().required({ name: true });
const OneParams = z.object({ framework_id: Id });
type OneParams = z.infer<typeof OneParams>;
const UpdateParams = Terms.partial().extend({
  ...OneParams.shape,
  name: omittable(Terms.shape.name),
});
const AssignParams = z.object({ framework_ids: z.array(Id).max(MAX_FRAMEWORKS_PER_PROJECT) });
const StatusParams = PageParams.extend({ framework_id: Id.optional(), search: Text.optional() });

@Controller()
export class ComplianceRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET organizations/:id/compliance_frameworks', {
    summary: 'List compliance frameworks',
    requires: reads,
    returns: [FrameworkEntity],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(PageParams) params: PageParams,
  ): Promise<Listing<Framework>> {
    const page = byOffset(params);
    return new Listing(page, await this.bus.ask(listFrameworks, scope, { page }));
  }

  @Route('POST organizations/:id/compliance_frameworks', {
    summary: 'Define a compliance framework',
    requires: writes,
    returns: FrameworkEntity,
  })
  create(
    @Scoped() scope: LevelScope,
    @Params(CreateParams) params: z.infer<typeof CreateParams>,
  ): Promise<Framework> {
    return this.bus.ask(createFramework, scope, {
      description: '',
      color: '#1f75cb',
      default: false,
      requirements: [],
      ...params,
    });
  }

  @Route('GET organizations/:id/compliance_frameworks/:framework_id', {
    summary: 'Read a compliance framework',
    requires: reads,
    returns: FrameworkEntity,
  })
  async read(
    @Scoped() scope: LevelScope,
    @Params(OneParams) { framework_id: id }: OneParams,
  ): Promise<Framework> {
    const { items } = await this.bus.ask(listFrameworks, scope, { id, page: FIRST_ROW });
    if (!items[0]) throw notFound('Compliance Framework');
    return items[0];
  }

  @Route('PUT organizations/:id/compliance_frameworks/:framework_id', {
    summary: 'Change a framework, or make it the default for new projects',
    requires: writes,
    returns: FrameworkEntity,
  })
  update(
    @Scoped() scope: LevelScope,
    @Params(UpdateParams) { framework_id: id, ...change }: z.infer<typeof UpdateParams>,
  ): Promise<Framework> {
    return this.bus.ask(updateFramework, scope, { id, ...change });
  }

  @Route('DELETE organizations/:id/compliance_frameworks/:framework_id', {
    summary: 'Delete a framework that is neither the default nor the scope of a policy',
    requires: writes,
  })
  async remove(
    @Scoped() scope: LevelScope,
    @Params(OneParams) { framework_id: id }: OneParams,
  ): Promise<void> {
    await this.bus.ask(removeFramework, scope, { id });
  }

  @Route('GET projects/:id/compliance_frameworks', {
    summary: "List a project's frameworks",
    requires: { project: 'read_compliance_framework' },
    returns: z.array(FrameworkEntity),
  })
  ofProject(@Scoped() scope: NodeScope): Promise<Framework[]> {
    return this.bus.ask(readProjectFrameworks, scope, { nodeId: scope.nodeId });
  }

  @Route('PUT projects/:id/compliance_frameworks', {
    summary: "Replace a project's frameworks",
    requires: { project: 'admin_compliance_framework' },
    returns: z.array(FrameworkEntity),
  })
  assign(
    @Scoped() scope: NodeScope,
    @Params(AssignParams) { framework_ids: ids }: z.infer<typeof AssignParams>,
  ): Promise<Framework[]> {
    return this.bus.ask(assignFrameworks, scope, { nodeId: scope.nodeId, ids });
  }

  @Route('GET :node/compliance_status', {
    summary:
      "Check each project that has a framework against the framework's controls, with reasons",
    requires: { organization: 'read_compliance_status', project: 'read_compliance_status' },
    returns: [ComplianceStatus.meta({ id: 'ComplianceStatus' })],
  })
  async status(
    @Scoped() scope: LevelScope,
    @Params(StatusParams) params: z.infer<typeof StatusParams>,
  ): Promise<Listing<ComplianceStatus>> {
    const page = byOffset(params);
    const wanted = {
      nodeId: scope.nodeId,
      frameworkId: params.framework_id,
      search: params.search,
      page,
    };
    return new Listing(page, await this.bus.ask(listComplianceStatus, scope, wanted));
  }
}
