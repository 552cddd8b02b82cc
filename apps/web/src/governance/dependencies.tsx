import { Anchor, Stack, Text } from '@mantine/core';
import { Package } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { local } from '../api/client';
import { useRows } from '../api/reads';
import type { Dependency } from '../api/types';
import { openDialog } from '../ui/dialogs';
import { Filters, useChoice, useSearch, type Options } from '../ui/filters';
import { count } from '../ui/format';
import { Page, Panel } from '../ui/page';
import { List } from '../ui/table';
import { ExportButton, type GovernanceProps, ProjectLink, useArchivedChoice } from './common';
import { SeverityLabel } from './severity';

const KINDS: Options<{ vulnerable?: boolean; license?: string }> = {
  all: ['All packages', {}],
  vulnerable: ['With vulnerabilities', { vulnerable: true }],
  unknown: ['With an unknown licence', { license: 'unknown' }],
};

function Vulnerabilities({ name, version, vulnerabilities }: Dependency): ReactNode {
  const [worst] = vulnerabilities;
  if (!worst) return <Text c="dimmed">None known</Text>;
  const list = (
    <Stack gap="xs">
      {vulnerabilities.map(({ id, name: title, severity, url }) => (
        <div key={id}>
          <Anchor component={Link} to={local(url)}>
            {title}
          </Anchor>
          <SeverityLabel of={severity} />
        </div>
      ))}
    </Stack>
  );
  return (
    <Anchor
      component="button"
      c="inherit"
      underline="hover"
      onClick={() => openDialog(`${name} ${version ?? ''}`, list)}
    >
      <SeverityLabel of={worst.severity}>
        {count(vulnerabilities.length)}, up to {worst.severity}
      </SeverityLabel>
    </Anchor>
  );
}

export default function Dependencies({ level }: GovernanceProps): ReactNode {
  const [search, searchBox] = useSearch('Search by package');
  const [kind, kindChoice, isNarrowed] = useChoice('show', 'Show', KINDS);
  const [archived, archivedChoice] = useArchivedChoice(level);
  const query = { ...kind, ...archived, search };
  const rows = useRows(`/api/v4/${level.type}s/{id}/dependencies`, {
    path: { id: level.id },
    query: { ...query, pagination: 'keyset' },
  });
  const isProject = level.type === 'project';
  return (
    <Page
      title="Dependencies"
      text={
        isProject
          ? 'These packages are listed in the latest software bills of materials (SBOMs) of the default branch.'
          : 'Search for a package to see which projects use it, and at which versions.'
      }
      actions={<ExportButton level={level} list="dependencies" query={query} />}
    >
      <Filters>
        {searchBox}
        {kindChoice}
        {archivedChoice}
      </Filters>
      <Panel flush>
        <List<Dependency>
          label="Dependencies"
          rows={rows}
          narrowed={isNarrowed || search !== ''}
          empty={{
            icon: Package,
            title: 'No dependencies are known',
            text: 'Dependencies appear here once a pipeline sends a software bill of materials (SBOM) in the CycloneDX or SPDX format.',
          }}
          columns={{
            Package: ({ name, package_manager: manager, dependency_file_path: path }) => (
              <>
                <Text fw={550}>{name}</Text>
                <Text size="xs" c="dimmed">
                  {[manager, path].filter(Boolean).join(', ')}
                </Text>
              </>
            ),
            Version: ({ version }) => version ?? '—',
            ...(!isProject && {
              Project: ({ project }) => <ProjectLink of={project} page="dependencies" />,
            }),
            Licence: ({ licenses }) => (
              <Text c="dimmed">
                {licenses.map(({ name, spdx_identifier: id }) => id ?? name).join(', ') ||
                  'Unknown'}
              </Text>
            ),
            Vulnerabilities: (row) => <Vulnerabilities {...row} />,
          }}
        />
      </Panel>
    </Page>
  );
}
