import { Box, Button, Group, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, Navigate, useNavigate, useParams } from 'react-router';
import { useRead } from '../api/reads';
import { useMe, useSession } from '../context/session';
import { useShownInSwitcher } from '../layout/current-organization';
import { NotFound, PageWaiting } from '../layout/not-found';
import { Content } from '../layout/section';
import { organizationPath } from '../model/organization-paths';
import { InviteForm } from '../shared/invitations/invite-form';
import { NewNodeForm } from '../shared/nodes/new-node';
import { OrganizationForm } from '../shared/organizations/organization-form';
import { Form } from '../ui/form';
import { Page, Panel } from '../ui/page';

const STEPS = ['Organization', 'First group', 'People'];

function Step({
  at,
  title,
  text,
  children,
}: {
  at: number;
  title: string;
  text: string;
  children: ReactNode;
}): ReactNode {
  return (
    <Content>
      <Box maw={594} mx="auto">
        <Group
          component="ol"
          grow
          gap="xs"
          p={0}
          mt={0}
          mb="xl"
          aria-label="Steps"
          style={{ listStyle: 'none' }}
        >
          {STEPS.map((step, index) => (
            <li key={step} aria-current={index === at ? 'step' : undefined}>
              <Progress.Root size={4}>
                <Progress.Section value={index <= at ? 100 : 0} withAria={false} />
              </Progress.Root>
              <Text mt={6} size="xs" fw={550} c={index === at ? undefined : 'dimmed'}>
                {index + 1}. {step}
              </Text>
            </li>
          ))}
        </Group>
        <Page title={title} text={text}>
          <Panel>{children}</Panel>
        </Page>
      </Box>
    </Content>
  );
}

function CreateOrganization(): ReactNode {
  const navigate = useNavigate();
  const text = useMe().organization_required
    ? 'You must create an organization before you can do anything else. You will be its first Owner.'
    : 'An organization contains your groups, projects and people, and keeps them separate from other organizations. You will be its first Owner.';
  if (!useSession().offerings.can_create_organization) return <NotFound />;
  return (
    <Step at={0} title="Create an organization" text={text}>
      <OrganizationForm
        onDone={(created) =>
          navigate(organizationPath(created, '/welcome/group'), { replace: true })
        }
      />
    </Step>
  );
}

function SetupStep({ path, step }: { path: string; step: string }): ReactNode {
  const navigate = useNavigate();
  const read = useRead('/api/v4/organizations/{id}', { path: { id: path } });
  const organization = read.data;
  useShownInSwitcher(organization);
  if (!organization) return <PageWaiting reads={[read]} />;
  if (organization.access_level !== 'owner')
    return <Navigate to={organizationPath(organization)} replace />;

  const next = organizationPath(organization, step === 'group' ? '/welcome/people' : '');
  const frame = {
    Frame: Form,
    beside: (
      <Button component={Link} to={next} variant="subtle" color="gray">
        Skip this step
      </Button>
    ),
    onDone: () => navigate(next),
  };
  return step === 'group' ? (
    <Step
      at={1}
      title="Add a first group"
      text="A group contains projects and subgroups. The members of a group have their role in everything inside it."
    >
      <NewNodeForm type="group" organization={organization} parent={null} {...frame} />
    </Step>
  ) : (
    <Step
      at={2}
      title="Invite your people"
      text={`Canopy emails each person a link for joining ${organization.name}.`}
    >
      <InviteForm level={{ type: 'organization', id: organization.id }} {...frame} />
    </Step>
  );
}

/**
 * The wizard that creates an organization, adds its first group and invites people. Each step has
 * its own URL, so that reloading the page returns to the same step.
 */
export default function FirstRun(): ReactNode {
  const { path, step = '' } = useParams();
  if (path === undefined) return <CreateOrganization />;
  return ['group', 'people'].includes(step) ? <SetupStep path={path} step={step} /> : <NotFound />;
}
