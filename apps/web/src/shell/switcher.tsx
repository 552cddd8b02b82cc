import { Button, Combobox, Group, Text, useCombobox } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { Building2, Check, ChevronsUpDown, Compass, List, Plus } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { describe } from '../api/problems';
import { useRows } from '../api/reads';
import type { Organization } from '../api/types';
import { useSession } from '../context/session';
import { organizationPath } from '../model/organization-paths';
import { Avatar } from '../ui/avatar';
import classes from './shell.module.css';

const SHOWN = 8;

/**
 * The drop-down list in the top bar for switching to another organization. The server does the
 * searching, so the list is as quick with thousands of organizations as with two.
 */
export function Switcher({ current }: { current: Organization | null }): ReactNode {
  const { me, offerings } = useSession();
  const navigate = useNavigate();
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed, 150);
  const box = useCombobox({
    onDropdownOpen: () => box.focusSearchInput(),
    onDropdownClose: () => setTyped(''),
  });
  const found = useRows(
    '/api/v4/organizations',
    { query: { search, all_available: !me, per_page: SHOWN, pagination: 'keyset' } },
    { enabled: box.dropdownOpened },
  );

  // Select the first search result, so that pressing Enter opens that organization.
  const { selectFirstOption, resetSelectedOption } = box;
  const best = search && search === typed && !found.isOutdated ? found.data?.[0]?.id : undefined;
  useEffect(() => {
    if (best) selectFirstOption();
    else resetSelectedOption();
  }, [best, selectFirstOption, resetSelectedOption]);

  const shortcuts = [
    me && { to: '/-/organizations', label: 'All your organizations', icon: <List /> },
    { to: '/-/explore', label: 'Explore public organizations', icon: <Compass /> },
    offerings.can_create_organization && {
      to: '/-/organizations/new',
      label: 'New organization',
      icon: <Plus />,
    },
  ].filter((each) => !!each);
  const note = found.error
    ? describe(found.error)
    : (!found.data && 'Loading…') ||
      (found.data?.length === 0 && 'No organization matches.') ||
      (found.more && 'Type a name to find other organizations.');

  return (
    <Combobox
      store={box}
      width={320}
      position="bottom-start"
      shadow="md"
      keepMounted={false}
      withinPortal={false}
      onOptionSubmit={(to) => {
        box.closeDropdown();
        void navigate(to);
      }}
    >
      <Combobox.Target withAriaAttributes={false} targetType="button">
        <Button
          variant="default"
          maw={280}
          miw={0}
          px="xs"
          aria-haspopup="listbox"
          aria-expanded={box.dropdownOpened}
          aria-label={`Switch organization: ${current?.name ?? 'Organizations'}`}
          leftSection={current ? <Avatar of={current} size={20} /> : <Building2 />}
          rightSection={<ChevronsUpDown />}
          onClick={() => box.toggleDropdown()}
        >
          <Text span truncate fw={550}>
            {current?.name ?? 'Organizations'}
          </Text>
        </Button>
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Search
          aria-label="Find an organization"
          placeholder="Find an organization"
          value={typed}
          onChange={(event) => setTyped(event.currentTarget.value)}
          onKeyDown={({ key }) => key === 'Escape' && box.focusTarget()}
        />
        <Combobox.Options aria-label="Organizations">
          {found.data?.map((organization) => (
            <Combobox.Option key={organization.id} value={organizationPath(organization)}>
              <Group gap="xs" wrap="nowrap">
                <Avatar of={organization} size={22} />
                <Text truncate flex={1}>
                  {organization.name}
                </Text>
                {organization.id === current?.id && <Check />}
              </Group>
            </Combobox.Option>
          ))}
          <div className={classes['shortcuts']}>
            {shortcuts.map(({ to, label, icon }) => (
              <Combobox.Option key={to} value={to}>
                <Group gap={13} pl={3}>
                  {icon}
                  {label}
                </Group>
              </Combobox.Option>
            ))}
          </div>
        </Combobox.Options>
        {note && (
          <Combobox.Footer role="status" c="dimmed" fz="xs">
            {note}
          </Combobox.Footer>
        )}
      </Combobox.Dropdown>
    </Combobox>
  );
}
