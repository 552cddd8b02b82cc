import { Button, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Building, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRows } from '../api/reads';
import type { EnterpriseUser } from '../api/types';
import { perform } from '../api/writes';
import { useOrganization } from '../context/organization-context';
import { useMe } from '../context/session';
import { PersonName } from '../shared/people/person-name';
import { confirm, DialogForm, openDialog } from '../ui/dialogs';
import { Filters, useSearch } from '../ui/filters';
import { changesIn } from '../ui/form';
import { Page, Panel } from '../ui/page';
import { RowMenu } from '../ui/row-menu';
import { List } from '../ui/table';
import { Tag } from '../ui/tag';
import { Time } from '../ui/time';

const ROUTE = '/api/v4/organizations/{id}/enterprise_users';

function AccountForm({ id, of }: { id: number; of?: EnterpriseUser }): ReactNode {
  const form = useForm({
    initialValues: { name: of?.name ?? '', username: '', email: of?.email ?? '' },
  });
  const submit = (body: typeof form.values): Promise<unknown> =>
    of
      ? api.PATCH(`${ROUTE}/{user_id}`, {
          params: { path: { id, user_id: of.id } },
          body: changesIn(form),
        })
      : api.POST(ROUTE, { params: { path: { id } }, body });
  const note = of
    ? 'A new email address must be at a verified domain, and takes effect when this person confirms it.'
    : 'Canopy emails this person a link for choosing a password.';
  return (
    <DialogForm
      form={form}
      submit={submit}
      button={of ? 'Save' : 'Create account'}
      done={of ? 'The account is saved.' : 'The account is created.'}
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      {!of && (
        <TextInput
          label="Username"
          required
          autoCapitalize="off"
          {...form.getInputProps('username')}
        />
      )}
      <TextInput
        label="Email"
        type="email"
        required
        description={note}
        {...form.getInputProps('email')}
      />
    </DialogForm>
  );
}

function AccountMenu({ of }: { of: EnterpriseUser }): ReactNode {
  const { id } = useOrganization().path;
  const isOther = of.id !== useMe().id;
  const params = { path: { id, user_id: of.id } };
  const block = (): void =>
    confirm(`Block ${of.name}?`, {
      text: 'This person will no longer be able to sign in or use an access token, in any organization.',
      button: 'Block',
      done: `${of.name} is blocked.`,
      submit: () => api.POST(`${ROUTE}/{user_id}/block`, { params }),
    });
  const remove = (): void =>
    confirm(`Delete the account of ${of.name}?`, {
      text: 'A placeholder account, the Ghost User, will be shown as the author of whatever this person created. This cannot be undone.',
      typed: of.username,
      button: 'Delete account',
      done: 'The account is deleted.',
      submit: () => api.DELETE(`${ROUTE}/{user_id}`, { params }),
    });
  return (
    <RowMenu
      name={of.name}
      actions={[
        {
          label: 'Edit',
          run: () => openDialog(`Edit ${of.name}`, <AccountForm id={id} of={of} />),
        },
        of.state === 'blocked' && {
          label: 'Unblock',
          run: () =>
            perform(
              () => api.POST(`${ROUTE}/{user_id}/unblock`, { params }),
              `${of.name} is unblocked.`,
            ),
        },
        isOther && of.state === 'active' && { label: 'Block', run: block, danger: true },
        of.two_factor_enabled &&
          isOther && {
            label: 'Reset two-factor',
            danger: true,
            run: () =>
              confirm(`Reset two-factor authentication for ${of.name}?`, {
                text: 'Their authenticator app, passkeys and recovery codes stop working, and their password alone signs them in. Make sure that the request really comes from them.',
                button: 'Reset',
                done: 'Two-factor authentication is reset.',
                submit: () => api.PATCH(`${ROUTE}/{user_id}/disable_two_factor`, { params }),
              }),
          },
        isOther && { label: 'Delete account', run: remove, danger: true },
      ]}
    />
  );
}

export default function EnterpriseUsers(): ReactNode {
  const { organization, path } = useOrganization();
  const [search, searchBox] = useSearch('Search Enterprise Users');
  const rows = useRows(ROUTE, { path, query: { search } });
  return (
    <Page
      title="Enterprise Users"
      text="Enterprise Users are accounts that this organization manages. Its Owners can edit, block and delete these accounts. An Enterprise User cannot leave the organization."
      actions={
        <Button
          leftSection={<Plus />}
          onClick={() => openDialog('New Enterprise User', <AccountForm id={path.id} />)}
        >
          New account
        </Button>
      }
    >
      <Filters>{searchBox}</Filters>
      <Panel flush>
        <List
          label="Enterprise Users"
          rows={rows}
          narrowed={search !== ''}
          empty={{
            icon: Building,
            title: 'This organization manages no accounts',
            text: 'Create an account here, or verify a domain to manage the accounts whose email addresses are at that domain.',
          }}
          columns={{
            Person: (person) => <PersonName person={person} organization={organization} />,
            Email: ({ email, confirmed_at, unconfirmed_email: next }) => (
              <>
                {email} {!confirmed_at && <Tag tone="warn">Unconfirmed</Tag>}
                {next && (
                  <Text size="xs" c="dimmed">
                    Changing to {next}
                  </Text>
                )}
              </>
            ),
            'Two-factor': ({ two_factor_enabled: on }) => (
              <Tag tone={on ? 'good' : undefined}>{on ? 'On' : 'Off'}</Tag>
            ),
            'Last signed in': ({ current_sign_in_at }) => <Time at={current_sign_in_at} />,
          }}
          menu={(person) => <AccountMenu of={person} />}
        />
      </Panel>
    </Page>
  );
}
