import { z } from 'zod';
import { call } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Attributes, Id, Nothing, Timestamp } from '../primitives';
import { AtProject, checked, ProjectRef, Remark, RuleSource } from './levels';
import { BranchRef } from './policies';

export const ClusterAgent = z.object({
  id: Id,
  name: z.string(),
  config_project: ProjectRef,
  created_at: Timestamp,
  created_by_user_id: Id,
  is_receptive: z.boolean(),
});
export type ClusterAgent = z.infer<typeof ClusterAgent>;

const OneAgent = AtProject.extend({ id: Id });

export const listAgents = call('governance.agents.list', {
  input: AtProject.extend({ id: Id.optional(), page: PageRequest }),
  output: pageOf(ClusterAgent),
});

export const registerAgent = call('governance.agents.register', {
  input: AtProject.extend({ name: z.string() }),
  output: ClusterAgent,
});

export const removeAgent = call('governance.agents.remove', { input: OneAgent, output: Nothing });

export const AgentConfig = z.object({
  content: z.string(),
  warnings: z.array(Remark),
  grants: z
    .array(z.object({ access: z.enum(['ci', 'user']), to: RuleSource }))
    .describe('The grants in force, limited to the groups and projects that the caller can see'),
});
export type AgentConfig = z.infer<typeof AgentConfig>;

export const readAgentConfig = call('governance.agents.read_config', {
  input: OneAgent,
  output: AgentConfig,
});

export const writeAgentConfig = call('governance.agents.write_config', {
  input: OneAgent.extend({ content: z.string() }),
  output: checked(AgentConfig),
});

/** The identity that an agent impersonates when it calls Kubernetes. */
export const Impersonation = z.object({
  username: z.string(),
  uid: z.string().optional(),
  groups: z.array(z.string()),
  extra: z.record(z.string(), z.array(z.string())),
});
export type Impersonation = z.infer<typeof Impersonation>;

export const Job = z.object({
  branch: BranchRef.optional(),
  isProtected: z.boolean().optional(),
  environment: z.string().optional(),
  environmentSlug: z.string().optional(),
  environmentTier: z.string().optional(),
  jobId: Id.optional(),
  pipelineId: Id.optional(),
  username: z.string().optional(),
});
export type Job = z.infer<typeof Job>;

export const AllowedAgents = z.object({
  allowed_agents: z.array(
    z.object({
      id: Id,
      name: z.string(),
      config_project: ProjectRef.pick({ id: true, path_with_namespace: true }),
      context: z.string().describe("The agent's context name in a kubeconfig"),
      granted_by: z.enum(['project', 'configuration_project', 'group', 'organization']),
      configuration: Attributes,
      impersonation: Impersonation.nullable().describe(
        'The identity to impersonate, or null if the agent acts as itself',
      ),
    }),
  ),
  project: z.object({ id: Id, groups: z.array(z.object({ id: Id })) }),
});
export type AllowedAgents = z.infer<typeof AllowedAgents>;

export const findAllowedAgents = call('governance.agents.allowed', {
  input: AtProject.extend({ job: Job }),
  output: AllowedAgents,
});

export const AgentUserAccess = z.object({
  allowed: z.boolean(),
  access_as: z.enum(['agent', 'user']).nullable(),
  impersonation: Impersonation.nullable(),
});
export type AgentUserAccess = z.infer<typeof AgentUserAccess>;

export const checkAgentUser = call('governance.agents.user_access', {
  input: OneAgent.extend({ userId: Id, accessType: z.string() }),
  output: AgentUserAccess,
});
