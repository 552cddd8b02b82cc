import { Anchor, Text } from '@mantine/core';
import { ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { local } from '../../api/client';
import { useRead, useRows } from '../../api/reads';
import type { Vulnerability } from '../../api/types';
import { Filters, useChoice, useSearch, type Options } from '../../ui/filters';
import { words } from '../../ui/format';
import { Page, Panel } from '../../ui/page';
import { List } from '../../ui/table';
import { ExportButton, type GovernanceProps, ProjectLink, useArchivedChoice } from '../common';
import { scanName, SEVERITIES, SeverityLabel } from '../severity';
import { Exposure } from './exposure';
import { Status } from './status';

const OPEN = {
  state: ['detected', 'confirmed'],
  activity: 'still_detected',
} satisfies StatusFilter;

interface StatusFilter {
  readonly state?: Vulnerability['state'][];
  readonly activity?: 'still_detected' | 'no_longer_detected';
}

const STATUS_FILTERS: Options<StatusFilter> = {
  open: ['Open', OPEN],
  detected: ['Needs triage', { ...OPEN, state: ['detected'] }],
  confirmed: ['Confirmed', { state: ['confirmed'] }],
  dismissed: ['Dismissed', { state: ['dismissed'] }],
  resolved: ['Resolved', { state: ['resolved'] }],
  gone: ['No longer detected', { activity: 'no_longer_detected' }],
  all: ['Any status', {}],
};

function oneOrAny<Value extends string>(
  any: string,
  values: Value[],
  label: (value: Value) => string,
): Options<Value[] | undefined> {
  return {
    '': [any, undefined],
    ...Object.fromEntries(values.map((value) => [value, [label(value), [value]]])),
  };
}

export default function Report({ level }: GovernanceProps): ReactNode {
  const route = `/api/v4/${level.type}s/{id}/vulnerabilities` as const;
  const path = { id: level.id };
  const [archived, archivedChoice] = useArchivedChoice(level);
  const all = useRead(`${route}/summary`, { path, query: archived });
  const types = Object.entries(all.data?.report_type ?? {}).flatMap(([type, total]) =>
    total > 0 ? (type as Vulnerability['report_type']) : [],
  );
  const scanners = all.data?.scanners.map(({ id }) => id) ?? [];

  const [search, searchBox] = useSearch('Search by title, file or CVE');
  const [statusFilter, statusChoice, isNotOpen] = useChoice('status', 'Status', STATUS_FILTERS);
  const [severity, severityChoice] = useChoice(
    'severity',
    'Severity',
    oneOrAny('Any severity', SEVERITIES, words),
  );
  const [type, typeChoice] = useChoice(
    'type',
    'Type of scan',
    oneOrAny('Any type', types, scanName),
  );
  const [scanner, scannerChoice] = useChoice(
    'scanner',
    'Scanner',
    oneOrAny('Any scanner', scanners, String),
  );
  const query = { ...statusFilter, ...archived, severity, scanner, search, report_type: type };
  const open = useRead(`${route}/summary`, { path, query: { ...OPEN, ...archived } });
  const rows = useRows(route, { path, query: { ...query, pagination: 'keyset' } });

  const isProject = level.type === 'project';
  return (
    <Page
      title="Vulnerabilities"
      text={`Scans of the default branch found these vulnerabilities${isProject ? '' : ' in the projects whose findings you may read'}. The charts count only open vulnerabilities.`}
      actions={<ExportButton level={level} list="vulnerabilities" query={query} />}
    >
      <Exposure level={level} summary={open} />
      <Filters>
        {searchBox}
        {statusChoice}
        {severityChoice}
        {typeChoice}
        {scannerChoice}
        {archivedChoice}
      </Filters>
      <Panel flush>
        <List<Vulnerability>
          label="Vulnerabilities"
          rows={rows}
          narrowed={isNotOpen || Boolean(search || severity || type || scanner)}
          empty={{
            icon: ShieldCheck,
            title: 'No open vulnerabilities',
            text: 'Vulnerabilities appear here once a pipeline sends its security reports.',
          }}
          columns={{
            Vulnerability: ({ title, web_url, location_text }) => (
              <>
                <Anchor component={Link} to={local(web_url)} c="inherit" fw={550} underline="hover">
                  {title}
                </Anchor>
                <Text size="xs" c="dimmed">
                  {location_text}
                </Text>
              </>
            ),
            Severity: (row) => <SeverityLabel of={row.severity} />,
            ...(isProject
              ? { Scanner: (row) => <Text c="dimmed">{row.scanner.name}</Text> }
              : { Project: ({ project }) => <ProjectLink of={project} page="vulnerabilities" /> }),
            Status: (row) => <Status of={row} />,
          }}
        />
      </Panel>
    </Page>
  );
}
