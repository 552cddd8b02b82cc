import { Anchor, Button, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { KeyRound, Link2, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { api, bodyOf } from '../api/client';
import { useRows } from '../api/reads';
import type { ScimToken } from '../api/types';
import { useOrganization } from '../context/organization-context';
import { nodePath } from '../model/node';
import { roleName } from '../model/roles';
import { showSecrets } from '../ui/copyable';
import { confirm, DialogForm, openDialog } from '../ui/dialogs';
import { Page, Panel } from '../ui/page';
import { RowMenu } from '../ui/row-menu';
import { List } from '../ui/table';
import { Time } from '../ui/time';
import { GUIDES, Steps } from './guides';

const ROUTE = '/api/v4/organizations/{id}/scim_tokens';

function NewToken({ id }: { id: number }): ReactNode {
  const form = useForm({ initialValues: { name: '' } });
  return (
    <DialogForm
      form={form}
      button="Create token"
      submit={(body) => bodyOf(api.POST(ROUTE, { params: { path: { id } }, body }))}
      onDone={({ url, token }) => showSecrets('Your SCIM token', { 'SCIM URL': url, Token: token })}
    >
      <TextInput
        label="Name"
        placeholder="Okta"
        required
        data-autofocus
        {...form.getInputProps('name')}
      />
    </DialogForm>
  );
}

export default function Provisioning(): ReactNode {
  const { path } = useOrganization();
  const revoke = ({ id: token_id, name }: ScimToken): void =>
    confirm(`Revoke ${name}?`, {
      text: 'A directory that uses this token can no longer add or deactivate anyone. The people and groups that it sent stay.',
      button: 'Revoke',
      done: `${name} is revoked.`,
      submit: () => api.DELETE(`${ROUTE}/{token_id}`, { params: { path: { ...path, token_id } } }),
    });
  return (
    <Page
      title="Provisioning"
      text="With SCIM, your directory adds people, keeps their groups up to date, and ends their access here when they leave."
      actions={
        <Button
          leftSection={<Plus />}
          onClick={() => openDialog('New SCIM token', <NewToken id={path.id} />)}
        >
          New SCIM token
        </Button>
      }
    >
      <Panel flush>
        <List
          label="SCIM tokens"
          rows={useRows(ROUTE, { path })}
          empty={{
            icon: KeyRound,
            title: 'No SCIM token yet',
            text: 'Create a token, and give it to your directory together with the SCIM URL.',
          }}
          columns={{
            Name: ({ name }) => name,
            'SCIM URL': ({ url }) => <span style={{ overflowWrap: 'anywhere' }}>{url}</span>,
            'Last used': ({ last_used_at }) => <Time at={last_used_at} />,
          }}
          menu={(token) => (
            <RowMenu
              name={token.name}
              actions={[{ label: 'Revoke', danger: true, run: () => revoke(token) }]}
            />
          )}
        />
      </Panel>
      <Panel title="Set up your directory">
        <Steps guide={GUIDES.scim} />
      </Panel>
      <Panel
        flush
        title="Group links"
        text="A link gives the members of a directory group a role. Add links in the settings of each group."
      >
        <List
          label="Group links"
          rows={useRows('/api/v4/organizations/{id}/saml_group_links', { path })}
          empty={{ icon: Link2, title: 'No group has a link yet' }}
          columns={{
            'Directory group': ({ name }) => name,
            Role: ({ access_level }) => roleName(access_level),
            Group: ({ group_full_path: group }) => (
              <Anchor component={Link} to={`${nodePath('group', group)}/-/settings/group_links`}>
                {group}
              </Anchor>
            ),
          }}
        />
      </Panel>
    </Page>
  );
}
