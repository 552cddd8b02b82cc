import { api, bodyOf, canopy } from '../../api/client';
import { useRead } from '../../api/reads';
import type { OwnAccount, Visibility } from '../../api/types';
import type { NodeType } from '../../model/node';
import type { Source } from '../../ui/picker';
import type { PathCheck } from '../details/path-input';

/*
 * Where a group or project is placed limits its visibility and its path. These functions read those
 * limits for forms, and search for the groups that can be chosen.
 */

export function useVisibilityIn(
  organizationId: number,
  groupId: number | null,
  type: NodeType,
): { upTo?: Visibility; preset?: Visibility } {
  const { data } = useRead(
    `/api/v4/${groupId === null ? 'organization' : 'group'}s/{id}/visibility_limits`,
    { path: { id: groupId ?? organizationId } },
  );
  return { upTo: data?.max, preset: data?.[type] };
}

export function pathCheckIn(groupId: number | null): PathCheck {
  return {
    key: ['namespace', groupId],
    ask: (path) =>
      bodyOf(
        api.GET('/api/v4/namespaces/{path}/exists', {
          params: { path: { path }, query: { parent_id: groupId ?? undefined } },
        }),
      ),
  };
}

/**
 * Returns a picker's source of an organization's active groups. With `where`, it offers only the
 * groups in which that account has that ability, which must need at least the Developer role.
 */
export function groupsIn(
  organizationId: number,
  { where, skip }: { where?: [OwnAccount, ability: string]; skip?: number[] } = {},
): Source {
  return {
    key: ['groups', organizationId, where?.[1], skip],
    async find(search) {
      const query = {
        search,
        active: true,
        skip_groups: skip,
        // Administrators have every ability without a membership, so skip the filter by role.
        min_access_level: where && !('is_admin' in where[0]) ? (30 as const) : undefined,
        pagination: 'keyset' as const,
      };
      const groups = await bodyOf(
        api.GET('/api/v4/organizations/{id}/groups', {
          params: { path: { id: organizationId }, query },
        }),
      );
      const allowed =
        where &&
        (await Promise.all(
          groups.map(({ id }) => canopy.can(where[0].id, where[1], { type: 'group', id })),
        ));
      return groups
        .filter((_, at) => allowed?.[at] ?? true)
        .map(({ id, full_path }) => ({ value: String(id), label: full_path }));
    },
  };
}
