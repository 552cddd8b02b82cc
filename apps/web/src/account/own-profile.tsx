import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client';
import { useOrganization } from '../context/organization-context';
import { useMe, useSession } from '../context/session';
import { ProfileForm } from '../shared/people/profile-form';
import { confirm } from '../ui/dialogs';
import { Line, Page, Panel } from '../ui/page';
import { Tokens } from './tokens';

const EFFECT =
  'All your memberships in this organization will end, and your profile in it will be deleted. You will need an invitation to join again.';

export default function OwnProfile(): ReactNode {
  const { organization } = useOrganization();
  const me = useMe();
  const navigate = useNavigate();
  const { id, name } = organization;
  const isManaged = me.enterprise_organization_id === id;
  const mayLeave = useSession().offerings.home_organization_id !== id && !isManaged;

  const leave = (): void =>
    confirm(`Leave ${name}?`, {
      text: EFFECT,
      button: 'Leave',
      done: `You have left ${name}.`,
      submit: () =>
        api.DELETE('/api/v4/organizations/{id}/users/{user}', {
          params: { path: { id, user: String(me.id) } },
        }),
      onDone: () => navigate('/'),
    });
  return (
    <Page
      title="Your profile"
      text={`This profile is how you appear in ${name}. Other organizations do not show it.${isManaged ? ` ${name} manages your account.` : ''}`}
    >
      <Panel>
        <ProfileForm organizationId={id} person={me} />
      </Panel>
      <Tokens boundTo={organization} />
      {mayLeave && (
        <Panel flush danger>
          <Line title="Leave this organization" text={EFFECT}>
            <Button color="red" onClick={leave}>
              Leave…
            </Button>
          </Line>
        </Panel>
      )}
    </Page>
  );
}
