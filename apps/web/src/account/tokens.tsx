import { Button, Checkbox, Group, Stack, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { KeyRound, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../api/client';
import { useRead, useRows } from '../api/reads';
import type { Organization, Token } from '../api/types';
import { useMe } from '../context/session';
import { showSecrets } from '../ui/copyable';
import { confirm, DialogForm, openDialog } from '../ui/dialogs';
import { dayFrom } from '../ui/format';
import { Panel } from '../ui/page';
import { RowMenu } from '../ui/row-menu';
import { List } from '../ui/table';
import { Tag } from '../ui/tag';
import { Expiry, Time } from '../ui/time';

const SCOPES: Partial<Record<Token['scopes'][number], string>> = {
  api: 'The token can do everything that you can do.',
  read_api: 'The token can read everything that you can read, but cannot change anything.',
  read_user: 'The token can read the details of your account.',
  authorize: 'The token can ask for permission decisions.',
  self_rotate: 'The token can replace itself with a new token.',
};

function reveal({ name, token }: Token): void {
  showSecrets(name, { 'Your new token': token });
}

function NewToken({ boundTo }: { boundTo?: Organization }): ReactNode {
  const form = useForm({
    initialValues: {
      name: '',
      scopes: ['read_api'] as Token['scopes'],
      expires_at: dayFrom(new Date(), 30),
    },
  });
  const submit = (values: typeof form.values): Promise<Token> =>
    bodyOf(
      api.POST('/api/v4/user/personal_access_tokens', {
        body: { ...values, organization_id: boundTo && String(boundTo.id) },
      }),
    );
  return (
    <DialogForm form={form} submit={submit} button="Create token" onDone={reveal}>
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      <Checkbox.Group label="Scopes" {...form.getInputProps('scopes')}>
        <Stack gap="xs" my={6}>
          {Object.entries(SCOPES).map(([scope, text]) => (
            <Checkbox key={scope} value={scope} label={scope} description={text} />
          ))}
        </Stack>
      </Checkbox.Group>
      <TextInput
        type="date"
        label="Expires on"
        required
        min={dayFrom(new Date(), 1)}
        max={dayFrom(new Date(), 365)}
        {...form.getInputProps('expires_at')}
      />
    </DialogForm>
  );
}

function Reach({ organization_id: id }: Token): ReactNode {
  const { data } = useRead(
    '/api/v4/organizations/{id}',
    { path: { id: id ?? 0 } },
    { enabled: id !== null },
  );
  return (
    <Text c="dimmed">
      {id === null ? 'All your organizations' : (data?.name ?? 'One organization')}
    </Text>
  );
}

function TokenMenu({ id, name, expires_at }: Token): ReactNode {
  const params = { path: { token_id: id } };
  const rotate = (): void =>
    confirm(`Rotate ${name}?`, {
      text: 'This token stops working at once, and you get a new token with the same scopes and expiry date.',
      harmless: true,
      button: 'Rotate',
      submit: () =>
        bodyOf(
          api.POST('/api/v4/personal_access_tokens/{token_id}/rotate', {
            params,
            body: { expires_at },
          }),
        ),
      onDone: (token) => reveal(token as Token),
    });
  const revoke = (): void =>
    confirm(`Revoke ${name}?`, {
      text: 'Every program that uses this token loses access at once.',
      button: 'Revoke',
      done: 'The token is revoked.',
      submit: () => api.DELETE('/api/v4/personal_access_tokens/{token_id}', { params }),
    });
  return (
    <RowMenu
      name={name}
      actions={[
        { label: 'Rotate', run: rotate },
        { label: 'Revoke', run: revoke, danger: true },
      ]}
    />
  );
}

/**
 * Lists the viewer's active access tokens. If `boundTo` is given, lists only the tokens that are
 * bound to that organization.
 */
export function Tokens({ boundTo }: { boundTo?: Organization }): ReactNode {
  const rows = useRows('/api/v4/personal_access_tokens', {
    query: { user_id: useMe().id, state: 'active', sort: 'created_desc', bound_to: boundTo?.id },
  });
  return (
    <Panel
      flush
      title={boundTo ? 'Access tokens' : 'Active tokens'}
      text={
        boundTo
          ? `These tokens work in ${boundTo.name} and in no other organization.`
          : 'To create a token that works in only one organization, go to your profile in that organization.'
      }
      actions={
        <Button
          variant="default"
          leftSection={<Plus />}
          onClick={() => openDialog('New token', <NewToken boundTo={boundTo} />)}
        >
          New token
        </Button>
      }
    >
      <List<Token>
        label="Access tokens"
        rows={rows}
        empty={{ icon: KeyRound, title: 'No active tokens' }}
        columns={{
          Token: ({ name, scopes }) => (
            <Group gap={6}>
              <Text fw={550} mr={4}>
                {name}
              </Text>
              {scopes.map((scope) => (
                <Tag key={scope}>{scope}</Tag>
              ))}
            </Group>
          ),
          ...(!boundTo && { Reaches: (token) => <Reach {...token} /> }),
          'Last used': ({ last_used_at }) => <Time at={last_used_at} />,
          Expiry: ({ expires_at }) => <Expiry on={expires_at} />,
        }}
        menu={(token) => <TokenMenu {...token} />}
      />
    </Panel>
  );
}
