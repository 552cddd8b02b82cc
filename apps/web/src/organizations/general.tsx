import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client';
import { useOrganization } from '../context/organization-context';
import { useSession } from '../context/session';
import { DEFAULT_ORGANIZATION_ID, organizationPath } from '../model/organization-paths';
import { OrganizationForm } from '../shared/organizations/organization-form';
import { confirm } from '../ui/dialogs';
import { count } from '../ui/format';
import { Line, Page, Panel } from '../ui/page';

export default function General(): ReactNode {
  const { organization, can, path } = useOrganization();
  const period = count(useSession().offerings.deletion_adjourned_period, 'day');
  const navigate = useNavigate();
  const effect = `The organization and everything in it will be hidden from everyone at once. An Owner can restore the organization for ${period}. After that, it is erased permanently.`;

  const remove = (): void =>
    confirm(`Delete ${organization.name}?`, {
      text: effect,
      typed: organization.path,
      button: 'Delete organization',
      done: `${organization.name} is deleted.`,
      submit: () => api.DELETE('/api/v4/organizations/{id}', { params: { path } }),
      onDone: () => navigate('/'),
    });
  return (
    <Page title="General" text={`The organization's id is ${organization.id}.`}>
      <Panel>
        <OrganizationForm
          key={organization.updated_at}
          of={organization}
          onDone={(saved) => navigate(organizationPath(saved, '/settings'), { replace: true })}
        />
      </Panel>
      {can('delete_organization') && organization.id !== DEFAULT_ORGANIZATION_ID && (
        <Panel flush danger>
          <Line title="Delete this organization" text={effect}>
            <Button color="red" onClick={remove}>
              Delete…
            </Button>
          </Line>
        </Panel>
      )}
    </Page>
  );
}
