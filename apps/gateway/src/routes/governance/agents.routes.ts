import { Bus } from '@canopy/bus';
import {
  actorOf,
  AgentConfig,
  AgentUserAccess,
  AllowedAgents,
  ClusterAgent,
  findAllowedAgents,
  forbidden,
  Id,
  checkAgentUser,
  listAgents,
  notFound,
  readAgentConfig,
  registerAgent,
  removeAgent,
  writeAgentConfig,
} from '@canopy/contracts';
import { can } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type NodeScope } from '../../scoping/scope';
import { Flag, Text } from '../../wire/fields';
import { byOffset, FIRST_ROW, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { BranchName } from './levels';
import { isEmptyUpload, unlessFaulty, YamlParams, yamlText } from './yaml-files';

const reads = { project: 'read_cluster_agent' } as const;
const writes = { project: 'admin_cluster_agent' } as const;

const AgentEntity = ClusterAgent.meta({ id: 'ClusterAgent' });
const ConfigEntity = AgentConfig.meta({ id: 'AgentConfig' });

const RegisterParams = z.object({ name: Text });
const OneParams = z.object({ agent_id: Id });
type OneParams = z.infer<typeof OneParams>;
const ConfigParams = YamlParams.extend(OneParams.shape);
const UserParams = OneParams.extend({
  user_id: Id.optional().describe(
    'The person to ask about, by default the caller. Asking about others needs `admin_cluster_agent`',
  ),
  access_type: z.enum(['personal_access_token', 'session_cookie']).default('personal_access_token'),
});
const JobParams = z.object({
  branch: BranchName.optional(),
  protected: Flag.describe('True if the Git host protects the ref'),
  environment: Text.optional(),
  environment_slug: Text.optional(),
  environment_tier: z.enum(['production', 'staging', 'testing', 'development', 'other']).optional(),
  job_id: Id.optional(),
  pipeline_id: Id.optional(),
  username: Text.optional().describe('The username of the person who started the job'),
});

@Controller()
export class AgentsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET projects/:id/cluster_agents', {
    summary: "List a project's agents for Kubernetes",
    requires: reads,
    returns: [AgentEntity],
  })
  async list(
    @Scoped() scope: NodeScope,
    @Params(PageParams) params: PageParams,
  ): Promise<Listing<ClusterAgent>> {
    const page = byOffset(params);
    return new Listing(page, await this.bus.ask(listAgents, scope, { nodeId: scope.nodeId, page }));
  }

  @Route('POST projects/:id/cluster_agents', {
    summary: 'Register an agent',
    requires: writes,
    returns: AgentEntity,
  })
  register(
    @Scoped() scope: NodeScope,
    @Params(RegisterParams) { name }: z.infer<typeof RegisterParams>,
  ): Promise<ClusterAgent> {
    return this.bus.ask(registerAgent, scope, { nodeId: scope.nodeId, name });
  }

  @Route('GET projects/:id/cluster_agents/:agent_id', {
    summary: 'Read an agent',
    requires: reads,
    returns: AgentEntity,
  })
  async read(
    @Scoped() scope: NodeScope,
    @Params(OneParams) { agent_id: id }: OneParams,
  ): Promise<ClusterAgent> {
    const { items } = await this.bus.ask(listAgents, scope, {
      nodeId: scope.nodeId,
      id,
      page: FIRST_ROW,
    });
    if (!items[0]) throw notFound('Agent');
    return items[0];
  }

  @Route('DELETE projects/:id/cluster_agents/:agent_id', {
    summary: 'Remove an agent, with its grants',
    requires: writes,
  })
  async remove(
    @Scoped() scope: NodeScope,
    @Params(OneParams) { agent_id: id }: OneParams,
  ): Promise<void> {
    await this.bus.ask(removeAgent, scope, { nodeId: scope.nodeId, id });
  }

  @Route('GET projects/:id/cluster_agents/:agent_id/config', {
    summary: "Read an agent's config.yaml, and what it grants",
    requires: reads,
    returns: ConfigEntity,
  })
  config(
    @Scoped() scope: NodeScope,
    @Params(OneParams) { agent_id: id }: OneParams,
  ): Promise<AgentConfig> {
    return this.bus.ask(readAgentConfig, scope, { nodeId: scope.nodeId, id });
  }

  @Route('PUT projects/:id/cluster_agents/:agent_id/config', {
    summary:
      "Replace an agent's config.yaml. A 400 response lists `errors`, each with its line and field",
    requires: writes,
    takesFile: 'text',
    returns: ConfigEntity,
  })
  async configure(
    @Scoped() scope: NodeScope,
    @Params(ConfigParams) params: z.infer<typeof ConfigParams>,
  ): Promise<AgentConfig> {
    // An empty config.yaml is the usual way to start an agent, and it grants nothing.
    const content = isEmptyUpload(scope, params) ? '' : yamlText(params);
    const input = { nodeId: scope.nodeId, id: params.agent_id, content };
    return unlessFaulty(await this.bus.ask(writeAgentConfig, scope, input));
  }

  @Route('GET projects/:id/cluster_agents/:agent_id/user_access', {
    summary: 'Ask whether a person may use an agent, and under which identity',
    requires: reads,
    scopes: ['authorize'],
    returns: AgentUserAccess,
  })
  userAccess(
    @Scoped() scope: NodeScope,
    @Params(UserParams) params: z.infer<typeof UserParams>,
  ): Promise<AgentUserAccess> {
    const actor = actorOf(scope);
    const { agent_id: id, user_id: userId = actor.id, access_type: accessType } = params;
    if (userId !== actor.id && !can(actor, 'admin_cluster_agent', scope.facts)) throw forbidden();
    return this.bus.ask(checkAgentUser, scope, { nodeId: scope.nodeId, id, userId, accessType });
  }

  @Route('GET projects/:id/allowed_agents', {
    summary: 'Ask which agents a CI job of this project may use, and under which identity',
    requires: reads,
    scopes: ['authorize'],
    returns: AllowedAgents.meta({ id: 'AllowedAgents' }),
  })
  allowed(
    @Scoped() scope: NodeScope,
    @Params(JobParams) params: z.infer<typeof JobParams>,
  ): Promise<AllowedAgents> {
    return this.bus.ask(findAllowedAgents, scope, {
      nodeId: scope.nodeId,
      job: {
        branch: params.branch ? { name: params.branch } : undefined,
        isProtected: params.protected,
        environment: params.environment || undefined,
        environmentSlug: params.environment_slug || undefined,
        environmentTier: params.environment_tier,
        jobId: params.job_id,
        pipelineId: params.pipeline_id,
        username: params.username,
      },
    });
  }
}
