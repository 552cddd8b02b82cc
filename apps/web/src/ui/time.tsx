import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ago, day, moment } from './format';

export function Time({ at }: { at: string | null }): ReactNode {
  if (at === null)
    return (
      <Text span c="dimmed">
        Never
      </Text>
    );
  return (
    <Text
      component="time"
      c="dimmed"
      dateTime={at}
      title={moment(at)}
      style={{ whiteSpace: 'nowrap' }}
    >
      {ago(at)}
    </Text>
  );
}

export function Expiry({ on }: { on: string | null }): ReactNode {
  return (
    <Text span c="dimmed">
      {on ? `Until ${day(on)}` : 'No expiry'}
    </Text>
  );
}
