import { ActionIcon, Button, CopyButton, Group, Stack, Text, TextInput } from '@mantine/core';
import { Check, Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { closeDialog, openDialog } from './dialogs';

export function Copyable({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <TextInput
      readOnly
      label={label}
      value={value}
      styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
      onFocus={({ currentTarget }) => currentTarget.select()}
      rightSection={
        <CopyButton value={value}>
          {({ copied, copy }) => (
            <ActionIcon
              variant="subtle"
              color="gray"
              aria-label={copied ? 'Copied' : 'Copy'}
              onClick={copy}
            >
              {copied ? <Check /> : <Copy />}
            </ActionIcon>
          )}
        </CopyButton>
      }
    />
  );
}

/** Opens a dialog for copying secrets that the API returns only once, such as a new token. */
export function showSecrets(title: string, secrets: Record<string, string | undefined>): void {
  openDialog(
    title,
    <Stack>
      <Text>Copy each secret below now. Canopy will not show it again.</Text>
      {Object.entries(secrets).map(([label, value = '']) => (
        <Copyable key={label} label={label} value={value} />
      ))}
      <Group justify="flex-end">
        <Button autoFocus onClick={closeDialog}>
          Done
        </Button>
      </Group>
    </Stack>,
  );
}
