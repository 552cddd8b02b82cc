import { ActionIcon, Menu } from '@mantine/core';
import { Ellipsis } from 'lucide-react';
import { useRef, type ReactNode } from 'react';

export interface Action {
  readonly label: string;
  readonly run: () => unknown;
  readonly danger?: boolean;
}

/** The menu of actions for one table row. Renders nothing if no action is available. */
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
              // A closing dialog returns the focus to the element that had it before. This menu
              // item will be gone by then, so focus the menu's button first.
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
