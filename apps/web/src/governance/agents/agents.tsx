import { Button, Code, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Plus, Ship } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useRead, useRows } from '../../api/reads';
import type { ClusterAgent } from '../../api/types';
import { confirm, DialogForm, openDialog } from '../../ui/dialogs';
import { Filters, useParam } from '../../ui/filters';
import { Page, Panel } from '../../ui/page';
import { RowMenu } from '../../ui/row-menu';
import { Empty, Loaded } from '../../ui/states';
import { List, Table } from '../../ui/table';
import { Time } from '../../ui/time';
import type { GovernanceProps } from '../common';
import { AgentConfig } from './config';

const ROUTE = '/api/v4/projects/{id}/cluster_agents';

const GRANTS = {
  project: 'The agent is shared with this project',
  configuration_project: 'The agent is configured in this project',
  group: 'The agent is shared with a group above this project',
  organization: 'The agent is shared with the whole organization',
};

function Registration({ id }: { id: number }): ReactNode {
  const form = useForm({ initialValues: { name: '' } });
  return (
    <DialogForm
      form={form}
      button="Register"
      done="The agent is registered."
      submit={(body) => api.POST(ROUTE, { params: { path: { id } }, body })}
    >
      <TextInput
        label="Name"
        required
        data-autofocus
        description="Use only lower-case letters, digits and hyphens."
        {...form.getInputProps('name')}
      />
    </DialogForm>
  );
}

function Allowed({ id }: { id: number }): ReactNode {
  const [environment, setEnvironment] = useParam('environment');
  const read = useRead('/api/v4/projects/{id}/allowed_agents', {
    path: { id },
    query: { environment, protected: true },
  });
  const filter = (
    <Filters>
      <TextInput
        aria-label="Environment"
        placeholder="No environment"
        maxLength={255}
        defaultValue={environment}
        onChange={(event) => setEnvironment(event.currentTarget.value)}
      />
    </Filters>
  );
  return (
    <Panel
      flush
      title="Agents that this project's CI jobs may use"
      text="The list applies to a job that runs on a protected branch, in the environment that you enter."
      actions={filter}
    >
      <Loaded read={read}>
        {({ allowed_agents: agents }) =>
          agents.length === 0 ? (
            <Empty icon={Ship} title="No agent is available to a job in this environment" />
          ) : (
            <Table
              label="Allowed agents"
              rows={agents}
              columns={{
                Context: ({ context }) => <Code>{context}</Code>,
                Why: (agent) => <Text c="dimmed">{GRANTS[agent.granted_by]}</Text>,
                'Acts as': ({ impersonation }) => (
                  <Text c="dimmed">
                    {impersonation?.username.replace(/^gitlab:ci_job:.*/, 'The job') ?? 'The agent'}
                  </Text>
                ),
              }}
            />
          )
        }
      </Loaded>
    </Panel>
  );
}

export default function Agents({ level: { id }, can }: GovernanceProps): ReactNode {
  const rows = useRows(ROUTE, { path: { id }, query: { per_page: 100 } });
  const manages = can('admin_cluster_agent');
  const remove = (agent: ClusterAgent): void =>
    confirm(`Remove ${agent.name}?`, {
      text: 'CI jobs and people will no longer be able to use this agent.',
      button: 'Remove',
      done: 'The agent is removed.',
      submit: () =>
        api.DELETE(`${ROUTE}/{agent_id}`, { params: { path: { id, agent_id: agent.id } } }),
    });
  const register = manages && (
    <Button
      leftSection={<Plus />}
      onClick={() => openDialog('Register an agent', <Registration id={id} />)}
    >
      Register an agent
    </Button>
  );
  return (
    <Page
      title="Kubernetes agents"
      text="An agent can be shared with projects, groups or the whole organization, but never with another organization."
      actions={register}
    >
      <Panel flush>
        <List
          label="Agents"
          rows={rows}
          empty={{ icon: Ship, title: 'No agent is registered here' }}
          columns={{
            Agent: ({ name }) => <Text fw={550}>{name}</Text>,
            Registered: (agent) => <Time at={agent.created_at} />,
          }}
          menu={(agent) => (
            <RowMenu
              name={agent.name}
              actions={[
                {
                  label: manages ? 'Configure' : 'Show its configuration',
                  run: () => openDialog(agent.name, <AgentConfig of={agent} editable={manages} />),
                },
                manages && { label: 'Remove', run: () => remove(agent), danger: true },
              ]}
            />
          )}
        />
      </Panel>
      <Allowed id={id} />
    </Page>
  );
}
