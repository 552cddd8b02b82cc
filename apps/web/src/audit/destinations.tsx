import { Button, Text } from '@mantine/core';
import { Plus, Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRows } from '../api/reads';
import type { AuditDestination } from '../api/types';
import { perform } from '../api/writes';
import { useOrganization } from '../context/organization-context';
import { confirm, openDialog } from '../ui/dialogs';
import { count, words } from '../ui/format';
import { Page, Panel } from '../ui/page';
import { RowMenu } from '../ui/row-menu';
import { List } from '../ui/table';
import { Tag } from '../ui/tag';
import { Time } from '../ui/time';
import { DestinationForm } from './destination-form';

const MAX_DESTINATIONS = 5;
const ROUTE = '/api/v4/organizations/{id}/audit_destinations/{destination_id}';
const TONES = { up_to_date: 'good', delivering: 'good', failing: 'bad', paused: 'warn' } as const;

function DestinationMenu({ of }: { of: AuditDestination }): ReactNode {
  const { id } = useOrganization().path;
  const params = { path: { id, destination_id: of.id } };
  const remove = (): void =>
    confirm(`Delete ${of.name}?`, {
      text: 'Audit log entries that are still waiting will never be sent to this destination.',
      button: 'Delete',
      done: 'The destination is deleted.',
      submit: () => api.DELETE(ROUTE, { params }),
    });
  return (
    <RowMenu
      name={of.name}
      actions={[
        {
          label: 'Edit',
          run: () => openDialog(`Edit ${of.name}`, <DestinationForm organizationId={id} of={of} />),
        },
        {
          label: of.active ? 'Pause' : 'Resume',
          run: () =>
            perform(
              () => api.PUT(ROUTE, { params, body: { active: !of.active } }),
              of.active
                ? 'The destination is paused. New entries wait until you resume it.'
                : 'Canopy is sending entries to the destination again.',
            ),
        },
        { label: 'Delete', run: remove, danger: true },
      ]}
    />
  );
}

export default function Destinations(): ReactNode {
  const { path } = useOrganization();
  const rows = useRows(
    '/api/v4/organizations/{id}/audit_destinations',
    { path },
    { refetchInterval: 5_000 },
  );
  const add = (rows.data?.length ?? 0) < MAX_DESTINATIONS && (
    <Button
      leftSection={<Plus />}
      onClick={() => openDialog('New destination', <DestinationForm organizationId={path.id} />)}
    >
      New destination
    </Button>
  );
  return (
    <Page
      title="Audit destinations"
      text="Canopy signs each entry of the audit log and posts it to these URLs, in order. An organization can have up to five destinations."
      actions={add}
    >
      <Panel flush>
        <List
          label="Destinations"
          rows={rows}
          empty={{
            icon: Send,
            title: 'The audit log is not streamed anywhere',
            text: 'Add a destination to keep a copy of the audit log that the people who run this installation cannot change.',
          }}
          columns={{
            Destination: ({ name, destination_url: url }) => (
              <>
                <Text fw={550}>{name}</Text>
                <Text size="xs" c="dimmed">
                  {url}
                </Text>
              </>
            ),
            State: ({ delivery }) => (
              <>
                <Tag tone={TONES[delivery.state]}>{words(delivery.state)}</Tag>
                {delivery.last_error && (
                  <Text size="xs" c="dimmed">
                    {delivery.last_error}
                  </Text>
                )}
              </>
            ),
            Waiting: ({ delivery }) => (
              <Text c="dimmed">{count(delivery.pending, 'entry', 'entries')}</Text>
            ),
            'Last delivery': ({ delivery }) => <Time at={delivery.last_delivered_at} />,
          }}
          menu={(destination) => <DestinationMenu of={destination} />}
        />
      </Panel>
    </Page>
  );
}
