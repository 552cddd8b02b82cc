import { Button, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, withAvatar, type AvatarChange } from '../api/client';
import { signIn, useMe } from '../context/session';
import { AvatarInput } from '../ui/avatar-input';
import { DialogForm, openDialog } from '../ui/dialogs';
import { Form } from '../ui/form';
import { Line, Page, Panel } from '../ui/page';
import { NewPassword, Password } from '../ui/password';
import { Tag } from '../ui/tag';
import { Deletion, Names } from './own-account';
import { SecondaryEmails } from './secondary-emails';

function ChangeEmail(): ReactNode {
  const form = useForm({ initialValues: { email: '', password: '' } });
  return (
    <DialogForm
      form={form}
      button="Send the link"
      done="To confirm your new email address, follow the link that we have sent to it."
      submit={(body) => api.PUT('/api/v4/user/email', { body })}
    >
      <TextInput
        label="New email"
        type="email"
        description="Your current email address stays in use until you confirm the new one."
        required
        data-autofocus
        {...form.getInputProps('email')}
      />
      <Password {...form.getInputProps('password')} />
    </DialogForm>
  );
}

function ChangePassword(): ReactNode {
  const { username } = useMe();
  const form = useForm({ initialValues: { current_password: '', password: '' } });
  async function submit(body: typeof form.values): Promise<void> {
    await api.PUT('/api/v4/user/password', { body });
    // Changing the password ends every session, including this one, so sign in again.
    await signIn(username, body.password);
  }
  return (
    <DialogForm
      form={form}
      button="Change password"
      done="Your password is changed."
      submit={submit}
    >
      <Password
        label="Current password"
        data-autofocus
        {...form.getInputProps('current_password')}
      />
      <NewPassword label="New password" {...form.getInputProps('password')} />
    </DialogForm>
  );
}

export function Credentials(): ReactNode {
  const me = useMe();
  const form = useForm<{ avatar: AvatarChange }>({ initialValues: { avatar: undefined } });
  const emailStatus = (
    <>
      {me.email} {!me.confirmed_at && <Tag tone="warn">Unconfirmed</Tag>}
      {me.unconfirmed_email && <Tag tone="warn">Changing to {me.unconfirmed_email}</Tag>}
    </>
  );
  return (
    <Page
      title="Account"
      text={`${me.name} · @${me.username}. In each organization you also have a profile of your own.`}
    >
      <Names />
      <Panel>
        <Form
          form={form}
          button="Save avatar"
          done="Your avatar is saved."
          disabled={form.values.avatar === undefined}
          submit={({ avatar }) => api.PUT('/api/v4/user/avatar', withAvatar({}, avatar))}
          onDone={() => form.setFieldValue('avatar', undefined)}
        >
          <AvatarInput round of={me} {...form.getInputProps('avatar')} />
        </Form>
      </Panel>
      <Panel flush title="Signing in">
        <Line title="Email" text={emailStatus}>
          <Button
            variant="default"
            onClick={() => openDialog('Change your email', <ChangeEmail />)}
          >
            Change email
          </Button>
        </Line>
        <Line title="Password" text="Changing your password signs you out of every other browser.">
          <Button
            variant="default"
            onClick={() => openDialog('Change your password', <ChangePassword />)}
          >
            Change password
          </Button>
        </Line>
      </Panel>
      <SecondaryEmails />
      <Deletion />
    </Page>
  );
}
