import { Button, NativeSelect, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Link2, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRows } from '../api/reads';
import { useNode } from '../context/node-context';
import { roleName, ROLES } from '../model/roles';
import { confirm, DialogForm, openDialog } from '../ui/dialogs';
import { Page, Panel } from '../ui/page';
import { RowMenu } from '../ui/row-menu';
import { List } from '../ui/table';

const ROUTE = '/api/v4/groups/{id}/saml_group_links';

function AddLink({ id }: { id: number }): ReactNode {
  const form = useForm({ initialValues: { saml_group_name: '', access_level: '30' } });
  return (
    <DialogForm
      form={form}
      button="Add link"
      done="The link is added."
      submit={({ saml_group_name, access_level }) =>
        api.POST(ROUTE, {
          params: { path: { id } },
          body: { saml_group_name: saml_group_name.trim(), access_level: Number(access_level) },
        })
      }
    >
      <TextInput
        label="Directory group"
        description="Write the name exactly as your provider sends it. At sign-in, Entra sends a group's object id."
        autoCapitalize="off"
        required
        data-autofocus
        {...form.getInputProps('saml_group_name')}
      />
      <NativeSelect
        label="Role"
        data={ROLES.map(([level, label]) => ({ value: String(level), label }))}
        {...form.getInputProps('access_level')}
      />
    </DialogForm>
  );
}

export default function GroupLinks(): ReactNode {
  const { id } = useNode().node;
  const remove = (name: string): void =>
    confirm(`Remove the link to ${name}?`, {
      text: 'Everyone who has a role only through this link loses it now.',
      button: 'Remove',
      done: 'The link is removed.',
      submit: () =>
        api.DELETE(`${ROUTE}/{saml_group_name}`, {
          params: { path: { id, saml_group_name: name } },
        }),
    });
  return (
    <Page
      title="Group links"
      text="A link gives a role here to the members of a group in your organization's directory, and takes it away when they leave that group. It never changes a membership that someone granted or edited by hand."
      actions={
        <Button
          leftSection={<Plus />}
          onClick={() => openDialog('Add a group link', <AddLink id={id} />)}
        >
          Add a link
        </Button>
      }
    >
      <Panel flush>
        <List
          label="Group links"
          rows={useRows(ROUTE, { path: { id } })}
          empty={{
            icon: Link2,
            title: 'No link yet',
            text: 'Links need single sign-on or SCIM in the organization.',
          }}
          columns={{
            'Directory group': ({ name }) => name,
            Role: ({ access_level }) => roleName(access_level),
          }}
          menu={({ name }) => (
            <RowMenu
              name={name}
              actions={[{ label: 'Remove', danger: true, run: () => remove(name) }]}
            />
          )}
        />
      </Panel>
    </Page>
  );
}
