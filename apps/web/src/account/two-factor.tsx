import { Button, Group, Image, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Fingerprint, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { renderSVG } from 'uqr';
import { api, bodyOf } from '../api/client';
import { useRead } from '../api/reads';
import { createPasskey } from '../shared/passkeys/passkeys';
import { Copyable } from '../ui/copyable';
import { DialogForm, openDialog } from '../ui/dialogs';
import { count } from '../ui/format';
import { Line, Page, Panel } from '../ui/page';
import { Password } from '../ui/password';
import { RowMenu } from '../ui/row-menu';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { Tag } from '../ui/tag';
import { Time } from '../ui/time';
import { withPassword } from './proof';
import { showRecoveryCodes } from './recovery-codes';

function ConfirmApp({
  secret,
  otpauth_url: url,
}: {
  secret: string;
  otpauth_url: string;
}): ReactNode {
  const form = useForm({ initialValues: { code: '' } });
  const picture = `data:image/svg+xml,${encodeURIComponent(renderSVG(url, { border: 3 }))}`;
  return (
    <DialogForm
      form={form}
      button="Turn on"
      submit={(body) => bodyOf(api.POST('/api/v4/user/two_factor/totp/confirm', { body }))}
      onDone={showRecoveryCodes}
    >
      <Text>
        Scan this QR code with your authenticator app, and then enter the code that the app shows.
      </Text>
      <Image src={picture} alt="QR code for the authenticator app" w={200} h={200} mx="auto" />
      <Copyable label="Secret, if you cannot scan" value={secret} />
      <TextInput
        label="Code"
        inputMode="numeric"
        autoComplete="one-time-code"
        required
        data-autofocus
        {...form.getInputProps('code')}
      />
    </DialogForm>
  );
}

const setUpApp = (): void =>
  withPassword('Set up an authenticator app', {
    text: 'Enter your password to continue.',
    button: 'Continue',
    submit: (body) => bodyOf(api.POST('/api/v4/user/two_factor/totp', { body })),
    onDone: (totp) => openDialog('Set up an authenticator app', <ConfirmApp {...totp} />),
  });

const removeApp = (): void =>
  withPassword('Remove the authenticator app?', {
    text: 'Unless you have a passkey, your password alone will sign you in, and organizations that require two-factor authentication will keep you out.',
    button: 'Remove',
    danger: true,
    done: 'The authenticator app is removed.',
    submit: (body) => api.DELETE('/api/v4/user/two_factor/totp', { body }),
  });

const renewCodes = (): void =>
  withPassword('Replace your recovery codes?', {
    text: 'Your present recovery codes will stop working.',
    button: 'Replace',
    submit: (body) => bodyOf(api.POST('/api/v4/user/two_factor/recovery_codes', { body })),
    onDone: showRecoveryCodes,
  });

function AddPasskey(): ReactNode {
  const form = useForm({ initialValues: { name: '', password: '' } });
  async function submit({
    name,
    password,
  }: typeof form.values): Promise<{ recovery_codes: string[] | null }> {
    const credential = await createPasskey(
      await bodyOf(api.POST('/api/v4/user/passkeys/options', { body: { password } })),
    );
    return bodyOf(api.POST('/api/v4/user/passkeys', { body: { name, credential } }));
  }
  return (
    <DialogForm
      form={form}
      button="Add passkey"
      done="The passkey is added."
      submit={submit}
      onDone={showRecoveryCodes}
    >
      <TextInput
        label="Name"
        placeholder="Work laptop"
        maxLength={255}
        required
        data-autofocus
        {...form.getInputProps('name')}
      />
      <Password {...form.getInputProps('password')} />
    </DialogForm>
  );
}

const removePasskey = ({ id, name }: { id: number; name: string }): void =>
  withPassword(`Remove ${name}?`, {
    text: 'This passkey will no longer sign you in.',
    button: 'Remove',
    danger: true,
    done: `${name} is removed.`,
    submit: (body) =>
      api.DELETE('/api/v4/user/passkeys/{passkey_id}', {
        params: { path: { passkey_id: id } },
        body,
      }),
  });

function Passkeys(): ReactNode {
  const add = (
    <Button
      variant="default"
      leftSection={<Plus />}
      onClick={() => openDialog('Add a passkey', <AddPasskey />)}
    >
      Add a passkey
    </Button>
  );
  return (
    <Panel
      flush
      title="Passkeys"
      text="A passkey signs you in by itself, with your fingerprint, face or PIN."
      actions={add}
    >
      <Loaded read={useRead('/api/v4/user/passkeys', {})}>
        {(passkeys) =>
          passkeys.length === 0 ? (
            <Empty icon={Fingerprint} title="No passkey yet" />
          ) : (
            <Table
              label="Passkeys"
              rows={passkeys}
              columns={{
                Name: ({ name }) => name,
                Added: ({ created_at }) => <Time at={created_at} />,
                'Last used': ({ last_used_at }) => <Time at={last_used_at} />,
              }}
              menu={(passkey) => (
                <RowMenu
                  name={passkey.name}
                  actions={[{ label: 'Remove', danger: true, run: () => removePasskey(passkey) }]}
                />
              )}
            />
          )
        }
      </Loaded>
    </Panel>
  );
}

export default function TwoFactor(): ReactNode {
  const read = useRead('/api/v4/user/two_factor', {});
  return (
    <Page
      title="Two-factor authentication"
      text="With a second factor, your password alone no longer signs anyone in. Turning it on signs you out of every other browser."
      tags={
        read.data && (
          <Tag tone={read.data.enabled ? 'good' : 'warn'}>{read.data.enabled ? 'On' : 'Off'}</Tag>
        )
      }
    >
      <Panel flush>
        <Loaded read={read}>
          {({ enabled, totp_enabled: hasApp, recovery_codes_left: left }) => (
            <>
              <Line
                title="Authenticator app"
                text={
                  hasApp
                    ? 'An app gives you a code for each sign-in.'
                    : 'An app on your phone can give you a code for each sign-in.'
                }
              >
                <Group gap="xs">
                  <Button variant={enabled ? 'default' : 'filled'} onClick={setUpApp}>
                    {hasApp ? 'Replace' : 'Set up'}
                  </Button>
                  {hasApp && (
                    <Button variant="default" onClick={removeApp}>
                      Remove
                    </Button>
                  )}
                </Group>
              </Line>
              {enabled && (
                <Line title="Recovery codes" text={`You have ${count(left, 'code')} left.`}>
                  <Button variant="default" onClick={renewCodes}>
                    Get new codes
                  </Button>
                </Line>
              )}
            </>
          )}
        </Loaded>
      </Panel>
      <Passkeys />
    </Page>
  );
}
