import { Select, type SelectProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { describe } from '../api/problems';

export interface Choice {
  readonly value: string;
  readonly label: string;
}

/** The source of a picker's choices: a search function, and the key for caching its results. */
export interface Source {
  readonly key: unknown[];
  readonly find: (search: string) => Promise<Choice[]>;
}

interface Props extends Pick<
  SelectProps,
  'label' | 'description' | 'error' | 'required' | 'flex' | 'placeholder'
> {
  readonly source: Source;
  readonly value?: Choice | null;
  readonly onChange: (choice: Choice | null) => void;
}

/**
 * A field for choosing one item from a list that is too long to load whole. The server searches the
 * list while the person types.
 */
export function Picker({ source, value = null, onChange, ...props }: Props): ReactNode {
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed === value?.label ? '' : typed, 150);
  const { data, error, isFetching } = useQuery({
    queryKey: ['choices', ...source.key, search],
    queryFn: () => source.find(search),
    placeholderData: keepPreviousData,
  });
  const found = data ?? [];
  const choices = value ? [value, ...found.filter((each) => each.value !== value.value)] : found;
  const isFound = (key: string): boolean => !search || found.some((each) => each.value === key);

  return (
    <Select
      placeholder="Type to search"
      {...props}
      searchable
      allowDeselect={false}
      clearable={!props.required}
      clearButtonProps={{ 'aria-label': 'Clear', 'aria-hidden': false, tabIndex: 0 }}
      withScrollArea={false}
      data={choices}
      filter={({ options }) => options.filter((each) => 'value' in each && isFound(each.value))}
      value={value?.value ?? null}
      onSearchChange={setTyped}
      onChange={(key) => onChange(choices.find((each) => each.value === key) ?? null)}
      nothingFoundMessage={error ? describe(error) : isFetching ? 'Searching…' : 'Nothing matches'}
    />
  );
}
