import { Day, Id, Timestamp, Visibility, type NodeView } from '@canopy/contracts';
import { z } from 'zod';
import type { RequestScope } from '../scoping/scope';
import { avatarUrl } from './avatars';
import { escapeHtml } from '@canopy/runtime';
import { basicUser, BasicUser } from './basic-user';
import {
  namespaceSummary,
  NamespaceSummary,
  sharedWithGroup,
  SharedWithGroup,
  webUrl,
} from './nodes.entities';
import { blankOf } from './wide-entity';
import { featureFields, FeatureFields, PROJECT_FIELDS, PROJECT_SETTINGS } from './projects.fields';

export const SimpleProject = z
  .object({
    id: Id,
    name: z.string(),
    name_with_namespace: z.string(),
    path: z.string(),
    path_with_namespace: z.string(),
    description: z.string().nullable(),
    visibility: Visibility,
    namespace: NamespaceSummary.nullable(),
    topics: z.array(z.string()),
    tag_list: z.array(z.string()),
    web_url: z.string(),
    http_url_to_repo: z.string(),
    ssh_url_to_repo: z.string(),
    avatar_url: z.string().nullable(),
    star_count: z.int(),
    created_at: Timestamp,
    last_activity_at: Timestamp,
    // The next three fields are shown only to callers who may read the project's code.
    default_branch: z.string().optional(),
    readme_url: z.null().optional(),
    forks_count: z.int().optional(),
  })
  .meta({ id: 'SimpleProject' });
export type SimpleProject = z.infer<typeof SimpleProject>;

const Permission = z.object({ access_level: z.int(), notification_level: z.int() }).nullable();

export const Project = SimpleProject.extend({
  _links: z.object({ self: z.string(), members: z.string() }),
  organization_id: Id,
  owner: BasicUser.optional(),
  creator_id: Id.nullable(),
  description_html: z.string(),
  archived: z.boolean(),
  marked_for_deletion_at: Day.nullable(),
  marked_for_deletion_on: Day.nullable(),
  updated_at: Timestamp,
  empty_repo: z.boolean(),
  import_status: z.string(),
  open_issues_count: z.int(),
  request_access_enabled: z.boolean(),
  emails_disabled: z.boolean(),
  shared_with_groups: z.array(SharedWithGroup),
  permissions: z.object({ project_access: Permission, group_access: Permission }).optional(),
  ...FeatureFields.shape,
  ...PROJECT_FIELDS.shape,
}).meta({ id: 'Project' });
export type Project = z.infer<typeof Project>;

export function simpleProject(scope: RequestScope, view: NodeView): SimpleProject {
  const { readsCode } = view.viewer;
  return {
    id: view.id,
    name: view.name,
    name_with_namespace: view.fullName,
    path: view.path,
    path_with_namespace: view.fullPath,
    description: view.description,
    visibility: view.visibility,
    namespace: view.parent && namespaceSummary(scope, view.parent, view.holder),
    topics: view.topics,
    tag_list: view.topics,
    web_url: webUrl(scope, view),
    http_url_to_repo: `${webUrl(scope, view)}.git`,
    ssh_url_to_repo: `git@${scope.hostname}:${view.fullPath}.git`,
    avatar_url: avatarUrl(scope, 'projects', view),
    star_count: 0,
    created_at: view.createdAt,
    last_activity_at: view.updatedAt,
    default_branch: readsCode ? PROJECT_SETTINGS.read(view.settings).default_branch : undefined,
    readme_url: readsCode ? null : undefined,
    forks_count: readsCode ? 0 : undefined,
  };
}

const blankProject = blankOf(Project, {
  empty_repo: true,
  import_status: 'none',
  open_issues_count: 0,
  ...featureFields({}),
  ...PROJECT_FIELDS.read({}),
});

export function project(scope: RequestScope, view: NodeView): Project {
  const self = `${scope.baseUrl}/api/v4/projects/${view.id}`;
  const markedOn = view.markedForDeletionAt?.slice(0, 10) ?? null;
  const entity = Object.assign(blankProject(), simpleProject(scope, view), {
    _links: { self, members: `${self}/members` },
    organization_id: view.organizationId,
    owner: view.holder ? basicUser(scope, view.holder) : undefined,
    creator_id: view.creatorId,
    description_html: escapeHtml(view.description ?? ''),
    archived: view.archived,
    marked_for_deletion_at: markedOn,
    marked_for_deletion_on: markedOn,
    updated_at: view.updatedAt,
    request_access_enabled: PROJECT_SETTINGS.read(view.settings).request_access_enabled,
    emails_disabled: !PROJECT_FIELDS.read(view.attributes).emails_enabled,
    shared_with_groups: view.shares.map(sharedWithGroup),
  });
  if (Object.keys(view.features).length > 0) Object.assign(entity, featureFields(view.features));
  return Object.assign(entity, PROJECT_FIELDS.pick(view.attributes));
}

const GLOBAL_NOTIFICATIONS = 3;

export function projectWithPermissions(scope: RequestScope, view: NodeView): Project {
  if (!scope.actor) return project(scope, view);
  const permission = (accessLevel: number | null): z.infer<typeof Permission> =>
    accessLevel === null
      ? null
      : { access_level: accessLevel, notification_level: GLOBAL_NOTIFICATIONS };
  const { directLevel, inheritedLevel } = view.viewer;
  const permissions = {
    project_access: permission(directLevel),
    group_access: permission(inheritedLevel),
  };
  return Object.assign(project(scope, view), { permissions });
}
