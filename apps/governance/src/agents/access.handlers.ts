import { Bus, Handles } from '@canopy/bus';
import {
  findAllowedAgents,
  checkAgentUser,
  readPaths,
  readRoles,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { ROLES } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { Levels } from '../access/levels';
import * as agents from '../stores/agents.store';
import { chooseOffers, extras, grantedBy, identityFor } from './ci-access';

/**
 * The roles that have a Kubernetes group. A person is put in the group for their own role, and in
 * the group for each lower role in this list.
 */
const NAMED_ROLES = ['reporter', 'developer', 'maintainer', 'owner'] as const;

const DENIED = { allowed: false, access_as: null, impersonation: null };

@Controller()
export class AgentAccessHandlers {
  constructor(
    private readonly levels: Levels,
    private readonly bus: Bus,
  ) {}

  @Handles(findAllowedAgents)
  async allowed(
    scope: Scope,
    { nodeId, job }: Input<typeof findAllowedAgents>,
  ): Answer<typeof findAllowedAgents> {
    const project = await this.levels.load(scope, nodeId);
    const offers = chooseOffers(
      await this.levels.read(scope, project, (tx) => agents.offersTo(tx, project)),
      project,
      job,
    );
    // The reply shows the path of each agent's project even if the actor cannot see that project,
    // because a CI job selects an agent by that path.
    const homes =
      offers.length > 0
        ? await this.bus.ask(
            readPaths,
            scope,
            offers.map((offer) => offer.nodeId),
          )
        : [];
    const paths = new Map(homes.map(({ id, fullPath }) => [id, fullPath]));

    return {
      allowed_agents: offers.flatMap((offer) => {
        const path = paths.get(offer.nodeId);
        if (!path) return [];
        return {
          id: offer.id,
          name: offer.name,
          config_project: { id: offer.nodeId, path_with_namespace: path },
          context: `${path}:${offer.name}`,
          granted_by: grantedBy(offer, project),
          configuration: { access_as: { agent: {} }, ...offer.terms },
          impersonation: identityFor(offer, project, job),
        };
      }),
      project: { id: nodeId, groups: project.groupIds.map((id) => ({ id })) },
    };
  }

  @Handles(checkAgentUser)
  async user(
    scope: Scope,
    { nodeId, id, userId, accessType }: Input<typeof checkAgentUser>,
  ): Answer<typeof checkAgentUser> {
    const grants = await this.levels.read(scope, { nodeId }, async (tx) => {
      await agents.get(tx, nodeId, id);
      return (await agents.grantsOf(tx, id)).filter((grant) => grant.access === 'user');
    });
    const person = await this.bus.ask(readRoles, scope, {
      userId,
      nodeIds: grants.map(({ targetId }) => targetId),
    });
    const usable = grants
      .map((grant, at) => ({ ...grant, accessLevel: person?.levels[at] ?? 0 }))
      .filter(({ accessLevel }) => accessLevel >= ROLES.developer);
    if (!person || !usable[0]) return DENIED;
    if (usable[0].terms.accessAs === 'agent')
      return { allowed: true, access_as: 'agent', impersonation: null };

    const groups = usable.flatMap(({ targetId, terms, accessLevel }) =>
      NAMED_ROLES.filter((role) => ROLES[role] <= accessLevel).map(
        (role) => `gitlab:${terms.kind}_role:${targetId}:${role}`,
      ),
    );
    const { username } = person;
    const extra = extras({ id, username, config_project_id: nodeId, access_type: accessType });
    return {
      allowed: true,
      access_as: 'user',
      impersonation: {
        username: `gitlab:user:${username}`,
        groups: ['gitlab:user', ...groups],
        extra,
      },
    };
  }
}
