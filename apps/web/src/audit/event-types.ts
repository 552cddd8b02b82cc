import { useQuery } from '@tanstack/react-query';
import { api, bodyOf } from '../api/client';

/**
 * Returns the names of all event types that can appear in an organization's audit log, or in the
 * installation's audit log.
 */
export function useEventTypes(log: 'organization' | 'instance'): string[] {
  const { data = [] } = useQuery({
    queryKey: ['event types'],
    queryFn: () => bodyOf(api.GET('/api/v4/audit_event_types')),
    staleTime: 'static',
  });
  return data
    .filter((type) => type.log === log)
    .map(({ name }) => name)
    .sort();
}
