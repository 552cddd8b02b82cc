import { Button, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRead } from '../api/reads';
import { perform } from '../api/writes';
import { DialogForm, openDialog } from '../ui/dialogs';
import { Line, Panel } from '../ui/page';
import { Password } from '../ui/password';
import { RowMenu } from '../ui/row-menu';
import { Loaded } from '../ui/states';
import { Tag } from '../ui/tag';
import { withPassword } from './proof';

const SENT = 'To confirm the email address, follow the link that we have sent to it.';

function AddEmail({ email = '' }: { email?: string }): ReactNode {
  const form = useForm({ initialValues: { email, password: '' } });
  return (
    <DialogForm
      form={form}
      button="Send the link"
      done={SENT}
      submit={(body) => api.POST('/api/v4/user/emails', { body })}
    >
      <TextInput
        label="Email"
        type="email"
        required
        data-autofocus
        {...form.getInputProps('email')}
      />
      <Password {...form.getInputProps('password')} />
    </DialogForm>
  );
}

const makePrimary = (email: string): void =>
  withPassword(`Make ${email} your primary email address?`, {
    text: 'It replaces your present one once you follow the link that Canopy sends to it.',
    button: 'Send the link',
    done: SENT,
    submit: ({ password }) => api.PUT('/api/v4/user/email', { body: { email, password } }),
  });

const remove = (email_id: number, email: string): Promise<void> =>
  perform(
    () => api.DELETE('/api/v4/user/emails/{email_id}', { params: { path: { email_id } } }),
    `${email} is removed.`,
  );

export function SecondaryEmails(): ReactNode {
  const add = (email?: string): void =>
    openDialog('Add an email address', <AddEmail email={email} />);
  return (
    <Panel
      flush
      title="Secondary email addresses"
      text="You can accept invitations that go to these. They cannot sign you in or reset your password."
      actions={
        <Button variant="default" leftSection={<Plus />} onClick={() => add()}>
          Add an address
        </Button>
      }
    >
      <Loaded read={useRead('/api/v4/user/emails', {})}>
        {(emails) =>
          emails.map(({ id, email, confirmed_at: confirmed }) => (
            <Line
              key={id}
              title={email}
              text={
                <Tag tone={confirmed ? 'good' : 'warn'}>
                  {confirmed ? 'Confirmed' : 'Unconfirmed'}
                </Tag>
              }
            >
              <RowMenu
                name={email}
                actions={[
                  confirmed
                    ? { label: 'Make primary', run: () => makePrimary(email) }
                    : { label: 'Send the link again', run: () => add(email) },
                  { label: 'Remove', danger: true, run: () => remove(id, email) },
                ]}
              />
            </Line>
          ))
        }
      </Loaded>
    </Panel>
  );
}
