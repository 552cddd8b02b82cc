import { isDeepStrictEqual } from 'node:util';
import { Handles } from '@canopy/bus';
import {
  actorOf,
  agentEvents,
  assertValid,
  forbidden,
  listAgents,
  readAgentConfig,
  refused,
  registerAgent,
  removeAgent,
  writeAgentConfig,
  type AgentConfig,
  type Answer,
  type ClusterAgent,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { accessContextOf } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { Levels, type Names } from '../access/levels';
import { EVERYWHERE, type Grant } from '../model/agent-config';
import { nodeSource, projectRef, type Level } from '../model/level';
import * as agents from '../stores/agents.store';
import { asErrors } from '../yaml/yaml-file';
import { ConfigFile } from './config-file';

export const MAX_AGENTS_PER_PROJECT = 100;
const DNS_LABEL = /^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/;

type EventState = NonNullable<Parameters<typeof agentEvents.registered>[0]['after']>;

const isEverywhere = ({ targetId }: Grant): boolean => targetId === EVERYWHERE;

function present(
  project: Level,
  { id, name, createdAt, createdBy }: agents.AgentRow,
): ClusterAgent {
  return {
    id,
    name,
    config_project: projectRef(project.node),
    created_at: createdAt,
    created_by_user_id: createdBy,
    is_receptive: false,
  };
}

function stateOf({ source }: Level, { id, name }: agents.AgentRow, grants: Grant[]): EventState {
  const targets = (wanted: Grant['access']): number[] =>
    grants
      .filter(({ access, targetId }) => access === wanted && targetId !== EVERYWHERE)
      .map(({ targetId }) => targetId);
  const organizationWide = grants.some(isEverywhere);
  return {
    source,
    id,
    name,
    organizationWide,
    ciAccess: targets('ci'),
    userAccess: targets('user'),
  };
}

function shown(project: Level, grants: Grant[], { nodes }: Names): AgentConfig['grants'] {
  const sources = new Map(nodes.map((node) => [node.id, nodeSource(node)]));
  sources.set(EVERYWHERE, project.sourceOf({ nodeId: null }));
  return grants.flatMap(({ access, targetId }) => {
    const to = sources.get(targetId);
    return to ? { access, to } : [];
  });
}

@Controller()
export class AgentsHandlers {
  constructor(private readonly levels: Levels) {}

  @Handles(listAgents)
  async list(
    scope: Scope,
    { nodeId, id, page }: Input<typeof listAgents>,
  ): Answer<typeof listAgents> {
    const project = await this.levels.load(scope, nodeId);
    const found = await this.levels.read(scope, project, (tx) => agents.list(tx, nodeId, id, page));
    return { ...found, items: found.items.map((agent) => present(project, agent)) };
  }

  @Handles(registerAgent)
  async register(
    scope: Scope,
    { nodeId, name }: Input<typeof registerAgent>,
  ): Answer<typeof registerAgent> {
    assertValid({
      name:
        !DNS_LABEL.test(name) && 'must be up to 63 lower-case letters, digits and inner hyphens',
    });
    const project = await this.levels.authorize(scope, nodeId, 'admin_cluster_agent');
    return this.levels.write(scope, project, async (tx) => {
      const taken = await agents.namesIn(tx, nodeId);
      assertValid({ name: taken.includes(name) && 'has already been taken' });
      if (taken.length >= MAX_AGENTS_PER_PROJECT)
        throw refused(`A project can have at most ${MAX_AGENTS_PER_PROJECT} agents`);
      const agent = await agents.insert(tx, { nodeId, name, createdBy: actorOf(scope).id });
      tx.emit(agentEvents.registered({ after: stateOf(project, agent, []) }));
      return present(project, agent);
    });
  }

  @Handles(removeAgent)
  async remove(
    scope: Scope,
    { nodeId, id }: Input<typeof removeAgent>,
  ): Answer<typeof removeAgent> {
    const project = await this.levels.authorize(scope, nodeId, 'admin_cluster_agent');
    return this.levels.write(scope, project, async (tx) => {
      const agent = await agents.get(tx, nodeId, id);
      tx.emit(
        agentEvents.removed({ before: stateOf(project, agent, await agents.grantsOf(tx, id)) }),
      );
      await agents.remove(tx, id);
      return null;
    });
  }

  @Handles(readAgentConfig)
  async config(
    scope: Scope,
    { nodeId, id }: Input<typeof readAgentConfig>,
  ): Answer<typeof readAgentConfig> {
    const project = await this.levels.load(scope, nodeId);
    const [agent, grants] = await this.levels.read(
      scope,
      project,
      async (tx) => [await agents.get(tx, nodeId, id), await agents.grantsOf(tx, id)] as const,
    );
    const nodeIds = grants.map(({ targetId }) => targetId).filter((each) => each !== EVERYWHERE);
    const names = await this.levels.names(scope, { nodeIds });
    return {
      content: agent.config,
      warnings: agent.warnings,
      grants: shown(project, grants, names),
    };
  }

  @Handles(writeAgentConfig)
  configure(scope: Scope, input: Input<typeof writeAgentConfig>): Answer<typeof writeAgentConfig> {
    return this.replace(scope, input).catch(asErrors);
  }

  private async replace(
    scope: Scope,
    { nodeId, id, content }: Input<typeof writeAgentConfig>,
  ): Promise<AgentConfig> {
    const file = new ConfigFile(content);
    const project = await this.levels.authorize(scope, nodeId, 'admin_cluster_agent');
    const names = await this.levels.names(scope, { paths: file.paths });
    const { grants, warnings } = file.resolve(names);

    return this.levels.write(scope, project, async (tx) => {
      const agent = await agents.get(tx, nodeId, id);
      const had = await agents.grantsOf(tx, id);
      await agents.configure(tx, agent, content, warnings, grants);
      const has = await agents.grantsOf(tx, id);
      const isWidened =
        has.some(isEverywhere) &&
        !isDeepStrictEqual(has.find(isEverywhere), had.find(isEverywhere));
      if (isWidened && !accessContextOf(scope.actor, project.context.facts).implicitOwner)
        throw forbidden('Only an Owner of the organization can grant an agent to all of it');
      if (agent.config !== content || !isDeepStrictEqual(had, has))
        tx.emit(
          agentEvents.configured({
            before: stateOf(project, agent, had),
            after: stateOf(project, agent, has),
          }),
        );
      return { content, warnings, grants: shown(project, has, names) };
    });
  }
}
