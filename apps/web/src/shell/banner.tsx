import { Alert, Anchor } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import { Building2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useRead } from '../api/reads';
import { useMe } from '../context/session';
import { DEFAULT_ORGANIZATION_ID } from '../model/organization-paths';

/**
 * A banner that invites the Owners of top-level groups in the default organization to create an
 * organization of their own.
 */
export function Banner(): ReactNode {
  const [dismissed, setDismissed] = useLocalStorage({
    key: `banner-dismissed-by-${useMe().id}`,
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  const { data: [group] = [] } = useRead(
    '/api/v4/organizations/{id}/groups',
    {
      path: { id: DEFAULT_ORGANIZATION_ID },
      query: { owned: true, top_level_only: true, active: true, per_page: 1 },
    },
    { enabled: !dismissed },
  );
  if (dismissed || !group) return null;
  return (
    <Alert
      role="status"
      radius={0}
      py="xs"
      icon={<Building2 />}
      withCloseButton
      closeButtonLabel="Dismiss"
      onClose={() => setDismissed(true)}
    >
      {group.name} is in the default organization, which everyone on this installation shares. In an
      organization of your own, you manage the people, the settings and the audit log.{' '}
      <Anchor component={Link} to="/-/organizations/new" c="inherit" fw={600}>
        Create your organization
      </Anchor>
      , then{' '}
      <Anchor component={Link} to={`/groups/${group.full_path}/-/transfer`} c="inherit" fw={600}>
        transfer the group
      </Anchor>
      .
    </Alert>
  );
}
