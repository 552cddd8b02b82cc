import { Alert, Button, Code, FileButton, Group, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Upload } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { readAgain } from '../api/cache';
import { api, bodyOf } from '../api/client';
import { describe } from '../api/problems';
import { useOrganization } from '../context/organization-context';
import { count } from '../ui/format';
import { Panel } from '../ui/page';
import { Loading, Problem } from '../ui/states';
import { Table } from '../ui/table';
import { Tag } from '../ui/tag';

interface Row {
  readonly line: number;
  readonly email: string;
  readonly status: 'invited' | 'skipped' | 'error';
  readonly message: string | null;
}

const STEP = 50;
const STATUSES = {
  error: ['bad', 'Error'],
  skipped: ['warn', 'Skipped'],
  invited: ['good', 'Invited'],
} as const;

function rowsWith(rows: Row[], status: string): Row[] {
  return rows.filter((row) => row.status === status);
}

/**
 * Shows the outcome of each row of an imported CSV file. Failed and skipped rows come first,
 * because a file can have 10,000 rows.
 */
function Outcomes({ rows, isPreview }: { rows: Row[]; isPreview: boolean }): ReactNode {
  const [shown, setShown] = useState(STEP);
  return (
    <Panel flush>
      <Table
        label="Rows of the file"
        rows={Object.keys(STATUSES)
          .flatMap((status) => rowsWith(rows, status))
          .slice(0, shown)}
        columns={{
          'Email address': ({ email }) => email || <Text c="dimmed">Empty</Text>,
          Line: ({ line }) => <Text c="dimmed">{line}</Text>,
          Outcome: ({ status }) => (
            <Tag tone={STATUSES[status][0]}>
              {isPreview && status === 'invited' ? 'Ready' : STATUSES[status][1]}
            </Tag>
          ),
          Reason: ({ message }) => message && <Text c="dimmed">{message}</Text>,
        }}
      />
      {shown < rows.length && (
        <Button variant="subtle" fullWidth onClick={() => setShown(shown + 4 * STEP)}>
          Show more
        </Button>
      )}
    </Panel>
  );
}

export function CsvImport(): ReactNode {
  const { path } = useOrganization();
  const forgetFile = useRef<() => void>(null);
  const {
    mutate,
    reset,
    data: report,
    variables,
    error,
    isPending,
  } = useMutation({
    // Upload the CSV file's bytes unchanged, because the server detects its encoding and delimiter.
    mutationFn: ({ file, dry_run }: { file: File; dry_run: boolean }) =>
      bodyOf(
        api.POST('/api/v4/organizations/{id}/invitations/import', {
          params: { path, query: { dry_run } },
          headers: { 'content-type': 'text/csv' },
          body: '',
          bodySerializer: () => file,
        }),
      ),
    onSuccess: ({ dry_run }) => void (dry_run || readAgain()),
    onSettled: () => forgetFile.current?.(),
  });
  const [ready = 0, skipped = 0, faulty = 0] = ['invited', 'skipped', 'error'].map(
    (status) => rowsWith(report?.rows ?? [], status).length,
  );
  const chooser = (
    <FileButton
      resetRef={forgetFile}
      accept=".csv,.tsv,.txt,text/csv"
      inputProps={{ 'aria-label': 'CSV file' }}
      onChange={(file) => file && mutate({ file, dry_run: true })}
    >
      {(props) => (
        <Button {...props} variant="default" leftSection={<Upload />}>
          Choose a file
        </Button>
      )}
    </FileButton>
  );

  return (
    <Panel
      title="Invite from a CSV file"
      text="The file can have up to 10,000 rows. You see a preview before any invitation is sent."
      actions={chooser}
    >
      <Stack>
        {error && <Problem>{describe(error)}</Problem>}
        {isPending && <Loading />}
        {!report && !isPending && (
          <Code block>
            {'email,role,group\nada@example.com,owner,\ngrace@example.com,developer,acme/platform'}
          </Code>
        )}
        {report && (
          <>
            <Group justify="space-between">
              <Text role="status">
                <b>{variables.file.name}</b>: {count(ready)}{' '}
                {report.dry_run ? 'ready to invite' : 'invited'}, {count(skipped)} skipped,{' '}
                {count(faulty)} with errors.
              </Text>
              <Group gap="xs">
                <Button variant="default" onClick={reset}>
                  {report.dry_run ? 'Cancel' : 'Done'}
                </Button>
                {report.dry_run && ready > 0 && (
                  <Button onClick={() => mutate({ file: variables.file, dry_run: false })}>
                    Send {count(ready, 'invitation')}
                  </Button>
                )}
              </Group>
            </Group>
            {report.ignored_columns.length > 0 && (
              <Alert color="gray" py="xs">
                These columns are ignored: {report.ignored_columns.join(', ')}.
              </Alert>
            )}
            <Outcomes rows={report.rows} isPreview={report.dry_run} />
          </>
        )}
      </Stack>
    </Panel>
  );
}
