import { NodeOrder, type NodeFields } from '@canopy/contracts';
import { ROLES } from '@canopy/policy';
import { z } from 'zod';
import { readAvatarUpload } from '../../entities/avatars';
import { GROUP_FIELDS, GROUP_SETTINGS, TOP_LEVEL_FIELDS } from '../../entities/groups.fields';
import {
  commonFilter,
  NodeListParams,
  NodeParams,
  withEmailsEnabled,
  type ListInput,
} from '../../entities/nodes.params';
import type { RequestScope } from '../../scoping/scope';
import { Flag, IdList, OmittableId, OmittableKey, Text } from '../../wire/fields';
import { byKeysetOrOffset } from '../../wire/paging';

export const UpdateGroupParams = NodeParams.extend({
  ...GROUP_SETTINGS.params,
  ...GROUP_FIELDS.params,
  ...TOP_LEVEL_FIELDS.params,
  emails_disabled: Flag,
});
export type UpdateGroupParams = z.infer<typeof UpdateGroupParams>;

export const GroupParentParams = z.object({
  parent_id: OmittableId,
  organization_id: OmittableKey.describe(
    "The organization of the new group. By default the parent's, or else the current organization",
  ),
});

export const CreateGroupParams = UpdateGroupParams.extend({
  name: Text,
  path: Text,
  ...GroupParentParams.shape,
});
export type CreateGroupParams = z.infer<typeof CreateGroupParams>;

export async function groupFields(params: UpdateGroupParams): Promise<NodeFields> {
  const { name, path, description, visibility } = params;
  return {
    ...{ name, path, description, visibility },
    avatar: await readAvatarUpload(params.avatar),
    settings: GROUP_SETTINGS.pick(params),
    attributes: {
      ...GROUP_FIELDS.pick(withEmailsEnabled(params)),
      ...TOP_LEVEL_FIELDS.pick(params),
    },
  };
}

export const ListGroupsParams = NodeListParams.extend({
  all_available: Flag.describe("Adds the public and internal groups to the caller's own"),
  top_level_only: Flag,
  skip_groups: IdList.optional(),
  order_by: NodeOrder.default('name'),
});
export type ListGroupsParams = z.infer<typeof ListGroupsParams>;

function reachOf(
  { actor }: RequestScope,
  params: ListGroupsParams,
): Pick<ListInput, 'reach' | 'minAccessLevel'> {
  if (params.owned) return { reach: 'direct', minAccessLevel: ROLES.owner };
  if (params.min_access_level) return { reach: 'role', minAccessLevel: params.min_access_level };
  return { reach: !actor || (params.all_available ?? actor.admin) ? 'visible' : 'related' };
}

export function groupFilter(scope: RequestScope, params: ListGroupsParams): ListInput {
  const similar = params.order_by === 'similarity';
  return {
    kinds: ['group'],
    ...commonFilter(params),
    ...reachOf(scope, params),
    topLevelOnly: params.top_level_only,
    skipIds: params.skip_groups,
    orderBy: similar && !params.search ? 'name' : params.order_by,
    direction: params.sort ?? 'asc',
    page: byKeysetOrOffset(params, { orderAllowsKeyset: !similar }),
  };
}
