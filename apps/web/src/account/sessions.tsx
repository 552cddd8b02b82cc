import { Button, Text } from '@mantine/core';
import { MonitorSmartphone } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRows } from '../api/reads';
import { perform } from '../api/writes';
import { signOut } from '../context/session';
import { Page, Panel } from '../ui/page';
import { RowMenu } from '../ui/row-menu';
import { List } from '../ui/table';
import { Tag } from '../ui/tag';
import { Time } from '../ui/time';
import { OrganizationName } from './organization-name';

const UNKNOWN = 'Unknown device';

const end = (id: number): Promise<void> =>
  perform(
    () =>
      api.DELETE('/api/v4/user/sessions/{session_id}', { params: { path: { session_id: id } } }),
    'The session is ended.',
  );

export default function Sessions(): ReactNode {
  const everywhere = (
    <Button
      variant="default"
      onClick={() => void perform(() => signOut({ everywhere: true }), 'You are signed out.')}
    >
      Sign out everywhere
    </Button>
  );
  return (
    <Page
      title="Sessions"
      text="These browsers are signed in to your account. Ending a session does not affect your access tokens."
      actions={everywhere}
    >
      <Panel flush>
        <List
          label="Sessions"
          rows={useRows('/api/v4/user/sessions', {})}
          empty={{ icon: MonitorSmartphone, title: 'No browser is signed in' }}
          columns={{
            Device: ({ device, current, organization_id: id }) => (
              <>
                {device ?? UNKNOWN} {current && <Tag tone="good">This browser</Tag>}
                {id !== null && (
                  <Text size="xs" c="dimmed">
                    Single sign-on, only for <OrganizationName id={id} />
                  </Text>
                )}
              </>
            ),
            'IP address': ({ ip_address }) => ip_address,
            'Signed in': ({ created_at }) => <Time at={created_at} />,
            'Last used': ({ last_used_at }) => <Time at={last_used_at} />,
          }}
          menu={({ id, device, current }) => (
            <RowMenu
              name={device ?? UNKNOWN}
              actions={[!current && { label: 'End session', danger: true, run: () => end(id) }]}
            />
          )}
        />
      </Panel>
    </Page>
  );
}
