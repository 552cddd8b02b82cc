import { Button, Group, Progress, Stack, Switch, Text } from '@mantine/core';
import { ArrowRightLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { api } from '../api/client';
import { useRead, useRows } from '../api/reads';
import type { Cell, Operation } from '../api/types';
import { organizationPath } from '../model/organization-paths';
import { openDialog } from '../ui/dialogs';
import { count } from '../ui/format';
import { Page, Panel } from '../ui/page';
import { useSaving } from '../ui/saving';
import { Loaded } from '../ui/states';
import { List, Table } from '../ui/table';
import { Tag } from '../ui/tag';
import { Time } from '../ui/time';
import { MoveForm } from './move-form';
import { POLL_INTERVAL_MS, OperationState } from './operation';

function total({ services }: Cell, of: 'rows' | 'bytes'): number {
  return services.reduce((sum, service) => sum + (service[of] ?? 0), 0);
}

function Health({ healthy, services }: Cell): ReactNode {
  if (healthy) return <Tag tone="good">Healthy</Tag>;
  return (
    <Group gap={4}>
      {services.map(
        ({ name, healthy }) =>
          !healthy && (
            <Tag key={name} tone="bad">
              {name} is down
            </Tag>
          ),
      )}
    </Group>
  );
}

function Load({ cell, most }: { cell: Cell; most: number }): ReactNode {
  if (!cell.healthy) return <Text c="dimmed">Unknown</Text>;
  return (
    <Stack gap={4} miw={160}>
      <Text c="dimmed">
        {count(total(cell, 'rows'), 'row')} · {count(Math.ceil(total(cell, 'bytes') / 2 ** 20))} MB
      </Text>
      <Progress
        value={(100 * total(cell, 'rows')) / most}
        aria-label={`Rows in ${cell.name}, against the fullest cell`}
      />
    </Stack>
  );
}

function Openness({ name, open }: Cell): ReactNode {
  const { shown, error, run } = useSaving(open);
  const save = (to: boolean): void =>
    run(
      () =>
        api.PUT('/api/v4/admin/cells/{name}', { params: { path: { name } }, body: { open: to } }),
      to,
    );
  return (
    <Switch
      label="Open"
      aria-label={`Open ${name} to new organizations`}
      checked={shown === true}
      error={error}
      onChange={(event) => save(event.currentTarget.checked)}
    />
  );
}

function Subject({
  type,
  organization_path: path,
  group_ids: groups,
  from_cell: from,
  to_cell: to,
}: Operation): ReactNode {
  return (
    <>
      <Text fw={550}>
        <Link to={organizationPath({ path })}>{path}</Link>
      </Text>
      <Text size="xs" c="dimmed">
        {type === 'move'
          ? `Move from ${from} to ${to}`
          : `Transfer of ${count(groups.length, 'group')} to another organization`}
      </Text>
    </>
  );
}

export function Cells(): ReactNode {
  const read = useRead('/api/v4/admin/cells', {}, { refetchInterval: 5 * POLL_INTERVAL_MS });
  const operations = useRows('/api/v4/admin/operations', {}, { refetchInterval: POLL_INTERVAL_MS });
  const all = read.data ?? [];
  const move = all.length > 1 && (
    <Button
      leftSection={<ArrowRightLeft />}
      onClick={() => openDialog('Move an organization', <MoveForm cells={all} />)}
    >
      Move an organization
    </Button>
  );
  return (
    <Page
      title="Cells"
      text="A cell is a set of servers that hosts some of the organizations, independently of the other cells. A new organization goes to the open cell that has the fewest organizations."
      actions={move}
    >
      <Panel flush>
        <Loaded read={read}>
          {(cells) => (
            <Table
              label="Cells"
              rows={cells}
              columns={{
                Cell: ({ name }) => <Text fw={550}>{name}</Text>,
                Health: (cell) => <Health {...cell} />,
                Hosts: ({ organizations }) => count(organizations, 'organization'),
                Load: (cell) => (
                  <Load
                    cell={cell}
                    most={Math.max(1, ...cells.map((each) => total(each, 'rows')))}
                  />
                ),
                'New organizations': (cell) => <Openness {...cell} />,
              }}
            />
          )}
        </Loaded>
      </Panel>
      <Panel flush title="Moves and transfers">
        <List
          label="Moves and transfers"
          rows={operations}
          empty={{ icon: ArrowRightLeft, title: 'There have been no moves or transfers' }}
          columns={{
            Organization: (operation) => <Subject {...operation} />,
            State: (operation) => <OperationState of={operation} />,
            Started: ({ created_at }) => <Time at={created_at} />,
          }}
        />
      </Panel>
    </Page>
  );
}
