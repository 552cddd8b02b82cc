import { Anchor, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useRead, useRows } from '../api/reads';
import { useOrganization } from '../context/organization-context';
import { organizationPath } from '../model/organization-paths';
import { VisibilityTag } from '../shared/details/visibility';
import { GroupTree } from '../shared/overviews/group-tree';
import { NewGroupButton, NewProjectButton } from '../shared/overviews/overviews';
import { Avatar } from '../ui/avatar';
import { DailyChart } from '../ui/chart';
import { useChoice } from '../ui/filters';
import { count } from '../ui/format';
import { Figures, Page, Panel } from '../ui/page';
import { Loaded } from '../ui/states';
import { Feed } from './activity';

const PERIODS = {
  30: ['Last 30 days', 30],
  90: ['Last 90 days', 90],
  365: ['Last year', 365],
} as const;

function ActivityChart(): ReactNode {
  const { path } = useOrganization();
  const [days, chooser] = useChoice<number>('days', 'Period', PERIODS);
  const read = useRead('/api/v4/organizations/{id}/activity/daily', { path, query: { days } });
  const total = read.data?.reduce((sum, point) => sum + point.count, 0) ?? 0;
  const summary = read.data ? `${count(total, 'change')} in the last ${days} days` : 'Counting…';
  return (
    <Panel title="Activity over time" text={summary} actions={chooser}>
      <Loaded read={read}>
        {(points) => (
          <DailyChart
            summary={summary}
            points={points}
            series={[
              {
                label: 'in all',
                color: 'var(--mantine-color-canopy-5)',
                value: (point) => point.count,
              },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function Latest(): ReactNode {
  const { organization, path } = useOrganization();
  const rows = useRows('/api/v4/organizations/{id}/activity', {
    path,
    query: { per_page: 6, pagination: 'keyset' },
  });
  return (
    <Panel
      flush
      title="Latest"
      actions={
        <Anchor component={Link} to={organizationPath(organization, '/activity')}>
          All activity
        </Anchor>
      }
    >
      <Feed rows={{ ...rows, more: null }} />
    </Panel>
  );
}

export function FrontPage(): ReactNode {
  const { organization, can, path } = useOrganization();
  const totals = useRead('/api/v4/organizations/{id}/statistics', { path });
  const to = (page: string): string => organizationPath(organization, page);
  return (
    <Page
      title={organization.name}
      text={organization.description}
      avatar={<Avatar of={organization} size={52} />}
      tags={<VisibilityTag of={organization.visibility} />}
      actions={
        <>
          <NewGroupButton organization={organization} can={can} variant="default" />
          <NewProjectButton organization={organization} can={can} />
        </>
      }
    >
      <Loaded read={totals}>
        {({ groups, projects, users }) => (
          <Figures
            of={[
              { label: 'Groups', value: groups, to: to('/groups') },
              { label: 'Projects', value: projects, to: to('/projects') },
              can('read_organization_user') && { label: 'Users', value: users, to: to('/users') },
            ]}
          />
        )}
      </Loaded>
      {can('read_activity') && <ActivityChart />}
      <SimpleGrid
        cols={{ base: 1, lg: can('read_activity') ? 2 : 1 }}
        spacing="lg"
        style={{ alignItems: 'start' }}
      >
        <Panel
          flush
          title="Groups"
          actions={
            <Anchor component={Link} to={to('/groups')}>
              All groups
            </Anchor>
          }
        >
          <GroupTree organization={organization} query={{ per_page: 6, active: true }} />
        </Panel>
        {can('read_activity') && <Latest />}
      </SimpleGrid>
    </Page>
  );
}
