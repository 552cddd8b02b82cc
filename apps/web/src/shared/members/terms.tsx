import { NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { useRead } from '../../api/reads';
import type { Level } from '../../api/types';
import { useExplanation } from '../../context/abilities';
import { useMe } from '../../context/session';
import type { Node } from '../../model/node';
import { ROLES } from '../../model/roles';
import { dayFrom } from '../../ui/format';

/** The terms of a membership, share or invitation in a form: its role and its expiry date. */
export interface Terms {
  access_level: string;
  expires_at: string;
}

/**
 * Returns the viewer's access level in a group or project, or 0 while it is loading. Forms need it
 * because nobody may grant, change or remove a role above their own.
 */
export function useOwnAccessLevel(level: Level): number {
  return useExplanation(useMe().id, `read_${level.type}`, level).data?.access_level ?? 0;
}

/**
 * Returns whether a setting forbids adding members to a project, or sharing the project. Only those
 * who manage the project may read its settings, so the result is false for anyone else. The result
 * is true while the setting is loading.
 */
export function useIsLocked(
  node: Node,
  key: 'membership_lock' | 'share_with_group_lock',
  manages: boolean,
): boolean {
  const enabled = manages && node.type === 'project';
  const { data, isPending } = useRead(
    '/api/v4/projects/{id}/settings/{key}',
    { path: { id: node.id, key } },
    { enabled },
  );
  return enabled && (isPending || data?.value === true);
}

interface Props {
  readonly form: Pick<UseFormReturnType<Terms>, 'getInputProps'>;
  readonly level: Level;
  readonly label?: string;
  readonly expires?: boolean;
}

export function TermsFields({ form, level, label = 'Role', expires = true }: Props): ReactNode {
  const own = useOwnAccessLevel(level);
  const roles = ROLES.filter(([each]) => each <= own).map(([each, name]) => ({
    value: String(each),
    label: name,
  }));
  return (
    <SimpleGrid cols={{ base: 1, xs: expires ? 2 : 1 }}>
      <NativeSelect label={label} data={roles} {...form.getInputProps('access_level')} />
      {expires && (
        <TextInput
          type="date"
          label="Expires on"
          description="If you set a date, access ends at 00:00 UTC on that day."
          min={dayFrom(new Date(), 1)}
          {...form.getInputProps('expires_at')}
        />
      )}
    </SimpleGrid>
  );
}
