import { Button, Checkbox, ColorSwatch, Group, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { ClipboardCheck, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useRead, useRows } from '../../api/reads';
import type { ComplianceFramework } from '../../api/types';
import { confirm, DialogForm, openDialog } from '../../ui/dialogs';
import { count } from '../../ui/format';
import { Panel } from '../../ui/page';
import { RowMenu } from '../../ui/row-menu';
import { Loaded } from '../../ui/states';
import { List } from '../../ui/table';
import { Tag } from '../../ui/tag';
import type { GovernanceProps } from '../common';
import { FrameworkForm } from './framework-form';

const ROUTE = '/api/v4/organizations/{id}/compliance_frameworks';

export function FrameworkName({
  name,
  color,
}: Pick<ComplianceFramework, 'name' | 'color'>): ReactNode {
  return (
    <Group gap={6} wrap="nowrap">
      <ColorSwatch color={color} size={10} radius={3} withShadow={false} />
      <Text fw={550}>{name}</Text>
    </Group>
  );
}

export function Frameworks({ organizationId: id }: GovernanceProps): ReactNode {
  const rows = useRows(ROUTE, { path: { id }, query: { per_page: 100 } });
  const edit = (of?: ComplianceFramework): void =>
    openDialog(
      of ? `Edit ${of.name}` : 'New framework',
      <FrameworkForm organizationId={id} of={of} />,
    );
  const remove = (of: ComplianceFramework): void =>
    confirm(`Delete ${of.name}?`, {
      text: 'The framework will be removed from every project to which it is assigned.',
      button: 'Delete',
      done: 'The framework is deleted.',
      submit: () =>
        api.DELETE(`${ROUTE}/{framework_id}`, { params: { path: { id, framework_id: of.id } } }),
    });
  const add = (
    <Button variant="default" leftSection={<Plus />} onClick={() => edit()}>
      New framework
    </Button>
  );
  return (
    <Panel
      flush
      title="Frameworks"
      text="To assign a framework to a project, go to that project's Compliance page."
      actions={add}
    >
      <List
        label="Frameworks"
        rows={rows}
        empty={{
          icon: ClipboardCheck,
          title: 'No framework is defined',
          text: 'A compliance framework lists requirements that projects must meet. A policy can be limited to the projects that have a framework.',
        }}
        columns={{
          Framework: (framework) => (
            <>
              <Group gap="xs">
                <FrameworkName {...framework} />
                {framework.default && <Tag>Default</Tag>}
              </Group>
              <Text size="xs" c="dimmed">
                {framework.description}
              </Text>
            </>
          ),
          Controls: ({ requirements }) => (
            <Text c="dimmed">
              {count(requirements.flatMap(({ controls }) => controls).length, 'control')}
            </Text>
          ),
          'Id, for policies': (framework) => <Text c="dimmed">{framework.id}</Text>,
        }}
        menu={(framework) => (
          <RowMenu
            name={framework.name}
            actions={[
              { label: 'Edit', run: () => edit(framework) },
              !framework.default && { label: 'Delete', run: () => remove(framework), danger: true },
            ]}
          />
        )}
      />
    </Panel>
  );
}

function Choices({
  id,
  all,
  carried,
}: {
  id: number;
  all: ComplianceFramework[];
  carried: ComplianceFramework[];
}): ReactNode {
  const form = useForm({ initialValues: { ids: carried.map((each) => String(each.id)) } });
  return (
    <DialogForm
      form={form}
      button="Save"
      done="The frameworks are saved."
      submit={({ ids }) =>
        api.PUT('/api/v4/projects/{id}/compliance_frameworks', {
          params: { path: { id } },
          body: { framework_ids: ids.map(Number) },
        })
      }
    >
      {all.length === 0 && (
        <Text c="dimmed">
          The organization has no framework yet. Define a framework on the organization's Compliance
          page.
        </Text>
      )}
      <Checkbox.Group aria-label="Frameworks" {...form.getInputProps('ids')}>
        <Stack gap="sm">
          {all.map((each) => (
            <Checkbox
              key={each.id}
              value={String(each.id)}
              label={each.name}
              description={each.description}
            />
          ))}
        </Stack>
      </Checkbox.Group>
    </DialogForm>
  );
}

export function Assignment({ level: { id }, organizationId }: GovernanceProps): ReactNode {
  const all = useRead(ROUTE, { path: { id: organizationId }, query: { per_page: 100 } });
  const carried = useRead('/api/v4/projects/{id}/compliance_frameworks', { path: { id } });
  return (
    <Loaded read={all}>
      {(offered) => (
        <Loaded read={carried}>
          {(own) => (
            <Choices key={String(own.map((each) => each.id))} id={id} all={offered} carried={own} />
          )}
        </Loaded>
      )}
    </Loaded>
  );
}
