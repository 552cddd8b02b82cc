import { Button, SimpleGrid, Stack } from '@mantine/core';
import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import { api } from '../api/client';
import { useRead, useRows } from '../api/reads';
import type { SsoConnection } from '../api/types';
import { perform } from '../api/writes';
import { useOrganization } from '../context/organization-context';
import { PageWaiting } from '../layout/not-found';
import { organizationPath } from '../model/organization-paths';
import { Copyable } from '../ui/copyable';
import { confirm } from '../ui/dialogs';
import { Page, Panel } from '../ui/page';
import { RowMenu } from '../ui/row-menu';
import { List } from '../ui/table';
import { Time } from '../ui/time';
import {
  CONNECTION,
  hasProvider,
  PROTOCOLS,
  StateTag,
  useConnectionPath,
} from './connection-common';
import { ConnectionForm } from './connection-form';
import { GUIDES, Steps } from './guides';
import { TestSignIn } from './test-sign-in';

function LinkedAccounts({ of }: { of: SsoConnection }): ReactNode {
  const path = useConnectionPath(of);
  const unlink = (user_id: number, name: string): void =>
    confirm(`Unlink ${name}?`, {
      text: 'The sessions, access tokens and roles that came through this link end. The person stays a User, and is linked anew at their next sign-in.',
      button: 'Unlink',
      done: `${name} is unlinked.`,
      submit: () =>
        api.DELETE(`${CONNECTION}/identities/{user_id}`, {
          params: { path: { ...path, user_id } },
        }),
    });
  return (
    <Panel flush title="Linked accounts">
      <List
        label="Linked accounts"
        rows={useRows(`${CONNECTION}/identities`, { path })}
        empty={{ icon: Link2, title: 'Nobody has signed in through this connection' }}
        columns={{
          Account: ({ username }) => username,
          'Id at the provider': ({ extern_uid }) => extern_uid,
          'Last signed in': ({ last_sign_in_at }) => <Time at={last_sign_in_at} />,
        }}
        menu={({ user_id, username, extern_uid }) => (
          <RowMenu
            name={username ?? extern_uid}
            actions={[
              { label: 'Unlink', danger: true, run: () => unlink(user_id, username ?? extern_uid) },
            ]}
          />
        )}
      />
    </Panel>
  );
}

function Actions({ of }: { of: SsoConnection }): ReactNode {
  const params = { path: useConnectionPath(of) };
  const list = `${organizationPath(useOrganization().organization)}/settings/sso`;
  const navigate = useNavigate();
  const setEnabled = (enabled: boolean): Promise<unknown> =>
    api.PUT(CONNECTION, { params, body: { enabled } });
  const disable = (): void =>
    confirm(`Disable ${of.name}?`, {
      text: 'Nobody can sign in through it, and the sessions and access tokens that came through it end.',
      button: 'Disable',
      done: `${of.name} is disabled.`,
      submit: () => setEnabled(false),
    });
  const remove = (): void =>
    confirm(`Remove ${of.name}?`, {
      text: 'Every account is unlinked, and the sessions, access tokens and roles that came through this connection end.',
      typed: of.name,
      button: 'Remove',
      done: `${of.name} is removed.`,
      submit: () => api.DELETE(CONNECTION, { params }),
      onDone: () => navigate(list),
    });
  return (
    <>
      {of.enabled ? (
        <Button component="a" href={of.sign_in_url} variant="default">
          Sign in through it
        </Button>
      ) : (
        <Button
          disabled={!hasProvider(of)}
          onClick={() => void perform(() => setEnabled(true), `${of.name} is enabled.`)}
        >
          Enable
        </Button>
      )}
      <RowMenu
        name={of.name}
        actions={[
          of.enabled && { label: 'Disable', run: disable, danger: true },
          { label: 'Remove', run: remove, danger: true },
        ]}
      />
    </>
  );
}

export default function Connection(): ReactNode {
  const read = useRead(CONNECTION, {
    path: useConnectionPath({ id: Number(useParams()['connection']) }),
  });
  const connection = read.data;
  if (!connection) return <PageWaiting reads={[read]} />;
  const values = {
    'Callback URL': connection.callback_url,
    'Entity id': connection.entity_id,
    "Canopy's metadata URL": connection.sp_metadata_url,
    'Sign-in URL': connection.sign_in_url,
  };
  return (
    <Page
      title={connection.name}
      text={PROTOCOLS[connection.protocol]}
      tags={<StateTag of={connection} />}
      actions={<Actions of={connection} />}
    >
      <Panel title="1. Set up your provider">
        <Stack>
          <SimpleGrid cols={{ base: 1, md: 2 }}>
            {Object.entries(values).map(
              ([label, value]) => value && <Copyable key={label} label={label} value={value} />,
            )}
          </SimpleGrid>
          <Steps guide={GUIDES[connection.protocol]} />
        </Stack>
      </Panel>
      <Panel title="2. Settings">
        <ConnectionForm key={connection.id} of={connection} />
      </Panel>
      <TestSignIn of={connection} />
      <LinkedAccounts of={connection} />
    </Page>
  );
}
