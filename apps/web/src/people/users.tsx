import { Button, NativeSelect, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Plus, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRows } from '../api/reads';
import { useOrganization } from '../context/organization-context';
import { ORGANIZATION_ROLES, roleName } from '../model/roles';
import { invite } from '../shared/invitations/invite-form';
import { PersonName } from '../shared/people/person-name';
import { DialogForm, openDialog } from '../ui/dialogs';
import { BY_NAME_OR_AGE, Filters, useChoice, useSearch, type Options } from '../ui/filters';
import { Page, Panel } from '../ui/page';
import { List } from '../ui/table';
import { Time } from '../ui/time';
import { UserMenu } from './user-menu';

type Role = 'default' | 'owner';

const BY_ROLE: Options<Role | undefined> = {
  all: ['Any role', undefined],
  owner: ['Owners', 'owner'],
  user: ['Plain Users', 'default'],
};

function AddAccount({ id }: { id: number }): ReactNode {
  const form = useForm<{ username: string; access_level: Role }>({
    initialValues: { username: '', access_level: 'default' },
  });
  const submit = ({ username, access_level }: typeof form.values): Promise<unknown> =>
    api.POST('/api/v4/organizations/{id}/users', {
      params: { path: { id } },
      body: { username: username.trim().replace(/^@/, ''), access_level },
    });
  return (
    <DialogForm form={form} submit={submit} button="Add" done="The account is added.">
      <TextInput
        label="Username"
        description="The account joins the organization at once, without an invitation."
        required
        data-autofocus
        autoCapitalize="off"
        {...form.getInputProps('username')}
      />
      <NativeSelect
        label="Role"
        data={ORGANIZATION_ROLES}
        {...form.getInputProps('access_level')}
      />
    </DialogForm>
  );
}

export default function UsersPage(): ReactNode {
  const { organization, can, level, path } = useOrganization();
  const [search, searchBox] = useSearch('Search users');
  const [role, roleChooser, isByRole] = useChoice('role', 'Role', BY_ROLE);
  const [order, sorter] = useChoice('sort', 'Sort by', BY_NAME_OR_AGE);
  const rows = useRows('/api/v4/organizations/{id}/users', {
    path,
    query: { search, access_level: role, ...order, pagination: 'keyset' },
  });
  const manages = can('admin_organization_user');
  const actions = manages && (
    <>
      <Button
        variant="default"
        onClick={() => openDialog('Add an account', <AddAccount id={path.id} />)}
      >
        Add by username
      </Button>
      <Button leftSection={<Plus />} onClick={() => invite(level)}>
        Invite people
      </Button>
    </>
  );
  return (
    <Page
      title="Users"
      text={!manages && 'You see the people with whom you have a group or project in common.'}
      actions={actions}
    >
      <Filters>
        {searchBox}
        {roleChooser}
        {sorter}
      </Filters>
      <Panel flush>
        <List
          label="Users"
          rows={rows}
          narrowed={search !== '' || isByRole}
          empty={{ icon: Users, title: 'Nobody is here yet' }}
          columns={{
            Person: (person) => <PersonName person={person} organization={organization} />,
            'Job title': ({ profile }) =>
              profile.job_title && <Text c="dimmed">{profile.job_title}</Text>,
            Role: ({ access_level }) => roleName(access_level ?? 0),
            Joined: ({ created_at }) => <Time at={created_at} />,
          }}
          menu={manages ? (person) => <UserMenu person={person} /> : undefined}
        />
      </Panel>
    </Page>
  );
}
