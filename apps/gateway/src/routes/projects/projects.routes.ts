import { Bus } from '@canopy/bus';
import {
  actorOf,
  createProject,
  forbidden,
  invalid,
  moveNode,
  notFound,
  Principal,
  readNode,
  restoreNode,
  setArchived,
  updateNode,
  type NodeView,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { PROJECT_WRITES } from '../../compatibility/projects';
import { hasUndeclaredParameter } from '../../compatibility/screening';
import { project, Project, projectWithPermissions } from '../../entities/projects.entities';
import { Locator } from '../../scoping/locator';
import { Route, type RouteOptions } from '../../scoping/route';
import { Scoped, type LevelScope, type NodeScope } from '../../scoping/scope';
import { KeyParam } from '../../wire/fields';
import { Params, parseParameters } from '../../wire/parameters';
import {
  assertNamesAnAttribute,
  CreateForUserParams,
  CreateProjectParams,
  projectFields,
  ProjectParentParams,
  UpdateProjectParams,
} from './projects.params';

const TransferParams = z.object({
  namespace: KeyParam.describe('The id or path of a group or personal namespace'),
});

/**
 * The routes that create a project share these options. As in GitLab, they return the same error
 * whether the namespace is missing, is hidden, or does not let the caller create projects.
 */
const IN_A_NAMESPACE = {
  target: ({ fields }) => {
    const { namespace_id: key } = parseParameters(ProjectParentParams, fields);
    return key === undefined ? undefined : { type: 'namespace', key };
  },
  absence: ({ confinedTo }) =>
    confinedTo === null ? invalid('namespace', 'is not valid') : notFound('Namespace'),
  authorizedByService: true,
  returns: Project,
} satisfies Partial<RouteOptions>;

const CREATE = { organization: 'create_personal_project', group: 'create_projects' } as const;

@Controller()
export class ProjectsRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
    private readonly locator: Locator,
  ) {}

  @Route('POST projects', { summary: 'Create a project', requires: CREATE, ...IN_A_NAMESPACE })
  async create(
    @Scoped() scope: LevelScope,
    @Params(CreateProjectParams) params: CreateProjectParams,
  ): Promise<Project> {
    return project(scope, await this.insert(scope, params));
  }

  @Route('POST projects/user/:user_id', {
    summary: 'For administrators: create a project as another account',
    requires: { instance: 'admin_projects', ...CREATE },
    ...IN_A_NAMESPACE,
  })
  async createFor(
    @Scoped() scope: LevelScope,
    @Params(CreateForUserParams) params: z.infer<typeof CreateForUserParams>,
  ): Promise<Project> {
    const actor = await this.accounts.get(scope, params.user_id);
    if (actor.state !== 'active') throw forbidden('The account is not active');
    const impersonator = scope.impersonator ?? actorOf(scope);
    return project(
      scope,
      await this.insert({ ...scope, actor: Principal.parse(actor), impersonator }, params),
    );
  }

  @Route('GET projects/:id', {
    summary: 'Read a project',
    requires: { project: 'read_project' },
    anonymous: true,
    returns: Project,
  })
  async read(@Scoped() scope: NodeScope): Promise<Project> {
    return projectWithPermissions(
      scope,
      await this.bus.ask(readNode, scope, { nodeId: scope.nodeId }),
    );
  }

  @Route('PUT projects/:id', {
    summary: 'Edit or rename a project',
    requires: { project: 'admin_project' },
    returns: Project,
  })
  async update(
    @Scoped() scope: NodeScope,
    @Params(UpdateProjectParams) params: UpdateProjectParams,
  ): Promise<Project> {
    if (!hasUndeclaredParameter(PROJECT_WRITES, scope.fields)) assertNamesAnAttribute(scope.fields);
    const changes = await projectFields(params);
    return project(scope, await this.bus.ask(updateNode, scope, { nodeId: scope.nodeId, changes }));
  }

  @Route('POST projects/:id/restore', {
    summary: 'Restore a project that is marked for deletion',
    requires: { project: 'remove_project' },
    returns: Project,
  })
  async restore(@Scoped() scope: NodeScope): Promise<Project> {
    return project(scope, await this.bus.ask(restoreNode, scope, { nodeId: scope.nodeId }));
  }

  @Route('POST projects/:id/archive', {
    summary: 'Make a project read-only',
    requires: { project: 'archive_project' },
    returns: Project,
  })
  async archive(@Scoped() scope: NodeScope): Promise<Project> {
    return project(
      scope,
      await this.bus.ask(setArchived, scope, { nodeId: scope.nodeId, archived: true }),
    );
  }

  @Route('POST projects/:id/unarchive', {
    summary: 'Take a project out of the archive',
    requires: { project: 'archive_project' },
    returns: Project,
  })
  async unarchive(@Scoped() scope: NodeScope): Promise<Project> {
    return project(
      scope,
      await this.bus.ask(setArchived, scope, { nodeId: scope.nodeId, archived: false }),
    );
  }

  @Route('PUT projects/:id/transfer', {
    summary: 'Move a project within its organization',
    requires: { project: 'change_namespace' },
    returns: Project,
  })
  async transfer(
    @Scoped() scope: NodeScope,
    @Params(TransferParams) params: z.infer<typeof TransferParams>,
  ): Promise<Project> {
    const parentId = await this.locator.idInSameOrganization(scope, {
      type: 'namespace',
      key: params.namespace,
    });
    return project(scope, await this.bus.ask(moveNode, scope, { nodeId: scope.nodeId, parentId }));
  }

  private async insert(scope: LevelScope, params: UpdateProjectParams): Promise<NodeView> {
    return this.bus.ask(createProject, scope, {
      ...(await projectFields(params)),
      parentId: scope.nodeId,
    });
  }
}
