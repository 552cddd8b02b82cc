import { Text } from '@mantine/core';
import { Building2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useRows, type Rows } from '../../api/reads';
import type { Organization } from '../../api/types';
import { perform } from '../../api/writes';
import { useSession } from '../../context/session';
import { organizationPath } from '../../model/organization-paths';
import { roleName } from '../../model/roles';
import { Nameplate } from '../../ui/avatar';
import { confirm } from '../../ui/dialogs';
import { day, dayFrom } from '../../ui/format';
import { Panel } from '../../ui/page';
import { RowMenu } from '../../ui/row-menu';
import { List } from '../../ui/table';
import { Time } from '../../ui/time';
import { VisibilityTag } from '../details/visibility';

interface Props {
  readonly rows: Rows<Organization>;
  readonly narrowed: boolean;
  readonly empty: string;
  readonly more?: Record<string, (organization: Organization) => ReactNode>;
}

export function OrganizationList({ rows, narrowed, empty, more }: Props): ReactNode {
  const { me } = useSession();
  return (
    <Panel flush>
      <List<Organization>
        label="Organizations"
        rows={rows}
        narrowed={narrowed}
        empty={{ icon: Building2, title: empty }}
        columns={{
          Organization: (each) => (
            <Nameplate
              of={each}
              to={organizationPath(each)}
              detail={each.description || each.path}
            />
          ),
          Visibility: ({ visibility }) => <VisibilityTag of={visibility} />,
          ...(me && { 'Your role': ({ access_level: role }) => role && roleName(role) }),
          ...more,
          Created: ({ created_at }) => <Time at={created_at} />,
        }}
      />
    </Panel>
  );
}

function DeletedMenu({ id, name, path }: Organization): ReactNode {
  const restore = (): Promise<unknown> =>
    api.POST('/api/v4/organizations/{id}/restore', { params: { path: { id } } });
  const purge = (): void =>
    confirm(`Purge ${name} now?`, {
      text: 'The organization will be erased permanently, with its groups, projects, memberships and audit log. This cannot be undone.',
      typed: path,
      button: 'Purge',
      done: `${name} is being purged.`,
      submit: () =>
        api.DELETE('/api/v4/organizations/{id}', {
          params: { path: { id }, query: { permanently_remove: true, full_path: path } },
        }),
    });
  return (
    <RowMenu
      name={name}
      actions={[
        { label: 'Restore', run: () => perform(restore, `${name} is restored.`) },
        { label: 'Purge now', run: purge, danger: true },
      ]}
    />
  );
}

/**
 * Lists the deleted organizations that the viewer can restore. Renders nothing if there are none.
 */
export function DeletedOrganizations({ everyones = false }: { everyones?: boolean }): ReactNode {
  const period = useSession().offerings.deletion_adjourned_period;
  const rows = useRows('/api/v4/organizations', {
    query: { marked_for_deletion: true, all_available: everyones },
  });
  if (!rows.data?.length) return null;
  return (
    <Panel
      flush
      title="Deleted"
      text="Deleted organizations are hidden from everyone. You can restore one until it is purged, which erases it permanently."
    >
      <List
        label="Deleted organizations"
        rows={rows}
        empty={{ icon: Building2, title: 'None' }}
        columns={{
          Organization: ({ name, path }) => <Nameplate of={{ name }} detail={path} />,
          Purge: ({ marked_for_deletion_on: on }) => (
            <Text c="dimmed">{on && `On ${day(dayFrom(on, period))}`}</Text>
          ),
        }}
        menu={(organization) => <DeletedMenu {...organization} />}
      />
    </Panel>
  );
}
