import { Code, DataList, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { AuditEvent } from '../api/types';
import { moment } from '../ui/format';
import { Panel } from '../ui/page';
import { Table } from '../ui/table';

function shown(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value ?? null);
}

export function Entry({ entry }: { entry: AuditEvent }): ReactNode {
  const { from, to, ...details } = entry.details;
  const facts = {
    Time: moment(entry.created_at),
    Type: entry.event_type,
    Author: details.author_name,
    'Impersonated by': details.impersonated_by,
    Where: details.entity_path ?? entry.entity_type,
    Target: `${details.target_type} ${details.target_details}`,
    'IP address': details.ip_address,
    Request: details.request_id,
  };
  const fields = Object.keys({ ...from, ...to }).filter(
    (field) => shown(from?.[field]) !== shown(to?.[field]),
  );
  const column =
    (state: typeof from) =>
    ({ field }: { field: string }) => (
      <Code style={{ overflowWrap: 'anywhere' }}>{shown(state?.[field])}</Code>
    );
  return (
    <Stack>
      <DataList>
        {Object.entries(facts).map(
          ([label, value]) =>
            value && (
              <DataList.Item key={label}>
                <DataList.ItemLabel>{label}</DataList.ItemLabel>
                <DataList.ItemValue>{value}</DataList.ItemValue>
              </DataList.Item>
            ),
        )}
      </DataList>
      {fields.length > 0 && (
        <Panel flush>
          <Table
            label="Changes"
            rows={fields.map((field) => ({ field }))}
            columns={{
              Field: ({ field }) => field,
              ...(from && { Before: column(from) }),
              ...(to && { After: column(to) }),
            }}
          />
        </Panel>
      )}
    </Stack>
  );
}
