import { Button } from '@mantine/core';
import { Building2, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, Navigate } from 'react-router';
import { useRead, useRows } from '../api/reads';
import { useAbilities } from '../context/abilities';
import { useSession } from '../context/session';
import { PageWaiting } from '../layout/not-found';
import { Content } from '../layout/section';
import { DeletedOrganizations, OrganizationList } from '../shared/organizations/organization-list';
import { Overviews } from '../shared/overviews/overviews';
import { BY_NAME_OR_AGE, Filters, useChoice, useSearch } from '../ui/filters';
import { Page, Panel } from '../ui/page';
import { Empty } from '../ui/states';

function YourOrganizations(): ReactNode {
  const { offerings } = useSession();
  const [search, searchBox] = useSearch('Search your organizations');
  const [order, sorter] = useChoice('sort', 'Sort by', BY_NAME_OR_AGE);
  const rows = useRows('/api/v4/organizations', {
    query: { search, ...order, pagination: 'keyset' },
  });
  const { data: firstTwo } = useRead('/api/v4/organizations', { query: { per_page: 2 } });
  const isNewcomer = firstTwo?.every(({ path }) => path === 'default');
  const create = offerings.can_create_organization && (
    <Button component={Link} to="/-/organizations/new" leftSection={<Plus />}>
      New organization
    </Button>
  );

  return (
    <Page title="Your organizations" actions={!isNewcomer && create}>
      {isNewcomer && create && (
        <Panel>
          <Empty
            icon={Building2}
            title="Set up your organization"
            text="An organization keeps your groups, projects and people separate from everyone else's. Rules that you set for the organization apply to everything in it."
          >
            {create}
          </Empty>
        </Panel>
      )}
      <Filters>
        {searchBox}
        {sorter}
      </Filters>
      <OrganizationList
        rows={rows}
        narrowed={search !== ''}
        empty="You have not joined any organization"
      />
      <DeletedOrganizations />
    </Page>
  );
}

/**
 * The start page of an account to which the organization pages have not been rolled out. The page
 * lists the groups and projects of the account's home organization.
 */
function YourWork(): ReactNode {
  const id = useSession().offerings.home_organization_id;
  const organization = useRead('/api/v4/organizations/{id}', { path: { id } });
  const abilities = useAbilities({ type: 'organization', id });
  if (!organization.data || !abilities.data)
    return <PageWaiting reads={[organization, abilities]} />;
  return <Overviews organization={organization.data} can={abilities.data} />;
}

export default function Home(): ReactNode {
  const { me, offerings } = useSession();
  if (!me) return <Navigate to="/-/sign_in" replace />;
  if (me.organization_required) return <Navigate to="/-/organizations/new" replace />;
  return <Content>{offerings.organization_pages ? <YourOrganizations /> : <YourWork />}</Content>;
}
