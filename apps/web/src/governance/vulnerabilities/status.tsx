import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Vulnerability } from '../../api/types';
import { Tag, type Tone } from '../../ui/tag';

const STATES: Record<Vulnerability['state'], [label: string, tone?: Tone]> = {
  detected: ['Needs triage', 'warn'],
  confirmed: ['Confirmed', 'bad'],
  dismissed: ['Dismissed'],
  resolved: ['Resolved', 'good'],
};

export function Status({ of }: { of: Vulnerability }): ReactNode {
  const [label, tone] = STATES[of.state];
  return (
    <Group gap={6}>
      <Tag tone={tone}>{label}</Tag>
      {of.resolved_on_default_branch && <Tag tone="good">No longer detected</Tag>}
    </Group>
  );
}
