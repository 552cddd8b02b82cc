import { Group, NativeSelect, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { Search } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useNavigate, useSearchParams } from 'react-router';

/*
 * A list's search, order and filters are kept in the URL's query, so that they survive a reload,
 * the back button, and being shared as a link.
 */

export function useParam(name: string): [value: string, set: (value: string) => void] {
  const [params] = useSearchParams();
  const navigate = useNavigate();
  const set = (value: string): void => {
    // Read the query from the browser's current URL, because another control may have changed the
    // URL since this component was rendered.
    const next = new URLSearchParams(location.search);
    if (value) next.set(name, value);
    else next.delete(name);
    void navigate({ pathname: location.pathname, search: String(next) }, { replace: true });
  };
  return [params.get(name) ?? '', set];
}

export function Filters({ children }: { children: ReactNode }): ReactNode {
  return (
    <Group gap="xs" align="flex-end" role="search">
      {children}
    </Group>
  );
}

export function useSearch(label: string): [search: string, box: ReactNode] {
  const [search, setSearch] = useParam('search');
  return [search, <SearchBox label={label} search={search} onSearch={setSearch} />];
}

function SearchBox({
  label,
  search,
  onSearch,
}: {
  label: string;
  search: string;
  onSearch: (text: string) => void;
}): ReactNode {
  const [typed, setTyped] = useState(search);
  const input = useRef<HTMLInputElement>(null);
  const searchSoon = useDebouncedCallback(onSearch, 200);
  useEffect(() => {
    if (document.activeElement !== input.current) setTyped(search);
  }, [search]);
  return (
    <TextInput
      ref={input}
      type="search"
      flex="1 1 14rem"
      maxLength={200}
      aria-label={label}
      placeholder={label}
      leftSection={<Search />}
      value={typed}
      onChange={({ currentTarget: { value } }) => {
        setTyped(value);
        searchSoon(value);
      }}
    />
  );
}

/**
 * The options of a list's filter or sort order, keyed by the value that stands for each option in
 * the URL. The first option is the default.
 */
export type Options<Query> = Record<string, readonly [label: string, query: Query]>;

/**
 * Keeps a list's filter or sort order in the URL. Returns what the chosen option adds to the API
 * query, the drop-down list to render, and whether the choice differs from the default.
 */
export function useChoice<Query>(
  name: string,
  label: string,
  options: Options<Query>,
): [query: Query, control: ReactNode, isChosen: boolean] {
  const [given, set] = useParam(name);
  const [first = ''] = Object.keys(options);
  const key = Object.hasOwn(options, given) ? given : first;
  const control = (
    <NativeSelect
      aria-label={label}
      value={key}
      data={Object.entries(options).map(([value, [text]]) => ({ value, label: text }))}
      onChange={({ currentTarget: { value } }) => set(value === first ? '' : value)}
    />
  );
  return [options[key]?.[1] as Query, control, key !== first];
}

export const BY_NAME_OR_AGE: Options<{ order_by: 'name' | 'created_at'; sort: 'asc' | 'desc' }> = {
  name: ['Name, A to Z', { order_by: 'name', sort: 'asc' }],
  name_desc: ['Name, Z to A', { order_by: 'name', sort: 'desc' }],
  newest: ['Newest first', { order_by: 'created_at', sort: 'desc' }],
  oldest: ['Oldest first', { order_by: 'created_at', sort: 'asc' }],
};
