import { Button, Stack, Tabs } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useRows } from '../../api/reads';
import type { Organization } from '../../api/types';
import type { Can } from '../../context/abilities';
import { useSession } from '../../context/session';
import {
  BY_NAME_OR_AGE,
  Filters,
  useChoice,
  useParam,
  useSearch,
  type Options,
} from '../../ui/filters';
import { Page, Panel } from '../../ui/page';
import { createNode } from '../nodes/new-node';
import { groupsIn } from '../nodes/placement';
import { GroupTree } from './group-tree';
import { ProjectList } from './project-list';

interface Props {
  readonly organization: Organization;
  readonly can: Can;
}

const STATES: Options<{ active: boolean }> = {
  active: ['Active', { active: true }],
  inactive: ['Archived or deleted', { active: false }],
};

export function NewGroupButton({
  organization,
  can,
  variant,
}: Props & { variant?: string }): ReactNode {
  const navigate = useNavigate();
  const create = (): void =>
    createNode({ type: 'group', organization, parent: null, onDone: ({ href }) => navigate(href) });
  return (
    can('create_group') && (
      <Button variant={variant} leftSection={<Plus />} onClick={create}>
        New group
      </Button>
    )
  );
}

export function NewProjectButton({ organization, can }: Props): ReactNode {
  const navigate = useNavigate();
  const { me } = useSession();
  const mayBePersonal =
    can('create_personal_project') &&
    organization.access_level !== null &&
    me?.can_create_project === true;
  const groups = groupsIn(organization.id, { where: me ? [me, 'create_projects'] : undefined });
  const { data: places = [] } = useQuery({
    queryKey: ['choices', ...groups.key, ''],
    queryFn: () => groups.find(''),
    enabled: me !== null && !mayBePersonal,
  });
  const create = (): void =>
    createNode({
      type: 'project',
      organization,
      parent: null,
      mayBePersonal,
      onDone: ({ href }) => navigate(href),
    });
  return (
    (mayBePersonal || places.length > 0) && (
      <Button leftSection={<Plus />} onClick={create}>
        New project
      </Button>
    )
  );
}

export function GroupsPage(props: Props): ReactNode {
  const [search, searchBox] = useSearch('Search groups');
  const [state, stateChooser] = useChoice('state', 'Show', STATES);
  const [order, sorter] = useChoice('sort', 'Sort by', BY_NAME_OR_AGE);
  return (
    <Page title="Groups" actions={<NewGroupButton {...props} />}>
      <Filters>
        {searchBox}
        {stateChooser}
        {sorter}
      </Filters>
      <Panel flush>
        <GroupTree organization={props.organization} query={{ search, ...state, ...order }} />
      </Panel>
    </Page>
  );
}

export function ProjectsPage(props: Props): ReactNode {
  const { organization } = props;
  const [search, searchBox] = useSearch('Search projects');
  const [state, stateChooser, isInactive] = useChoice('state', 'Show', STATES);
  const [order, sorter] = useChoice('sort', 'Sort by', BY_NAME_OR_AGE);
  const rows = useRows('/api/v4/organizations/{id}/projects', {
    path: { id: organization.id },
    query: { search, ...state, ...order, pagination: 'keyset' },
  });
  return (
    <Page title="Projects" actions={<NewProjectButton {...props} />}>
      <Filters>
        {searchBox}
        {stateChooser}
        {sorter}
      </Filters>
      <Panel flush>
        <ProjectList
          rows={rows}
          narrowed={search !== '' || isInactive}
          organization={organization}
        />
      </Panel>
    </Page>
  );
}

/** Shows an organization's groups and projects as two tabs, for a page that has no side menu. */
export function Overviews(props: Props): ReactNode {
  const [tab, setTab] = useParam('tab');
  return (
    <Tabs
      value={tab === 'projects' ? tab : 'groups'}
      onChange={(value) => setTab(value ?? '')}
      keepMounted={false}
    >
      <Stack gap="lg">
        <Tabs.List>
          <Tabs.Tab value="groups">Groups</Tabs.Tab>
          <Tabs.Tab value="projects">Projects</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="groups">
          <GroupsPage {...props} />
        </Tabs.Panel>
        <Tabs.Panel value="projects">
          <ProjectsPage {...props} />
        </Tabs.Panel>
      </Stack>
    </Tabs>
  );
}
