import { ActionIcon, Menu } from '@mantine/core';
import { Ellipsis } from 'lucide-react';
import { useRef, type ReactNode } from 'react';

export interface Action {
  readonly label: string;
  readonly run: () => unknown;
  readonly danger?: boolean;
}

/** What can be done with one row. With nothing to offer, there is no button. */
export function RowMenu({
  name,
  actions,
}: {
  name: string;
  actions: (Action | false | null)[];
}): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  const offered = actions.filter((action) => !!action);
  if (offered.length === 0) return null;
  return (
    <Menu>
      <Menu.Target>
        <ActionIcon ref={button} variant="subtle" color="gray" aria-label={`Actions for ${name}`}>
          <Ellipsis />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown miw={170}>
        {offered.map(({ label, run, danger }) => (
          <Menu.Item
            key={label}
            c={danger ? 'var(--mantine-color-error)' : undefined}
            onClick={() => {
              // A dialog gives the focus back to where it was, and this item is about to go.
              button.current?.focus();
              run();
            }}
          >
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
