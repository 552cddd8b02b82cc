import { Anchor, Box, Stack, Text, TextInput, Title } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Panel } from '../ui/page';
import { NewPassword } from '../ui/password';

interface Props {
  readonly title: string;
  readonly text?: ReactNode;
  readonly below?: ReactNode;
  readonly children?: ReactNode;
}

/**
 * The centred layout of the pages for signing in, signing up, resetting a password, confirming an
 * email address and accepting an invitation.
 */
export function Card({ title, text, below, children }: Props): ReactNode {
  return (
    <Stack maw={420} mx="auto" px="md" py={64} gap="lg">
      <title>{`${title} · Canopy`}</title>
      <Box ta="center">
        <Title>{title}</Title>
        {text && (
          <Text c="dimmed" mt={6}>
            {text}
          </Text>
        )}
      </Box>
      {children && (
        <Panel>
          <Box p={6}>{children}</Box>
        </Panel>
      )}
      {below && (
        <Text ta="center" c="dimmed">
          {below}
        </Text>
      )}
    </Stack>
  );
}

export function SignInLink({ children = 'Back to sign in' }: { children?: string }): ReactNode {
  return (
    <Anchor component={Link} to="/-/sign_in">
      {children}
    </Anchor>
  );
}

export const NEW_ACCOUNT = { name: '', username: '', password: '' };

export function NewAccountFields({
  form,
}: {
  form: Pick<UseFormReturnType<typeof NEW_ACCOUNT>, 'getInputProps'>;
}): ReactNode {
  return (
    <>
      <TextInput label="Name" autoComplete="name" required {...form.getInputProps('name')} />
      <TextInput
        label="Username"
        autoComplete="username"
        autoCapitalize="off"
        required
        {...form.getInputProps('username')}
      />
      <NewPassword {...form.getInputProps('password')} />
    </>
  );
}
