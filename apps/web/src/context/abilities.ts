import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useSession } from './session';
import { api, bodyOf, canopy } from '../api/client';
import type { Explanation, Level } from '../api/types';

/* What is offered follows from the same decisions that other services ask for. */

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

/** All that the viewer may do at one level. Someone who is not signed in is offered nothing. */
export function useAbilities(level: Level | undefined): UseQueryResult<Can> {
  const { me } = useSession();
  return useQuery({
    queryKey: ['abilities', me?.id, level?.type, level?.id],
    queryFn: () => (me && level ? listAbilities(me.id, level) : []),
    select: (abilities) => (ability: string) => abilities.includes(ability),
    enabled: level !== undefined,
  });
}

/** For the rows of a list. The client sends the questions of a whole page as one request. */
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
