import { Id, type NodeFields, type NodeOrder } from '@canopy/contracts';
import { MAX_TOPIC_LENGTH, MAX_TOPICS, ROLES } from '@canopy/policy';
import { z } from 'zod';
import { readAvatarUpload } from '../../entities/avatars';
import {
  commonFilter,
  NodeListParams,
  NodeParams,
  withEmailsEnabled,
  type ListInput,
} from '../../entities/nodes.params';
import {
  FeatureFields,
  featuresFrom,
  PROJECT_FIELDS,
  PROJECT_SETTINGS,
} from '../../entities/projects.fields';
import { Flag, OmittableId, TimeParam } from '../../wire/fields';
import { byKeysetOrOffset } from '../../wire/paging';
import { invalidParameter } from '../../wire/parameters';

const Topics = z.array(z.string().max(MAX_TOPIC_LENGTH)).max(MAX_TOPICS).optional();

const ProjectParams = NodeParams.extend({
  topics: Topics,
  tag_list: Topics,
  emails_disabled: Flag,
  public_builds: Flag,
  ...PROJECT_SETTINGS.params,
  ...FeatureFields.partial().shape,
  ...PROJECT_FIELDS.params,
});

export const UpdateProjectParams = ProjectParams;
export type UpdateProjectParams = z.infer<typeof UpdateProjectParams>;

/** Refuses an edit that names no attribute of a project. As in GitLab, an unset attribute counts. */
export function assertNamesAnAttribute(fields: object): void {
  if (Object.keys(ProjectParams.shape).some((name) => name in fields)) return;
  throw invalidParameter(
    'name, path, description and all other attributes are missing, at least one parameter must be provided',
  );
}

export const ProjectParentParams = z.object({
  namespace_id: OmittableId.describe(
    "The namespace of the new project. By default, the caller's personal namespace in the current organization",
  ),
});

export const CreateProjectParams = ProjectParams.extend(ProjectParentParams.shape).refine(
  ({ name, path }) => name !== undefined || path !== undefined,
  'name, path are missing, at least one parameter must be provided',
);
export type CreateProjectParams = z.infer<typeof CreateProjectParams>;

export const CreateForUserParams = ProjectParams.extend({
  ...ProjectParentParams.shape,
  user_id: Id,
  name: NodeParams.shape.name.unwrap(),
});

export async function projectFields(params: UpdateProjectParams): Promise<NodeFields> {
  const { name, path, description, visibility } = params;
  const topics = (params.topics ?? params.tag_list)?.flatMap((topic) => topic.trim() || []);
  return {
    ...{ name, path, description, visibility },
    topics: topics && [...new Set(topics)].sort(),
    avatar: await readAvatarUpload(params.avatar),
    settings: PROJECT_SETTINGS.pick(params),
    features: featuresFrom(params),
    attributes: PROJECT_FIELDS.pick(withEmailsEnabled(params)),
  };
}

/**
 * Maps GitLab's sort orders for projects to Canopy's. Canopy has no stars, and records no activity
 * on a project other than edits, so those orders fall back to the id and `updated_at`.
 */
const ORDERS = {
  id: 'id',
  name: 'name',
  path: 'path',
  created_at: 'created_at',
  updated_at: 'updated_at',
  last_activity_at: 'updated_at',
  star_count: 'id',
  similarity: 'similarity',
} as const satisfies Record<string, NodeOrder>;

const LastActivity = TimeParam.optional().describe(
  "A project's last activity is its last edit in Canopy, which sees no pushes or issues",
);

export const ListProjectsParams = NodeListParams.extend({
  membership: Flag.describe(
    'Lists only the projects in which a membership or a share gives the caller a role',
  ),
  search_namespaces: Flag,
  simple: Flag,
  topic: Topics,
  id_after: z.int().optional(),
  id_before: z.int().optional(),
  last_activity_after: LastActivity,
  last_activity_before: LastActivity,
  updated_after: TimeParam.optional(),
  updated_before: TimeParam.optional(),
  with_issues_enabled: Flag.describe('Lists only the projects whose issues the caller can use'),
  with_merge_requests_enabled: Flag.describe(
    'Lists only the projects whose merge requests the caller can use',
  ),
  order_by: z.enum(Object.keys(ORDERS) as (keyof typeof ORDERS)[]).default('created_at'),
});
export type ListProjectsParams = z.infer<typeof ListProjectsParams>;

function reachOf(params: ListProjectsParams): Pick<ListInput, 'reach' | 'minAccessLevel'> {
  if (params.owned) return { reach: 'member', minAccessLevel: ROLES.owner };
  if (params.membership) return { reach: 'member', minAccessLevel: params.min_access_level };
  return params.min_access_level
    ? { reach: 'role', minAccessLevel: params.min_access_level }
    : { reach: 'visible' };
}

/** As in GitLab, private issues are open to Guests, and private merge requests to Reporters. */
function featuresOf(params: ListProjectsParams): ListInput['withFeatures'] {
  return [
    params.with_issues_enabled && { feature: 'issues', memberLevel: ROLES.guest },
    params.with_merge_requests_enabled && {
      feature: 'merge_requests',
      memberLevel: ROLES.reporter,
    },
  ].flatMap((wanted) => wanted || []);
}

export function projectFilter(params: ListProjectsParams, keysetOrders: 'id' | 'any'): ListInput {
  const similar = params.order_by === 'similarity';
  return {
    kinds: ['project'],
    ...commonFilter(params),
    ...reachOf(params),
    searchFullPath: params.search_namespaces,
    topics: params.topic,
    updated: { after: params.updated_after, before: params.updated_before },
    lastActivity: { after: params.last_activity_after, before: params.last_activity_before },
    withFeatures: featuresOf(params),
    idAfter: params.id_after,
    idBefore: params.id_before,
    orderBy: similar && !params.search ? 'created_at' : ORDERS[params.order_by],
    direction: params.sort ?? 'desc',
    page: byKeysetOrOffset(params, {
      orderAllowsKeyset: keysetOrders === 'any' ? !similar : params.order_by === 'id',
    }),
  };
}
