import { Group, SimpleGrid, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useRead } from '../../api/reads';
import type { Level, VulnerabilitySummary } from '../../api/types';
import { DailyChart } from '../../ui/chart';
import { useChoice } from '../../ui/filters';
import { count } from '../../ui/format';
import { Panel } from '../../ui/page';
import { Loaded, type Pending } from '../../ui/states';
import { ProjectLink, useArchivedChoice } from '../common';
import { COLORS, inWords, SEVERITIES, SeverityBar, SeverityLabel } from '../severity';

const PERIODS = {
  30: ['Last 30 days', 30],
  90: ['Last 90 days', 90],
  365: ['Last year', 365],
} as const;

function Trend({ level }: { level: Level }): ReactNode {
  const [days, chooser] = useChoice<number>('days', 'Period', PERIODS);
  const [archived] = useArchivedChoice(level);
  const read = useRead(`/api/v4/${level.type}s/{id}/vulnerabilities/trend`, {
    path: { id: level.id },
    query: { days, ...archived },
  });
  return (
    <Panel title="Open over time" actions={chooser}>
      <Loaded read={read}>
        {(points) => (
          <DailyChart
            summary={`From ${points[0]?.total} open vulnerabilities to ${points.at(-1)?.total}, in ${days} days`}
            points={points}
            series={SEVERITIES.map((each) => ({
              label: each,
              color: COLORS[each],
              value: (point: (typeof points)[number]) => point.severity[each],
            }))}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function Totals({ total, severity }: VulnerabilitySummary): ReactNode {
  return (
    <Stack>
      <SimpleGrid cols={{ base: 3, sm: 6 }}>
        {SEVERITIES.map((each) => (
          <div key={each} role="group" aria-label={each}>
            <Text c="dimmed">
              <SeverityLabel of={each} />
            </Text>
            <Text fz={26} fw={600} lh={1.3}>
              {count(severity[each])}
            </Text>
          </div>
        ))}
      </SimpleGrid>
      <SeverityBar of={severity} whole={total} />
    </Stack>
  );
}

function WorstProjects({ projects }: VulnerabilitySummary): ReactNode {
  const whole = Math.max(...projects.map(({ total }) => total));
  return (
    <Stack gap="sm">
      {projects.length === 0 && <Text c="dimmed">No project has open vulnerabilities.</Text>}
      {projects.map(({ project, total, severity }) => (
        <div key={project.id} title={inWords(severity)}>
          <Group justify="space-between" wrap="nowrap" mb={4}>
            <ProjectLink of={project} page="vulnerabilities" />
            <Text c="dimmed" flex="none">
              {count(total)}
            </Text>
          </Group>
          <SeverityBar of={severity} whole={whole} />
        </div>
      ))}
    </Stack>
  );
}

export function Exposure({
  level,
  summary,
}: {
  level: Level;
  summary: Pending<VulnerabilitySummary>;
}): ReactNode {
  const isProject = level.type === 'project';
  return (
    <>
      <Panel>
        <Loaded read={summary}>{(data) => <Totals {...data} />}</Loaded>
      </Panel>
      <SimpleGrid cols={{ base: 1, md: isProject ? 1 : 2 }} spacing="lg">
        <Trend level={level} />
        {!isProject && (
          <Panel title="Most exposed projects">
            <Loaded read={summary}>{(data) => <WorstProjects {...data} />}</Loaded>
          </Panel>
        )}
      </SimpleGrid>
    </>
  );
}
