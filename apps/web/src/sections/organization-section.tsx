import {
  Activity,
  Armchair,
  Ban,
  Box,
  Building,
  FolderTree,
  Globe,
  House,
  LogIn,
  Mail,
  RefreshCw,
  Route,
  ScrollText,
  Send,
  Settings,
  SlidersHorizontal,
  TriangleAlert,
  UserRound,
  Users,
} from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { useParams } from 'react-router';
import { useRead } from '../api/reads';
import { useAbilities } from '../context/abilities';
import { OrganizationContext, type InOrganization } from '../context/organization-context';
import { useShownInSwitcher } from '../layout/current-organization';
import { isMissing, PageWaiting } from '../layout/not-found';
import { GraceNotice } from '../layout/requirements';
import { Section, type SectionPage } from '../layout/section';
import { organizationPath } from '../model/organization-paths';
import { ActivityPage } from '../organizations/activity';
import { FrontPage } from '../organizations/front-page';
import { GroupsPage, ProjectsPage } from '../shared/overviews/overviews';
import { Avatar } from '../ui/avatar';
import { governancePages } from './governance-pages';

const AuditLog = lazy(() => import('../audit/audit-log'));
const Bans = lazy(() => import('../people/bans'));
const Cascade = lazy(() => import('../settings/cascade'));
const Connection = lazy(() => import('../directory/connection'));
const Connections = lazy(() => import('../directory/connections'));
const Destinations = lazy(() => import('../audit/destinations'));
const Domains = lazy(() => import('../enterprise/domains'));
const EnterpriseUsers = lazy(() => import('../enterprise/enterprise-users'));
const Failures = lazy(() => import('../directory/failures'));
const General = lazy(() => import('../organizations/general'));
const Invitations = lazy(() => import('../invitations/invitations'));
const OwnProfile = lazy(() => import('../account/own-profile'));
const Person = lazy(() => import('../people/person'));
const Provisioning = lazy(() => import('../directory/provisioning'));
const Seats = lazy(() => import('../organizations/seats'));
const UsersPage = lazy(() => import('../people/users'));
const Why = lazy(() => import('../explain/why'));

function pagesOf({ organization, can, level }: InOrganization): Record<string, SectionPage[]> {
  const isInside = can('read_organization_user');
  const administers = can('admin_organization');
  const managesPeople = can('admin_organization_user');
  const managesAccounts = can('admin_enterprise_user');
  return {
    '': [
      { path: '', link: ['Overview', House], element: <FrontPage /> },
      {
        path: '/groups',
        link: ['Groups', FolderTree],
        element: <GroupsPage organization={organization} can={can} />,
      },
      {
        path: '/projects',
        link: ['Projects', Box],
        element: <ProjectsPage organization={organization} can={can} />,
      },
      { path: '/users', link: ['Users', Users], element: <UsersPage />, if: isInside },
      { path: '/users/:username', element: <Person />, if: isInside },
      {
        path: '/activity',
        link: ['Activity', Activity],
        element: <ActivityPage />,
        if: can('read_activity'),
      },
      { path: '/access', link: ['Explain access', Route], element: <Why />, if: isInside },
      {
        path: '/audit',
        link: ['Audit log', ScrollText],
        element: <AuditLog level={level} />,
        if: can('read_audit_events'),
      },
      {
        path: '/profile',
        link: ['Your profile', UserRound],
        element: <OwnProfile />,
        if: isInside && organization.access_level !== null,
      },
    ],
    Governance: governancePages({ level, can, organizationId: organization.id }),
    Settings: [
      {
        path: '/settings',
        link: ['General', Settings],
        element: <General />,
        if: administers,
      },
      {
        path: '/settings/rules',
        link: ['Rules and locks', SlidersHorizontal],
        element: <Cascade level={level} />,
        if: administers,
      },
      {
        path: '/settings/invitations',
        link: ['Invitations', Mail],
        element: <Invitations />,
        if: managesPeople,
      },
      { path: '/settings/bans', link: ['Bans', Ban], element: <Bans />, if: managesPeople },
      {
        path: '/settings/domains',
        link: ['Domains', Globe],
        element: <Domains />,
        if: managesAccounts,
      },
      {
        path: '/settings/enterprise_users',
        link: ['Enterprise Users', Building],
        element: <EnterpriseUsers />,
        if: managesAccounts,
      },
      {
        path: '/settings/sso',
        link: ['Single sign-on', LogIn],
        element: <Connections />,
        if: administers,
      },
      { path: '/settings/sso/:connection', element: <Connection />, if: administers },
      {
        path: '/settings/provisioning',
        link: ['Provisioning', RefreshCw],
        element: <Provisioning />,
        if: administers,
      },
      {
        path: '/settings/sign_in_failures',
        link: ['Sign-in failures', TriangleAlert],
        element: <Failures />,
        if: administers,
      },
      {
        path: '/settings/seats',
        link: ['Seats', Armchair],
        element: <Seats />,
        if: can('read_billing'),
      },
      {
        path: '/settings/audit_destinations',
        link: ['Audit destinations', Send],
        element: <Destinations />,
        if: can('admin_audit_destination'),
      },
    ],
  };
}

export default function Organization(): ReactNode {
  const { path = '' } = useParams();
  const read = useRead('/api/v4/organizations/{id}', { path: { id: path } });
  const organization = isMissing(read) ? undefined : read.data;
  const level = organization && ({ type: 'organization', id: organization.id } as const);
  const abilities = useAbilities(level);
  useShownInSwitcher(organization);
  if (!organization || !level || !abilities.data) return <PageWaiting reads={[read, abilities]} />;

  const here = { organization, level, can: abilities.data, path: { id: organization.id } };
  return (
    <OrganizationContext value={here}>
      {organization.access_level !== null && <GraceNotice id={organization.id} />}
      <Section
        kind="Organization"
        name={organization.name}
        avatar={<Avatar of={organization} />}
        base={organizationPath({ path })}
        pages={pagesOf(here)}
      />
    </OrganizationContext>
  );
}
