import { Button, Text } from '@mantine/core';
import { Plus, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRows, type Rows } from '../api/reads';
import type { Account } from '../api/types';
import { perform } from '../api/writes';
import { useMe } from '../context/session';
import { PersonName } from '../shared/people/person-name';
import { confirm, openDialog } from '../ui/dialogs';
import { BY_NAME_OR_AGE, Filters, useChoice, useSearch, type Options } from '../ui/filters';
import { words } from '../ui/format';
import { Page, Panel } from '../ui/page';
import { RowMenu, type Action } from '../ui/row-menu';
import { List } from '../ui/table';
import { Tag } from '../ui/tag';
import { Time } from '../ui/time';
import { AccountForm } from './account-form';

const KINDS: Options<{ active?: true; blocked?: true; admins?: true; external?: true }> = {
  all: ['All accounts', {}],
  active: ['Active', { active: true }],
  blocked: ['Blocked', { blocked: true }],
  admins: ['Administrators', { admins: true }],
  external: ['External', { external: true }],
};

/** Maps each disabled state of an account to the API action that makes it active again. */
const REMEDIES: Record<string, 'unblock' | 'unban' | 'activate'> = {
  blocked: 'unblock',
  banned: 'unban',
  deactivated: 'activate',
};

function AccountMenu({ of }: { of: Account }): ReactNode {
  const isOther = of.id !== useMe().id;
  const params = { path: { user_id: of.id } };
  const remedy = REMEDIES[of.state];
  const disableAction = (verb: 'block' | 'ban', state: string): Action => ({
    label: words(verb),
    danger: true,
    run: () =>
      confirm(`${words(verb)} ${of.name}?`, {
        text: 'The sessions and access tokens of this account stop working at once, in every organization. Only an administrator can undo this.',
        button: words(verb),
        done: `${of.name} is ${state}.`,
        submit: () => api.POST(`/api/v4/users/{user_id}/${verb}`, { params }),
      }),
  });
  const remove = (): void =>
    confirm(`Delete the account of ${of.name}?`, {
      text: 'The account is removed from every organization. A placeholder account, the Ghost User, is shown as the author of whatever it created. This cannot be undone.',
      typed: of.username,
      button: 'Delete account',
      done: 'The account is deleted.',
      submit: () => api.DELETE('/api/v4/users/{user_id}', { params }),
    });
  return (
    <RowMenu
      name={of.name}
      actions={[
        { label: 'Edit', run: () => openDialog(`Edit ${of.name}`, <AccountForm of={of} />) },
        remedy !== undefined && {
          label: words(remedy),
          run: () =>
            perform(
              () => api.POST(`/api/v4/users/{user_id}/${remedy}`, { params }),
              `${of.name} is active again.`,
            ),
        },
        isOther && of.state === 'active' && disableAction('block', 'blocked'),
        isOther && of.state === 'active' && disableAction('ban', 'banned'),
        of.two_factor_enabled &&
          !of.is_admin && {
            label: 'Reset two-factor',
            danger: true,
            run: () =>
              confirm(`Reset two-factor authentication for ${of.name}?`, {
                text: 'Their authenticator app, passkeys and recovery codes stop working, and their password alone signs them in. Make sure that the request really comes from them.',
                button: 'Reset',
                done: 'Two-factor authentication is reset.',
                submit: () => api.PATCH('/api/v4/users/{user_id}/disable_two_factor', { params }),
              }),
          },
        isOther && { label: 'Delete account', run: remove, danger: true },
      ]}
    />
  );
}

export function Accounts(): ReactNode {
  const [search, searchBox] = useSearch('Search by name, username or email');
  const [kind, kindChooser, isOfKind] = useChoice('kind', 'Show', KINDS);
  const [order, sorter] = useChoice('sort', 'Sort by', BY_NAME_OR_AGE);
  const rows = useRows('/api/v4/users', {
    query: { search, ...kind, ...order, humans: true, pagination: 'keyset' },
  }) as Rows<Account>;
  return (
    <Page
      title="Accounts"
      actions={
        <Button leftSection={<Plus />} onClick={() => openDialog('New account', <AccountForm />)}>
          New account
        </Button>
      }
    >
      <Filters>
        {searchBox}
        {kindChooser}
        {sorter}
      </Filters>
      <Panel flush>
        <List
          label="Accounts"
          rows={rows}
          narrowed={search !== '' || isOfKind}
          empty={{ icon: Users, title: 'There are no accounts' }}
          columns={{
            Person: (account) => (
              <PersonName
                person={account}
                tags={
                  <>
                    {account.is_admin && <Tag tone="warn">Administrator</Tag>}
                    {account.external && <Tag>External</Tag>}
                  </>
                }
              />
            ),
            Email: ({ email }) => <Text c="dimmed">{email}</Text>,
            'Last signed in': ({ current_sign_in_at }) => <Time at={current_sign_in_at} />,
          }}
          menu={(account) => <AccountMenu of={account} />}
        />
      </Panel>
    </Page>
  );
}
