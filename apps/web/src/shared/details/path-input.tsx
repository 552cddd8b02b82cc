import { Anchor, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { sentence } from '../../api/problems';

export interface PathCheck {
  readonly key: unknown[];
  readonly ask: (
    path: string,
  ) => Promise<{ exists: boolean; suggests: string[]; problem?: string | null }>;
}

interface Props {
  /** The part of the URL between the host name and the path that is being typed. */
  readonly prefix: string;
  readonly check?: PathCheck;
  /** The current path of what is being edited, which must not be reported as taken. */
  readonly own?: string;
  readonly value?: string;
  readonly error?: ReactNode;
  readonly onChange: (path: string) => void;
}

/**
 * A field for the path of an organization, group or project. While the person types, the field asks
 * the server whether the path is valid and available.
 */
export function PathInput({
  prefix,
  check,
  own = '',
  value = '',
  error,
  onChange,
}: Props): ReactNode {
  const [debounced] = useDebouncedValue(value, 250);
  const isNew =
    debounced === value && /\w/.test(value) && value.toLowerCase() !== own.toLowerCase();
  const { data } = useQuery({
    queryKey: ['path', check?.key, debounced],
    queryFn: () => check?.ask(debounced),
    enabled: isNew && check !== undefined,
  });
  const verdict = isNew ? data : undefined;
  const [free] = verdict?.suggests ?? [];
  const problem = verdict?.problem
    ? sentence(`Path: ${verdict.problem}`.replace(': ', verdict.exists ? ': ' : ' '))
    : verdict?.exists && (
        <>
          This path is taken.{' '}
          {free && (
            <Anchor component="button" type="button" onClick={() => onChange(free)}>
              Use {free}
            </Anchor>
          )}
        </>
      );
  const isFree = verdict && !problem && !error;

  return (
    <TextInput
      label="Path"
      required
      data-path="path"
      maxLength={255}
      autoCapitalize="off"
      spellCheck={false}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
      error={problem || error}
      rightSection={
        isFree && (
          <Check role="img" aria-label="Available" color="var(--mantine-color-canopy-text)" />
        )
      }
      description={`${location.host}${prefix}${value}`}
    />
  );
}
