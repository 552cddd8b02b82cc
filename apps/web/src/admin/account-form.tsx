import { Checkbox, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import type { Account } from '../api/types';
import { DialogForm } from '../ui/dialogs';
import { changesIn } from '../ui/form';

export function AccountForm({ of }: { of?: Account }): ReactNode {
  const {
    name = '',
    username = '',
    email = '',
    is_admin: admin = false,
    external = false,
  } = of ?? {};
  const form = useForm({ initialValues: { name, username, email, admin, external } });
  const submit = (values: typeof form.values): Promise<unknown> =>
    of
      ? api.PUT('/api/v4/users/{user_id}', {
          params: { path: { user_id: of.id } },
          body: changesIn(form),
        })
      : api.POST('/api/v4/users', { body: { ...values, reset_password: true } });
  return (
    <DialogForm
      form={form}
      submit={submit}
      button={of ? 'Save' : 'Create account'}
      done={of ? 'The account is saved.' : 'The account is created.'}
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      <TextInput
        label="Username"
        required
        autoCapitalize="off"
        {...form.getInputProps('username')}
      />
      <TextInput
        label="Email"
        type="email"
        required
        description={!of && 'Canopy emails this person a link for choosing a password.'}
        {...form.getInputProps('email')}
      />
      <Checkbox
        label="Administrator"
        description="An administrator runs the installation, and acts as an Owner in every organization."
        {...form.getInputProps('admin', { type: 'checkbox' })}
      />
      <Checkbox
        label="External"
        description="An external account cannot create groups, and sees internal groups and projects only where it has a role."
        {...form.getInputProps('external', { type: 'checkbox' })}
      />
    </DialogForm>
  );
}
