import { Box, Group, Text } from '@mantine/core';
import { Activity } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { local } from '../api/client';
import { useRows, type Answer, type Rows } from '../api/reads';
import { useOrganization } from '../context/organization-context';
import { Avatar } from '../ui/avatar';
import { Filters, useChoice, useSearch } from '../ui/filters';
import { Page, Panel } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { NO_MATCH, ShowMore } from '../ui/table';
import { Time } from '../ui/time';
import classes from '../ui/ui.module.css';

type Entry = Answer<'/api/v4/organizations/{id}/activity'>[number];

const ORDERS = { newest: ['Newest first', 'desc'], oldest: ['Oldest first', 'asc'] } as const;
const QUIET = {
  icon: Activity,
  title: 'Nothing has happened yet',
  text: 'New groups, projects and members appear here.',
};

export function Feed({ rows, narrowed }: { rows: Rows<Entry>; narrowed?: boolean }): ReactNode {
  return (
    <Loaded read={rows}>
      {(entries) => (
        <>
          {entries.length === 0 && <Empty {...(narrowed ? NO_MATCH : QUIET)} />}
          {entries.map(
            ({ id, author, message, web_url: url, entity_path: place, created_at: at }) => (
              <Group
                key={id}
                component="article"
                className={classes['line']}
                wrap="nowrap"
                gap="sm"
                py="xs"
              >
                <Avatar of={author ?? { name: 'Canopy' }} round size={28} />
                <Box flex={1}>
                  <Text>{message}</Text>
                  {url && (
                    <Text c="dimmed" size="xs">
                      <Link to={local(url)}>{place}</Link>
                    </Text>
                  )}
                </Box>
                <Time at={at} />
              </Group>
            ),
          )}
          <ShowMore rows={rows} />
        </>
      )}
    </Loaded>
  );
}

export function ActivityPage(): ReactNode {
  const { path } = useOrganization();
  const [search, searchBox] = useSearch('Search activity');
  const [sort, sorter] = useChoice<'asc' | 'desc'>('sort', 'Sort by', ORDERS);
  const rows = useRows('/api/v4/organizations/{id}/activity', {
    path,
    query: { search, sort, pagination: 'keyset' },
  });
  return (
    <Page
      title="Activity"
      text="This feed shows what has happened in the groups and projects that you can see."
    >
      <Filters>
        {searchBox}
        {sorter}
      </Filters>
      <Panel flush>
        <Feed rows={rows} narrowed={search !== ''} />
      </Panel>
    </Page>
  );
}
