import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRead } from '../api/reads';
import { confirm } from '../ui/dialogs';
import { Page, Panel } from '../ui/page';
import { RowMenu } from '../ui/row-menu';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { Time } from '../ui/time';
import { OrganizationName } from './organization-name';

const unlink = (connection_id: number, name: string): void =>
  confirm(`Unlink ${name}?`, {
    text: 'The sessions, access tokens and roles that came through this provider end. An organization that manages your account can link it again without asking.',
    button: 'Unlink',
    done: `${name} is unlinked.`,
    submit: () =>
      api.DELETE('/api/v4/user/sso_identities/{connection_id}', {
        params: { path: { connection_id } },
      }),
  });

export default function Identities(): ReactNode {
  return (
    <Page
      title="Linked identities"
      text="Each of these identity providers can sign in as you, in its own organization only."
    >
      <Panel flush>
        <Loaded read={useRead('/api/v4/user/sso_identities', {})}>
          {(identities) =>
            identities.length === 0 ? (
              <Empty
                icon={Link2}
                title="No identity is linked"
                text="An identity is linked when you first sign in through an organization's provider."
              />
            ) : (
              <Table
                label="Linked identities"
                rows={identities}
                columns={{
                  Organization: ({ organization_id: id }) => <OrganizationName id={id} />,
                  Provider: ({ connection_name }) => connection_name,
                  'Knows you as': ({ extern_uid }) => extern_uid,
                  'Last signed in': ({ last_sign_in_at }) => <Time at={last_sign_in_at} />,
                }}
                menu={({ connection_id: id, connection_name: name }) => (
                  <RowMenu
                    name={name}
                    actions={[{ label: 'Unlink', danger: true, run: () => unlink(id, name) }]}
                  />
                )}
              />
            )
          }
        </Loaded>
      </Panel>
    </Page>
  );
}
