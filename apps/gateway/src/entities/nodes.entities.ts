import { Day, Id, type NodeSummary, type Person, type Share } from '@canopy/contracts';
import { z } from 'zod';
import type { RequestScope } from '../scoping/scope';
import { avatarUrl } from './avatars';

export function webUrl({ baseUrl }: RequestScope, { kind, fullPath }: NodeSummary): string {
  return `${baseUrl}/${kind === 'group' ? 'groups/' : ''}${fullPath}`;
}

export const NamespaceSummary = z.object({
  id: Id,
  name: z.string(),
  path: z.string(),
  kind: z.enum(['user', 'group']),
  full_path: z.string(),
  parent_id: Id.nullable(),
  avatar_url: z.string().nullable(),
  web_url: z.string(),
});

export function namespaceSummary(
  scope: RequestScope,
  node: NodeSummary,
  holder: Person | null = null,
): z.infer<typeof NamespaceSummary> {
  return {
    id: node.id,
    name: node.name,
    path: node.path,
    kind: node.kind === 'personal' ? 'user' : 'group',
    full_path: node.fullPath,
    parent_id: node.parentId,
    avatar_url: holder ? avatarUrl(scope, 'users', holder) : avatarUrl(scope, 'groups', node),
    web_url: webUrl(scope, node),
  };
}

export const SharedWithGroup = z.object({
  group_id: Id,
  group_name: z.string(),
  group_full_path: z.string(),
  group_access_level: z.int(),
  expires_at: Day.nullable(),
});

export function sharedWithGroup(share: Share): z.infer<typeof SharedWithGroup> {
  return {
    group_id: share.groupId,
    group_name: share.groupName,
    group_full_path: share.groupFullPath,
    group_access_level: share.accessLevel,
    expires_at: share.expiresAt,
  };
}
