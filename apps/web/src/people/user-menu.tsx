import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client';
import type { OrganizationUser } from '../api/types';
import { perform } from '../api/writes';
import { useOrganization } from '../context/organization-context';
import { useMe } from '../context/session';
import { DEFAULT_ORGANIZATION_ID, organizationPath } from '../model/organization-paths';
import { confirm } from '../ui/dialogs';
import { RowMenu } from '../ui/row-menu';

/** The menu with which an organization's Owner changes a User's role, or bans or removes them. */
export function UserMenu({ person }: { person: OrganizationUser }): ReactNode {
  const { organization, can } = useOrganization();
  const navigate = useNavigate();
  const isOther = person.id !== useMe().id;
  if (!can('admin_organization_user')) return null;

  const { name, access_level: role } = person;
  const params = { path: { id: organization.id, user: String(person.id) } };
  const isBanned = person.state === 'banned';
  const isAtHome = person.enterprise_user || organization.id === DEFAULT_ORGANIZATION_ID;

  const appoint = (to: 'owner' | 'default'): void =>
    confirm(to === 'owner' ? `Make ${name} an Owner?` : `Make ${name} a plain User?`, {
      text:
        to === 'owner'
          ? 'An Owner can see and change everything in the organization, and delete it.'
          : 'This person will keep only the access that their memberships of groups and projects give them.',
      harmless: true,
      button: 'Change role',
      done: `The role of ${name} is changed.`,
      submit: () =>
        api.PUT('/api/v4/organizations/{id}/users/{user}', { params, body: { access_level: to } }),
    });
  const ban = (): void =>
    confirm(`Ban ${name}?`, {
      text: 'This person will lose all access to the organization until the ban is lifted. Their memberships are kept, and apply again after the ban.',
      button: 'Ban',
      done: `${name} is banned.`,
      submit: () => api.POST('/api/v4/organizations/{id}/users/{user}/ban', { params }),
    });
  const unban = (): Promise<void> =>
    perform(
      () => api.POST('/api/v4/organizations/{id}/users/{user}/unban', { params }),
      `The ban of ${name} is lifted.`,
    );
  const remove = (): void =>
    confirm(`Remove ${name}?`, {
      text: 'This person will lose all their memberships in this organization. You can invite them again later.',
      button: 'Remove',
      done: `${name} is removed.`,
      submit: () => api.DELETE('/api/v4/organizations/{id}/users/{user}', { params }),
      onDone: () =>
        location.pathname.endsWith(`/users/${person.username}`) &&
        navigate(organizationPath(organization, '/users')),
    });

  return (
    <RowMenu
      name={name}
      actions={[
        role === 'default' && !isBanned && { label: 'Make Owner', run: () => appoint('owner') },
        role === 'owner' && { label: 'Make plain User', run: () => appoint('default') },
        isBanned && { label: 'Lift the ban', run: unban },
        !isBanned && isOther && { label: 'Ban', run: ban, danger: true },
        role && isOther && !isAtHome && { label: 'Remove', run: remove, danger: true },
      ]}
    />
  );
}
