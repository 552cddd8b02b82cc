import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api, bodyOf, canopy } from '../api/client';
import type { Explanation, Level } from '../api/types';
import { useSession } from './session';

/*
 * The console chooses which pages and buttons to offer by asking the same AuthZEN permission API
 * that other services use.
 */

export type Can = (ability: string) => boolean;

export function named({ type, id }: { type: string; id: number | string }): {
  type: string;
  id: string;
} {
  return { type, id: String(id) };
}

export async function listAbilities(userId: number | string, level: Level): Promise<string[]> {
  const body = { subject: named({ type: 'user', id: userId }), resource: named(level) };
  const { results } = await bodyOf(api.POST('/access/v1/search/action', { body }));
  return results.map(({ name }) => name);
}

/**
 * Reads every ability that the viewer has on one organization, group or project. A visitor who is
 * not signed in is treated as having no abilities.
 */
export function useAbilities(level: Level | undefined): UseQueryResult<Can> {
  const { me } = useSession();
  return useQuery({
    queryKey: ['abilities', me?.id, level?.type, level?.id],
    queryFn: () => (me && level ? listAbilities(me.id, level) : []),
    select: (abilities) => (ability: string) => abilities.includes(ability),
    enabled: level !== undefined,
  });
}

/**
 * Checks a few of the viewer's abilities on the group or project in one row of a list. The API
 * client batches the checks of all rows into one request.
 */
export function useSomeAbilities(level: Level, abilities: string[]): Can {
  const { me } = useSession();
  const { data = [] } = useQuery({
    queryKey: ['some abilities', me?.id, level.type, level.id, abilities],
    queryFn: () => Promise.all(abilities.map((each) => canopy.can(me?.id ?? null, each, level))),
    enabled: me !== null,
  });
  return (ability) => data[abilities.indexOf(ability)] ?? false;
}

export function useExplanation(
  userId: number | string,
  action: string,
  level: Level,
): UseQueryResult<Explanation & { allowed: boolean }> {
  return useQuery({
    queryKey: ['explanation', userId, action, level.type, level.id],
    queryFn: async () => {
      const body = {
        subject: named({ type: 'user', id: userId }),
        action: { name: action },
        resource: named(level),
        context: { explain: true },
      };
      const { decision, context } = await bodyOf(api.POST('/access/v1/evaluation', { body }));
      return { ...(context as Explanation), allowed: decision };
    },
  });
}
