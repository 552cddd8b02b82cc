import type { ReactNode } from 'react';
import { useRows } from '../api/reads';
import { Content } from '../layout/section';
import { OrganizationList } from '../shared/organizations/organization-list';
import { BY_NAME_OR_AGE, Filters, useChoice, useSearch } from '../ui/filters';
import { Page } from '../ui/page';

export default function Explore(): ReactNode {
  const [search, searchBox] = useSearch('Search public organizations');
  const [order, sorter] = useChoice('sort', 'Sort by', BY_NAME_OR_AGE);
  const rows = useRows('/api/v4/organizations', {
    query: { search, ...order, all_available: true, visibility: 'public', pagination: 'keyset' },
  });
  return (
    <Content>
      <Page title="Explore" text="These organizations are public, so anyone can browse them.">
        <Filters>
          {searchBox}
          {sorter}
        </Filters>
        <OrganizationList rows={rows} narrowed={search !== ''} empty="No organization is public" />
      </Page>
    </Content>
  );
}
