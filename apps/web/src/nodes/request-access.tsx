import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { hasStatus } from '../api/problems';
import { perform } from '../api/writes';
import { useNode } from '../context/node-context';
import { useMe } from '../context/session';
import { paramsOf } from '../model/node';

export function RequestAccess(): ReactNode {
  const { node } = useNode();
  const route = `/api/v4/${node.type}s/{id}/access_requests` as const;
  const params = { path: { id: node.id, user_id: useMe().id } };
  const { data: isPending } = useQuery({
    queryKey: [route, params],
    queryFn: () =>
      api.GET(`${route}/{user_id}`, { params }).then(
        () => true,
        (error: Error) => (hasStatus(error, 404) ? false : Promise.reject(error)),
      ),
  });
  const ask = (): Promise<void> =>
    perform(() => api.POST(route, paramsOf(node)), 'Your request is sent.');
  const withdraw = (): Promise<void> =>
    perform(() => api.DELETE(`${route}/{user_id}`, { params }), 'Your request is withdrawn.');
  return (
    isPending !== undefined && (
      <Button variant="default" onClick={() => void (isPending ? withdraw() : ask())}>
        {isPending ? 'Withdraw request' : 'Request access'}
      </Button>
    )
  );
}
