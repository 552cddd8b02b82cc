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
        description={!of && 'They are mailed a link with which to choose a password.'}
        {...form.getInputProps('email')}
      />
      <Checkbox
        label="Administrator"
        description="Runs the installation, and acts as an Owner everywhere."
        {...form.getInputProps('admin', { type: 'checkbox' })}
      />
      <Checkbox
        label="External"
        description="Sees nothing internal without a role, and creates no groups."
        {...form.getInputProps('external', { type: 'checkbox' })}
      />
    </DialogForm>
  );
}
