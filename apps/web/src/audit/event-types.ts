import { useQuery } from '@tanstack/react-query';
import { api, bodyOf } from '../api/client';

/** Every type of entry that an organization's log can have, or the installation's. */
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
