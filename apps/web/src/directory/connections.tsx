import { Anchor, Button, NativeSelect, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { LogIn, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { api, bodyOf } from '../api/client';
import { useRead, useRows } from '../api/reads';
import type { SsoConnection } from '../api/types';
import { useOrganization } from '../context/organization-context';
import { organizationPath } from '../model/organization-paths';
import { DialogForm, openDialog } from '../ui/dialogs';
import { Line, Page, Panel } from '../ui/page';
import { List } from '../ui/table';
import { Tag } from '../ui/tag';
import { CONNECTIONS, PROTOCOLS, StateTag } from './connection-common';

function AddConnection({
  id,
  onDone,
}: {
  id: number;
  onDone: (made: SsoConnection) => unknown;
}): ReactNode {
  const form = useForm<Pick<SsoConnection, 'name' | 'protocol'>>({
    initialValues: { name: '', protocol: 'saml' },
  });
  return (
    <DialogForm
      form={form}
      button="Continue"
      submit={(body) =>
        bodyOf(
          api.POST(CONNECTIONS, { params: { path: { id } }, body: { ...body, enabled: false } }),
        )
      }
      onDone={onDone}
    >
      <TextInput
        label="Name"
        description="People see this name on the sign-in page."
        placeholder="Okta"
        required
        data-autofocus
        {...form.getInputProps('name')}
      />
      <NativeSelect
        label="Protocol"
        data={Object.entries(PROTOCOLS).map(([value, label]) => ({ value, label }))}
        {...form.getInputProps('protocol')}
      />
    </DialogForm>
  );
}

export default function Connections(): ReactNode {
  const { organization, path } = useOrganization();
  const navigate = useNavigate();
  const settings = `${organizationPath(organization)}/settings`;
  const domains = useRead('/api/v4/organizations/{id}/domains', {
    path,
    query: { per_page: 100 },
  }).data;
  const required = useRead('/api/v4/organizations/{id}/sign_in_requirements', { path }).data
    ?.require_sso;
  const verified = domains?.filter((each) => each.verified).map(({ domain }) => domain);
  const add = (): void =>
    openDialog(
      'Add a connection',
      <AddConnection id={path.id} onDone={({ id }) => navigate(`${settings}/sso/${id}`)} />,
    );

  return (
    <Page
      title="Single sign-on"
      text="People can sign in through your identity provider. Such a session reaches this organization alone."
      actions={
        <Button leftSection={<Plus />} onClick={add}>
          Add a connection
        </Button>
      }
    >
      <Panel flush>
        <List
          label="Connections"
          rows={useRows(CONNECTIONS, { path })}
          empty={{
            icon: LogIn,
            title: 'No connection yet',
            text: 'Connect Okta, Entra, Google or any other SAML or OpenID Connect provider.',
          }}
          columns={{
            Name: ({ id, name }) => (
              <Anchor component={Link} to={`${settings}/sso/${id}`}>
                {name}
              </Anchor>
            ),
            Protocol: ({ protocol }) => PROTOCOLS[protocol],
            State: (connection) => <StateTag of={connection} />,
          }}
        />
      </Panel>
      <Panel flush>
        <Line
          title="Verified domains"
          text={
            verified?.length === 0 ? (
              <Text>
                <Tag tone="warn">None</Tag> Until you verify a domain, only existing Users can link
                their accounts.
              </Text>
            ) : (
              verified &&
              `An email address at ${verified.join(', ')} leads to your provider, and gets an account at its first sign-in.`
            )
          }
        >
          <Button component={Link} to={`${settings}/domains`} variant="default">
            Manage domains
          </Button>
        </Line>
        <Line
          title="Requirement"
          text={
            required
              ? 'Users must sign in through a provider. If it is down, an Owner can enter for an hour with a password.'
              : 'Users may also sign in with a password.'
          }
        >
          <Button component={Link} to={`${settings}/rules`} variant="default">
            Change the rule
          </Button>
        </Line>
      </Panel>
    </Page>
  );
}
