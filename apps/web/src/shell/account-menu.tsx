import { Menu, Text, UnstyledButton } from '@mantine/core';
import { BookOpen, KeyRound, LogOut, UserRound, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { perform } from '../api/writes';
import { signOut, useMe, useSession } from '../context/session';
import { Avatar } from '../ui/avatar';

export function AccountMenu(): ReactNode {
  const me = useMe();
  const { isAdministrator } = useSession();
  return (
    <Menu width={230}>
      <Menu.Target>
        <UnstyledButton aria-label="Your account" flex="none">
          <Avatar of={me} round />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item component={Link} to={`/${me.username}`}>
          <Text fw={600} truncate>
            {me.name}
          </Text>
          <Text c="dimmed" size="xs" truncate>
            @{me.username}
          </Text>
        </Menu.Item>
        <Menu.Divider />
        <Menu.Item component={Link} to="/-/account" leftSection={<UserRound />}>
          Account
        </Menu.Item>
        <Menu.Item component={Link} to="/-/account/tokens" leftSection={<KeyRound />}>
          Access tokens
        </Menu.Item>
        {isAdministrator && (
          <Menu.Item component={Link} to="/-/admin" leftSection={<Wrench />}>
            Admin Area
          </Menu.Item>
        )}
        <Menu.Item component="a" href="/api/docs" leftSection={<BookOpen />}>
          API reference
        </Menu.Item>
        <Menu.Divider />
        <Menu.Item
          leftSection={<LogOut />}
          onClick={() => void perform(signOut, 'You are signed out.')}
        >
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
