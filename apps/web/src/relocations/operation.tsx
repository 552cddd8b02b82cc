import { Progress, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Operation } from '../api/types';
import { count } from '../ui/format';
import { Tag } from '../ui/tag';

export const POLL_INTERVAL_MS = 1_000;

const STEPS: Record<Operation['progress']['step'], string> = {
  waiting: 'Waiting to start',
  preparing: 'Preparing',
  copying: 'Copying',
  catching_up: 'Catching up',
  pausing: 'Verifying the copy, with writes paused',
  switching: 'Switching over',
  admitting: 'Adding the members to the target organization',
  cleaning: 'Removing the old copy',
  undoing: 'Rolling back',
  done: 'Done',
};

export function OperationState({
  of: { state, progress, error, paused_ms: paused },
}: {
  of: Operation;
}): ReactNode {
  const note = error ?? (paused !== null && `Writes paused for ${(paused / 1_000).toFixed(1)} s`);
  return (
    <Stack gap={4} align="flex-start" miw={180}>
      {state === 'running' ? (
        <>
          <Text>
            {STEPS[progress.step]}
            {progress.rows_copied > 0 && ` · ${count(progress.rows_copied, 'row')}`}
          </Text>
          <Progress w="100%" value={progress.percent} aria-label="Progress" />
        </>
      ) : (
        <Tag tone={state === 'failed' ? 'bad' : 'good'}>
          {state === 'failed' ? 'Failed' : 'Succeeded'}
        </Tag>
      )}
      {note && (
        <Text size="xs" c="dimmed">
          {note}
        </Text>
      )}
    </Stack>
  );
}
