import { Anchor, Group, NativeSelect } from '@mantine/core';
import { Route, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useQuery } from '@tanstack/react-query';
import { api, bodyOf } from '../api/client';
import { useRead } from '../api/reads';
import { listAbilities } from '../context/abilities';
import { useOrganization } from '../context/organization-context';
import { useMe } from '../context/session';
import { isMissing } from '../layout/not-found';
import { nodeOf, type Node } from '../model/node';
import { organizationPath } from '../model/organization-paths';
import { personChoice, usersOf } from '../shared/people/sources';
import { useParam } from '../ui/filters';
import { words } from '../ui/format';
import { Page, Panel } from '../ui/page';
import { Picker, type Choice, type Source } from '../ui/picker';
import { Empty, Failure, Loading } from '../ui/states';
import { Verdict } from './verdict';

function nodeChoice({ type, id, fullPath }: Node): Choice {
  return { value: `${type}-${id}`, label: fullPath };
}

function nodesIn(id: number): Source {
  return {
    key: ['nodes', id],
    async find(search) {
      const params = {
        path: { id },
        query: { search, per_page: 10, pagination: 'keyset', order_by: 'name', sort: 'asc' },
      } as const;
      const found = await Promise.all([
        bodyOf(api.GET('/api/v4/organizations/{id}/groups', { params })),
        bodyOf(api.GET('/api/v4/organizations/{id}/projects', { params })),
      ]);
      return found
        .flat()
        .map(nodeOf)
        .map(nodeChoice)
        .sort((a, b) => a.label.localeCompare(b.label));
    },
  };
}

/**
 * The page that explains why a person can or cannot do something in a group or project. The
 * question is kept in the URL's query, so that an explanation can be shared as a link.
 */
export default function Why(): ReactNode {
  const { organization, can, path } = useOrganization();
  const me = useMe();
  const asksAboutOthers = can('admin_organization_user');
  const [chosenUser, setUser] = useParam('user');
  const [resource, setResource] = useParam('resource');
  const [chosenAction, setAction] = useParam('action');
  const user = asksAboutOthers ? chosenUser : String(me.id);
  const type = resource.startsWith('group') ? 'group' : 'project';

  const person = useRead(
    '/api/v4/organizations/{id}/users/{user}',
    { path: { ...path, user } },
    { enabled: user !== '' },
  );
  const target = useRead(
    `/api/v4/${type}s/{id}`,
    { path: { id: resource.replace(/\D/g, '') || 0 }, query: { with_projects: false } },
    { enabled: resource !== '', organization: organization.id },
  );
  const node = target.data && nodeOf(target.data);
  const { data: actions = [] } = useQuery({
    queryKey: ['actions', resource],
    queryFn: () => listAbilities(me.id, node as Node),
    enabled: node !== undefined,
  });
  const action = actions.includes(chosenAction) ? chosenAction : `read_${type}`;
  const failed = [person, target].find(({ error }) => error);

  const review = person.data && (
    <Anchor component={Link} to={organizationPath(organization, `/users/${person.data.username}`)}>
      Everything that {person.data.name} can reach
    </Anchor>
  );
  return (
    <Page
      title={asksAboutOthers ? 'Why can this person see this?' : 'Why can I see this?'}
      text="See whether an action is allowed in a group or project right now, and which memberships and shares lead to that decision."
    >
      <Group align="flex-start" gap="xs">
        {asksAboutOthers && (
          <Picker
            label="Person"
            flex="1 1 14rem"
            source={usersOf(organization.id)}
            value={person.data && personChoice(person.data)}
            onChange={(choice) => setUser(choice?.value ?? '')}
          />
        )}
        <Picker
          label="Group or project"
          flex="1 1 14rem"
          source={nodesIn(organization.id)}
          value={node && nodeChoice(node)}
          onChange={(choice) => setResource(choice?.value ?? '')}
        />
        <NativeSelect
          label="Action"
          flex="1 1 10rem"
          value={action}
          data={[...new Set([action, ...actions])]
            .sort()
            .map((value) => ({ value, label: words(value) }))}
          onChange={(event) => setAction(event.currentTarget.value)}
        />
      </Group>
      {person.data && node ? (
        <Verdict person={person.data} node={node} action={action} />
      ) : (
        <Panel flush>
          {(isMissing(person, target) && (
            <Empty
              icon={SearchX}
              title="That person, group or project was not found"
              text="Choose a person, group or project that belongs to this organization."
            />
          )) ||
            (failed && <Failure error={failed.error} retry={failed.refetch} />) ||
            (user && resource && <Loading />) || (
              <Empty
                icon={Route}
                title={
                  asksAboutOthers
                    ? 'Choose a person, and a group or project'
                    : 'Choose a group or project'
                }
                text="A diagram will show each membership and share that gives access to the group or project."
              />
            )}
        </Panel>
      )}
      {review && <div>{review}</div>}
    </Page>
  );
}
