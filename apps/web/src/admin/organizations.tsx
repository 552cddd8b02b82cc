import { Button, Text } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useRows } from '../api/reads';
import { DeletedOrganizations, OrganizationList } from '../shared/organizations/organization-list';
import { BY_NAME_OR_AGE, Filters, useChoice, useSearch } from '../ui/filters';
import { Page } from '../ui/page';

export function AllOrganizations(): ReactNode {
  const [search, searchBox] = useSearch('Search all organizations');
  const [order, sorter] = useChoice('sort', 'Sort by', BY_NAME_OR_AGE);
  const rows = useRows('/api/v4/organizations', {
    query: { search, ...order, all_available: true, pagination: 'keyset' },
  });
  return (
    <Page
      title="Organizations"
      text="As an administrator, you act as an Owner in every organization. Its audit log marks your changes as made by an administrator."
      actions={
        <Button component={Link} to="/-/organizations/new" leftSection={<Plus />}>
          New organization
        </Button>
      }
    >
      <Filters>
        {searchBox}
        {sorter}
      </Filters>
      <OrganizationList
        rows={rows}
        narrowed={search !== ''}
        empty="There are no organizations"
        more={{ Cell: ({ cell }) => <Text c="dimmed">{cell}</Text> }}
      />
      <DeletedOrganizations everyones />
    </Page>
  );
}
