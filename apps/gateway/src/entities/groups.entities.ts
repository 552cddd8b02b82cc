import { Day, Id, Timestamp, Visibility, type NodeView } from '@canopy/contracts';
import { ROLES } from '@canopy/policy';
import { z } from 'zod';
import type { RequestScope } from '../scoping/scope';
import { avatarUrl } from './avatars';
import { GROUP_FIELDS, GROUP_SETTINGS, TOP_LEVEL_FIELDS } from './groups.fields';
import { sharedWithGroup, SharedWithGroup, webUrl } from './nodes.entities';
import { Project } from './projects.entities';

export const Group = z
  .object({
    id: Id,
    name: z.string(),
    path: z.string(),
    full_name: z.string(),
    full_path: z.string(),
    description: z.string(),
    visibility: Visibility,
    parent_id: Id.nullable(),
    organization_id: Id,
    web_url: z.string(),
    avatar_url: z.string().nullable(),
    archived: z.boolean(),
    marked_for_deletion_on: Day.nullable(),
    created_at: Timestamp,
    emails_disabled: z.boolean(),
    ...GROUP_SETTINGS.entity.shape,
    ...GROUP_FIELDS.shape,
  })
  .meta({ id: 'Group' });
export type Group = z.infer<typeof Group>;

export const GroupDetail = Group.extend({
  ...TOP_LEVEL_FIELDS.params,
  shared_with_groups: z.array(SharedWithGroup),
  runners_token: z.null().optional(),
  projects: z.array(Project).optional(),
  shared_projects: z.array(Project).optional(),
}).meta({ id: 'GroupDetail' });
export type GroupDetail = z.infer<typeof GroupDetail>;

export function group(scope: RequestScope, view: NodeView): Group {
  const stored = GROUP_FIELDS.read(view.attributes);
  return {
    id: view.id,
    name: view.name,
    path: view.path,
    full_name: view.fullName,
    full_path: view.fullPath,
    description: view.description ?? '',
    visibility: view.visibility,
    parent_id: view.parentId,
    organization_id: view.organizationId,
    web_url: webUrl(scope, view),
    avatar_url: avatarUrl(scope, 'groups', view),
    archived: view.archived,
    marked_for_deletion_on: view.markedForDeletionAt?.slice(0, 10) ?? null,
    created_at: view.createdAt,
    emails_disabled: !stored.emails_enabled,
    ...GROUP_SETTINGS.read(view.settings),
    ...stored,
  };
}

export function groupDetail(scope: RequestScope, view: NodeView): GroupDetail {
  const { enabled_git_access_protocol, ...topLevel } = TOP_LEVEL_FIELDS.read(view.attributes);
  const isTopLevel = view.parentId === null;
  const isOwner = view.viewer.accessLevel === ROLES.owner;
  return {
    ...group(scope, view),
    shared_with_groups: view.shares.map(sharedWithGroup),
    ...(isTopLevel && topLevel),
    ...(isOwner && { runners_token: null }),
    ...(isOwner && isTopLevel && { enabled_git_access_protocol }),
  };
}
