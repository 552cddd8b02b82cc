import { Text } from '@mantine/core';
import { Mail } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useRows } from '../../api/reads';
import type { Level } from '../../api/types';
import { perform } from '../../api/writes';
import { roleName } from '../../model/roles';
import { Panel } from '../../ui/page';
import { RowMenu } from '../../ui/row-menu';
import { List } from '../../ui/table';
import { Time } from '../../ui/time';
import { useOwnAccessLevel } from '../members/terms';

export function PendingInvitations({
  level,
  hideIfNone,
}: {
  level: Level;
  hideIfNone?: boolean;
}): ReactNode {
  const route = `/api/v4/${level.type}s/{id}/invitations` as const;
  const rows = useRows(route, { path: { id: level.id } });
  const revoke = (email: string): Promise<void> =>
    perform(
      () => api.DELETE(`${route}/{email}`, { params: { path: { id: level.id, email } } }),
      'The invitation is revoked.',
    );
  const own = useOwnAccessLevel(level);
  const covers = (role: number | string): boolean => typeof role === 'string' || role <= own;
  if (hideIfNone && !rows.data?.length) return null;
  return (
    <Panel flush title="Pending invitations">
      <List
        label="Pending invitations"
        rows={rows}
        empty={{ icon: Mail, title: 'There are no pending invitations' }}
        columns={{
          'Email address': ({ email }) => <Text fw={550}>{email}</Text>,
          Role: ({ access_level }) => roleName(access_level),
          'Invited by': ({ created_by_name }) => <Text c="dimmed">{created_by_name}</Text>,
          Sent: ({ created_at }) => <Time at={created_at} />,
        }}
        menu={({ email, access_level: role }) => (
          <RowMenu
            name={email}
            actions={[covers(role) && { label: 'Revoke', run: () => revoke(email), danger: true }]}
          />
        )}
      />
    </Panel>
  );
}
