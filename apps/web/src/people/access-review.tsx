import { Anchor, Text } from '@mantine/core';
import { EyeOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { local } from '../api/client';
import { useRows } from '../api/reads';
import type { Reached } from '../api/types';
import { useOrganization } from '../context/organization-context';
import { explainPath } from '../model/explain-path';
import { roleName } from '../model/roles';
import { SourceOfRole } from '../shared/members/role-source';
import { Nameplate } from '../ui/avatar';
import { Filters, useChoice, useSearch } from '../ui/filters';
import { words } from '../ui/format';
import { Panel } from '../ui/page';
import { List } from '../ui/table';
import { Tag } from '../ui/tag';
import { Expiry } from '../ui/time';

const REACHES = { all: ['All they can see', false], role: ['Only with a role', true] } as const;

const REASONS: Record<Reached['rule'], string> = {
  administrator: 'Administrator',
  organization_owner: 'Owner of the organization',
  role: 'Their role',
  visibility: 'Visible without a role',
  project_below: 'Contains one of their projects',
};

/** Lists every group and project that one person can see, with the source of their access. */
export function AccessReview({ person }: { person: { id: number; name: string } }): ReactNode {
  const { organization, path } = useOrganization();
  const [search, searchBox] = useSearch('Search groups and projects');
  const [withRole, chooser] = useChoice<boolean>('reach', 'Show', REACHES);
  const rows = useRows('/api/v4/organizations/{id}/users/{user}/access', {
    path: { ...path, user: String(person.id) },
    query: { search, with_role: withRole, pagination: 'keyset' },
  });
  return (
    <>
      <Filters>
        {searchBox}
        {chooser}
      </Filters>
      <Panel
        flush
        title="Access review"
        text={`These are all the groups and projects that ${person.name} can see in ${organization.name}.`}
      >
        <List
          label="Access review"
          rows={rows}
          narrowed={search !== '' || withRole}
          empty={{ icon: EyeOff, title: 'This person cannot see any group or project' }}
          columns={{
            'Group or project': (each) => (
              <Nameplate
                of={each}
                to={local(each.web_url)}
                detail={each.full_path}
                tags={<Tag>{words(each.type)}</Tag>}
              />
            ),
            Role: ({ access_level }) => roleName(access_level),
            Source: ({ source, rule }) =>
              source ? <SourceOfRole source={source} /> : <Text c="dimmed">{REASONS[rule]}</Text>,
            Expiry: ({ source, expires_at }) => source && <Expiry on={expires_at} />,
          }}
          menu={(each) => (
            <Anchor
              component={Link}
              to={explainPath(organization, person.id, each)}
              aria-label={`Why ${each.full_path}?`}
            >
              Why?
            </Anchor>
          )}
        />
      </Panel>
    </>
  );
}
