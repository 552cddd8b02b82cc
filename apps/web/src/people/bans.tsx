import { Text } from '@mantine/core';
import { Ban } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRows } from '../api/reads';
import { useOrganization } from '../context/organization-context';
import { PersonName } from '../shared/people/person-name';
import { Filters, useSearch } from '../ui/filters';
import { Page, Panel } from '../ui/page';
import { List } from '../ui/table';
import { UserMenu } from './user-menu';

export default function Bans(): ReactNode {
  const { path } = useOrganization();
  const [search, searchBox] = useSearch('Search banned people');
  const rows = useRows('/api/v4/organizations/{id}/users', {
    path,
    query: { search, banned: true, order_by: 'name' },
  });
  return (
    <Page
      title="Bans"
      text="A banned person can see only what is public in this organization, and cannot rejoin it until the ban is lifted."
    >
      <Filters>{searchBox}</Filters>
      <Panel flush>
        <List
          label="Banned people"
          rows={rows}
          narrowed={search !== ''}
          empty={{
            icon: Ban,
            title: 'Nobody is banned',
            text: 'To ban someone, use their menu on the Users page.',
          }}
          columns={{
            Person: (person) => <PersonName person={person} />,
            Memberships: ({ access_level }) => (
              <Text c="dimmed">{access_level ? 'Kept' : 'Removed'}</Text>
            ),
          }}
          menu={(person) => <UserMenu person={person} />}
        />
      </Panel>
    </Page>
  );
}
