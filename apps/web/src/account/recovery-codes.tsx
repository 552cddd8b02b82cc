import { Button, Code, CopyButton, Group, Stack, Text } from '@mantine/core';
import { closeDialog, openDialog } from '../ui/dialogs';

export function showRecoveryCodes({
  recovery_codes: codes,
}: {
  recovery_codes: string[] | null;
}): void {
  if (!codes) return;
  const text = codes.join('\n');
  openDialog(
    'Your recovery codes',
    <Stack>
      <Text>
        Each code signs you in once if you lose your device. Keep them somewhere safe now, because
        Canopy will not show them again.
      </Text>
      <Code block ta="center" fz="sm">
        {text}
      </Code>
      <Group justify="flex-end" gap="xs">
        <CopyButton value={text}>
          {({ copied, copy }) => (
            <Button variant="default" onClick={copy}>
              {copied ? 'Copied' : 'Copy'}
            </Button>
          )}
        </CopyButton>
        <Button onClick={closeDialog}>Done</Button>
      </Group>
    </Stack>,
  );
}
