import { Button, Stack, Text } from '@mantine/core';
import { ClipboardCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRead, useRows } from '../../api/reads';
import type { ComplianceStatus } from '../../api/types';
import { openDialog } from '../../ui/dialogs';
import { Filters, useSearch } from '../../ui/filters';
import { Line, Page, Panel } from '../../ui/page';
import { Empty, Loaded } from '../../ui/states';
import { List } from '../../ui/table';
import { Tag } from '../../ui/tag';
import { ProjectLink, type GovernanceProps } from '../common';
import { controlLabel } from './controls';
import { Assignment, FrameworkName, Frameworks } from './frameworks';

function Outcome({ status }: Pick<ComplianceStatus, 'status'>): ReactNode {
  return status === 'pass' ? <Tag tone="good">Passes</Tag> : <Tag tone="bad">Fails</Tag>;
}

function failingReasons({ frameworks }: ComplianceStatus): string[] {
  const controls = frameworks.flatMap(({ requirements }) =>
    requirements.flatMap((each) => each.controls),
  );
  return [
    ...new Set(controls.filter(({ status }) => status === 'fail').map(({ reason }) => reason)),
  ];
}

function OfOrganization(props: GovernanceProps): ReactNode {
  const [search, searchBox] = useSearch('Search by project');
  const rows = useRows('/api/v4/organizations/{id}/compliance_status', {
    path: { id: props.level.id },
    query: { search },
  });
  return (
    <Page
      title="Compliance"
      text="Canopy checks the current state of each project against the compliance frameworks that are assigned to it."
    >
      <Frameworks {...props} />
      <Filters>{searchBox}</Filters>
      <Panel flush>
        <List
          label="Status of projects"
          rows={rows}
          narrowed={search !== ''}
          empty={{ icon: ClipboardCheck, title: 'No project has a compliance framework' }}
          columns={{
            Project: ({ project }) => <ProjectLink of={project} page="compliance" />,
            Frameworks: ({ frameworks }) =>
              frameworks.map((each) => <FrameworkName key={each.id} {...each} />),
            Status: (row) => <Outcome {...row} />,
            Why: (row) => (
              <Stack gap={2}>
                {failingReasons(row).map((reason) => (
                  <Text key={reason} size="xs" c="dimmed">
                    {reason}
                  </Text>
                ))}
              </Stack>
            ),
          }}
        />
      </Panel>
    </Page>
  );
}

function OfProject(props: GovernanceProps): ReactNode {
  const read = useRead('/api/v4/projects/{id}/compliance_status', { path: { id: props.level.id } });
  const choose = props.can('admin_compliance_framework') && (
    <Button onClick={() => openDialog('Frameworks of this project', <Assignment {...props} />)}>
      Choose frameworks
    </Button>
  );
  return (
    <Page
      title="Compliance"
      text="See whether this project meets the compliance frameworks that the organization's Owners have assigned to it."
      actions={choose}
    >
      <Loaded read={read}>
        {([found]) =>
          found?.frameworks.map((framework) => (
            <Panel
              key={framework.id}
              flush
              title={framework.name}
              actions={<Outcome {...framework} />}
            >
              {framework.requirements.flatMap((requirement, at) =>
                requirement.controls.map((control, index) => (
                  <Line
                    key={`${at} ${index}`}
                    title={controlLabel(control.name)}
                    text={`${requirement.name}. ${control.reason}.`}
                  >
                    <Outcome {...control} />
                  </Line>
                )),
              )}
            </Panel>
          )) ?? (
            <Panel flush>
              <Empty icon={ClipboardCheck} title="This project has no compliance framework" />
            </Panel>
          )
        }
      </Loaded>
    </Page>
  );
}

export default function Compliance(props: GovernanceProps): ReactNode {
  return props.level.type === 'project' ? <OfProject {...props} /> : <OfOrganization {...props} />;
}
