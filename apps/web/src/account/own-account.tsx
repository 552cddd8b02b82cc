import { Button, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { leaveFor, useMe } from '../context/session';
import { Form } from '../ui/form';
import { Line, Panel } from '../ui/page';
import { Password } from '../ui/password';
import { withPassword } from './proof';

export function Names(): ReactNode {
  const { name, username } = useMe();
  const form = useForm({ initialValues: { name, username, password: '' } });
  const isRenamed = form.values.username !== username;
  return (
    <Panel>
      <Form
        form={form}
        button="Save"
        done="Your account is saved."
        submit={(body) => api.PUT('/api/v4/user', { body: isRenamed ? body : { name: body.name } })}
        onDone={() => form.setFieldValue('password', '')}
      >
        <TextInput label="Name" autoComplete="name" required {...form.getInputProps('name')} />
        <TextInput
          label="Username"
          description="Your personal projects move to the new username, and anyone may then take the old one."
          autoCapitalize="off"
          required
          {...form.getInputProps('username')}
        />
        {isRenamed && <Password {...form.getInputProps('password')} />}
      </Form>
    </Panel>
  );
}

const deleteAccount = (): void =>
  withPassword('Delete your account?', {
    text: 'You leave every organization. A placeholder account, the Ghost User, is shown as the author of whatever you created. This cannot be undone.',
    button: 'Delete account',
    danger: true,
    submit: (body) => api.DELETE('/api/v4/user', { body }).then(() => leaveFor('/-/sign_in')),
  });

export function Deletion(): ReactNode {
  const isManaged = useMe().enterprise_organization_id !== null;
  const text = isManaged
    ? 'An organization manages your account, so only its Owners can delete it.'
    : 'First make someone else an Owner of whatever only you own.';
  return (
    <Panel flush danger>
      <Line title="Delete your account" text={text}>
        <Button color="red" disabled={isManaged} onClick={deleteAccount}>
          Delete account
        </Button>
      </Line>
    </Panel>
  );
}
