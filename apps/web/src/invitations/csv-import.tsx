import { Alert, Autocomplete, Button, Code, FileButton, Group, Stack, Text } from '@mantine/core';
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
  readonly role: string | null;
  readonly group: string | null;
  readonly expires_at: string | null;
  readonly status: 'invited' | 'skipped' | 'error';
  readonly message: string | null;
}

/** The headings that the person typed, for the columns that the server should not find by itself. */
type Columns = Partial<Record<keyof typeof COLUMNS, string>>;

const COLUMNS = {
  email_column: 'Email column',
  role_column: 'Role column',
  group_column: 'Group column',
} as const;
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
 * Shows the outcome of each row of an imported file. Rows that need attention come first,
 * because a file can have 10,000 rows.
 */
function Outcomes({ rows, isPreview }: { rows: Row[]; isPreview: boolean }): ReactNode {
  const [shown, setShown] = useState(STEP);
  return (
    <Panel flush>
      <Table
        label="Rows of the file"
        rows={Object.keys(STATUSES)
          .flatMap((status) =>
            rowsWith(rows, status).sort((a, b) => Number(!a.message) - Number(!b.message)),
          )
          .slice(0, shown)}
        columns={{
          'Email address': ({ email }) => email || <Text c="dimmed">Empty</Text>,
          Line: ({ line }) => <Text c="dimmed">{line}</Text>,
          Role: ({ role }) => role && <Text tt="capitalize">{role.replaceAll('_', ' ')}</Text>,
          'Group or project': ({ role, group }) =>
            group ?? (role && <Text c="dimmed">The organization</Text>),
          Expires: ({ expires_at }) => expires_at,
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

/** Lets a person name the columns of a file whose headings were not understood. */
function ColumnChooser({
  chosen,
  headings,
  onChoose,
}: {
  chosen: Columns;
  headings: string[];
  onChoose: (columns: Columns) => void;
}): ReactNode {
  const [columns, setColumns] = useState(chosen);
  return (
    <Group align="end">
      {(Object.keys(COLUMNS) as (keyof Columns)[]).map((name) => (
        <Autocomplete
          key={name}
          label={COLUMNS[name]}
          placeholder="Found automatically"
          data={[...new Set(headings)]}
          value={columns[name] ?? ''}
          onChange={(heading) => setColumns({ ...columns, [name]: heading || undefined })}
        />
      ))}
      <Button variant="default" onClick={() => onChoose(columns)}>
        Preview again
      </Button>
    </Group>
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
    // Upload the file's bytes unchanged, because the server detects its format and encoding.
    mutationFn: ({ file, dry_run, columns }: { file: File; dry_run: boolean; columns: Columns }) =>
      bodyOf(
        api.POST('/api/v4/organizations/{id}/invitations/import', {
          params: { path, query: { dry_run, ...columns } },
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
      accept=".csv,.tsv,.txt,.xlsx,text/csv"
      inputProps={{ 'aria-label': 'CSV file' }}
      onChange={(file) => file && mutate({ file, dry_run: true, columns: {} })}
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
      title="Invite from a CSV or Excel file"
      text="The file can have up to 10,000 rows. You see a preview before any invitation is sent."
      actions={chooser}
    >
      <Stack>
        {error && <Problem>{describe(error)}</Problem>}
        {isPending && <Loading />}
        {variables?.dry_run && !isPending && (
          <ColumnChooser
            chosen={variables.columns}
            headings={report?.ignored_columns ?? []}
            onChoose={(columns) => mutate({ ...variables, columns })}
          />
        )}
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
                  <Button onClick={() => mutate({ ...variables, dry_run: false })}>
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
            {report.ignored_sheets.length > 0 && (
              <Alert color="gray" py="xs">
                These sheets are ignored: {report.ignored_sheets.join(', ')}.
              </Alert>
            )}
            <Outcomes rows={report.rows} isPreview={report.dry_run} />
          </>
        )}
      </Stack>
    </Panel>
  );
}
