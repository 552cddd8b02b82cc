import type { Group, Project, SimpleProject, Visibility } from '../api/types';

export type NodeType = 'group' | 'project';

/** The fields that groups and projects have in common, so that one page can show either. */
export interface Node {
  readonly type: NodeType;
  readonly id: number;
  readonly name: string;
  readonly path: string;
  readonly fullName: string;
  readonly fullPath: string;
  readonly href: string;
  readonly description: string;
  readonly visibility: Visibility;
  readonly avatar_url: string | null;
  /** The id of the parent group, or null for a top-level group or a personal project. */
  readonly parentGroupId: number | null;
  /** True if the group or project is archived, or if any group above it is archived. */
  readonly archived: boolean;
  /** The date on which the group or project itself, and not a group above it, was deleted. */
  readonly deletedOn: string | null;
  readonly createdAt: string;
}

export function nodePath(type: string, fullPath: string): string {
  return type === 'group' ? `/groups/${fullPath}` : `/${fullPath}`;
}

/**
 * Returns a name or path as it was before deletion. Scheduling a group or project for deletion adds
 * a suffix to its name and path, which frees the originals for reuse.
 */
export function unsuffixed(text: string): string {
  return text.replace(/-deletion_scheduled-\d+/g, '');
}

export function nodeOf(entity: Group | Project | SimpleProject): Node {
  const isGroup = 'full_path' in entity;
  const type = isGroup ? 'group' : 'project';
  const fullPath = isGroup ? entity.full_path : entity.path_with_namespace;
  const inGroup = !isGroup && entity.namespace?.kind === 'group' ? entity.namespace.id : null;
  return {
    type,
    id: entity.id,
    name: unsuffixed(entity.name),
    path: entity.path,
    fullName: unsuffixed(isGroup ? entity.full_name : entity.name_with_namespace),
    fullPath,
    href: nodePath(type, fullPath),
    description: entity.description ?? '',
    visibility: entity.visibility,
    avatar_url: entity.avatar_url,
    parentGroupId: isGroup ? entity.parent_id : inGroup,
    archived: 'archived' in entity && entity.archived,
    deletedOn:
      'marked_for_deletion_on' in entity && entity.path !== unsuffixed(entity.path)
        ? entity.marked_for_deletion_on
        : null,
    createdAt: entity.created_at,
  };
}

export function paramsOf({ id }: { id: number }): { params: { path: { id: number } } } {
  return { params: { path: { id } } };
}
