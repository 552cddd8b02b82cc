import { Button, FileInput, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Radar, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../api/client';
import { FieldProblem } from '../api/problems';
import { useRead, useRows } from '../api/reads';
import type { Level, SecurityReport } from '../api/types';
import { announce } from '../api/writes';
import { confirm, DialogForm, openDialog } from '../ui/dialogs';
import { count } from '../ui/format';
import { Line, Page, Panel } from '../ui/page';
import { RowMenu } from '../ui/row-menu';
import { Loaded } from '../ui/states';
import { List } from '../ui/table';
import { Time } from '../ui/time';
import { Source, type GovernanceProps } from './common';
import { scanName } from './severity';

const ROUTE = '/api/v4/projects/{id}/security_reports';

function UploadForm({ id }: { id: number }): ReactNode {
  const form = useForm({ initialValues: { file: null as File | null, branch: '' } });
  return (
    <DialogForm
      form={form}
      button="Upload"
      submit={({ file, branch }) => {
        if (!file) throw new FieldProblem('file', 'Choose a file.');
        return bodyOf(
          api.POST(ROUTE, {
            params: { path: { id }, query: { branch: branch || undefined } },
            body: '',
            bodySerializer: () => file,
          }),
        );
      }}
      onDone={({ findings, components, warnings }) =>
        announce(
          [
            `The uploaded report has ${count(findings, 'finding')} and ${count(components, 'component')}`,
            ...warnings,
          ].join('. ') + '.',
        )
      }
    >
      <FileInput
        label="Report"
        placeholder="Choose a file"
        description="Choose a file of up to 50 MB: a GitLab security report, a SARIF 2.1.0 report, a CycloneDX SBOM (JSON or XML) or an SPDX SBOM (JSON or tag-value)."
        {...form.getInputProps('file')}
      />
      <TextInput
        label="Branch"
        placeholder="The default branch"
        {...form.getInputProps('branch')}
      />
    </DialogForm>
  );
}

function Required({ level }: { level: Level }): ReactNode {
  const read = useRead('/api/v4/projects/{id}/required_scans', { path: { id: level.id } });
  return (
    <Panel flush title="Required on the default branch">
      <Loaded read={read}>
        {({ scans, schedules }) => (
          <>
            {scans.length + schedules.length === 0 && (
              <Line title="None" text="No policy or setting asks for a scan." />
            )}
            {[...scans, ...schedules].map((each, at) => (
              <Line
                key={at}
                title={scanName(each.scan)}
                text={`${each.policy ?? 'Enforced scans'}: ${'cadence' in each ? `at ${each.cadence}, ${each.timezone}` : 'in every pipeline'}`}
              >
                <Source of={each.source} level={level} />
              </Line>
            ))}
          </>
        )}
      </Loaded>
    </Panel>
  );
}

export default function Scans({ level, can }: GovernanceProps): ReactNode {
  const { id } = level;
  const rows = useRows(ROUTE, { path: { id } });
  const remove = (report: SecurityReport): void =>
    confirm(`Remove the report of ${report.scanner.name}?`, {
      text: `Vulnerabilities that only this report found on ${report.branch} will count as no longer detected.`,
      button: 'Remove',
      done: 'The report is removed.',
      submit: () =>
        api.DELETE(`${ROUTE}/{security_report_id}`, {
          params: { path: { id, security_report_id: report.id } },
        }),
    });
  const upload = can('create_security_report') && (
    <Button
      leftSection={<Upload />}
      onClick={() => openDialog('Upload a report', <UploadForm id={id} />)}
    >
      Upload a report
    </Button>
  );
  return (
    <Page
      title="Scans"
      text="Canopy does not run scans itself. It tells pipelines which scans to run, and receives their reports."
      actions={upload}
    >
      <Required level={level} />
      <Panel flush title="Latest reports">
        <List
          label="Latest reports"
          rows={rows}
          empty={{ icon: Radar, title: 'No report has come in yet' }}
          columns={{
            Scanner: ({ scanner, category, report_types: types, complete }) => (
              <>
                <Text fw={550}>{[scanner.name, category].filter(Boolean).join(', ')}</Text>
                <Text size="xs" c="dimmed">
                  {types.map(scanName).join(', ') || 'Unknown type of scan'}
                  {!complete && ' (incomplete)'}
                </Text>
              </>
            ),
            Branch: ({ branch }) => branch,
            Contents: ({ findings, components }) => (
              <Text c="dimmed">
                {components > 0 ? count(components, 'component') : count(findings, 'finding')}
              </Text>
            ),
            Received: (report) => <Time at={report.uploaded_at} />,
          }}
          menu={(report) => (
            <RowMenu
              name={`${report.scanner.name} on ${report.branch}`}
              actions={[
                can('admin_vulnerability') && {
                  label: 'Remove',
                  run: () => remove(report),
                  danger: true,
                },
              ]}
            />
          )}
        />
      </Panel>
    </Page>
  );
}
