import { Alert, Breadcrumbs, Button, Group, Stack, Text } from '@mantine/core';
import {
  Archive,
  ArrowRightLeft,
  House,
  Inbox,
  Link2,
  ScrollText,
  Settings,
  Share2,
  SlidersHorizontal,
  Trash2,
  Users,
} from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useRead } from '../api/reads';
import type { Offerings } from '../api/types';
import { useAbilities } from '../context/abilities';
import { NodeContext, useNode, type AtNode } from '../context/node-context';
import { useSession } from '../context/session';
import { useShownInSwitcher } from '../layout/current-organization';
import { isMissing, PageWaiting } from '../layout/not-found';
import { GraceNotice } from '../layout/requirements';
import { Section, type SectionPage } from '../layout/section';
import { nodeOf, nodePath, type NodeType } from '../model/node';
import { organizationPath } from '../model/organization-paths';
import { Overview } from '../nodes/overview';
import { changeState } from '../shared/nodes/lifecycle';
import { Avatar } from '../ui/avatar';
import { day, dayFrom, words } from '../ui/format';
import { governancePages } from './governance-pages';

const AccessRequests = lazy(() => import('../members/access-requests'));
const AuditLog = lazy(() => import('../audit/audit-log'));
const Cascade = lazy(() => import('../settings/cascade'));
const General = lazy(() => import('../nodes/general'));
const GroupLinks = lazy(() => import('../directory/group-links'));
const Members = lazy(() => import('../members/members'));
const Shares = lazy(() => import('../members/shares'));
const Transfer = lazy(() => import('../relocations/transfer'));

function pagesOf(
  { node, organization, can }: AtNode,
  { organization_pages: knowsOrganizations }: Offerings,
): Record<string, SectionPage[]> {
  const readsMembers = can(`read_${node.type}_member`);
  const administers = can(`admin_${node.type}`);
  return {
    '': [
      { path: '', link: ['Overview', House], element: <Overview /> },
      { path: '/-/members', link: ['Members', Users], element: <Members />, if: readsMembers },
      { path: '/-/shares', link: ['Shares', Share2], element: <Shares />, if: readsMembers },
      {
        path: '/-/access_requests',
        link: ['Access requests', Inbox],
        element: <AccessRequests />,
        if: can(`admin_${node.type}_member`),
      },
      {
        path: '/-/audit',
        link: ['Audit log', ScrollText],
        element: <AuditLog level={node} organizationId={organization.id} />,
        if: can('read_audit_events'),
      },
    ],
    Governance: governancePages({ level: node, can, organizationId: organization.id }),
    Settings: [
      { path: '/-/settings', link: ['General', Settings], element: <General />, if: administers },
      {
        path: '/-/settings/rules',
        link: ['Rules and locks', SlidersHorizontal],
        element: <Cascade level={node} />,
        if: administers,
      },
      {
        path: '/-/settings/group_links',
        link: ['Group links', Link2],
        element: <GroupLinks />,
        if: node.type === 'group' && can('admin_group_member'),
      },
      {
        path: '/-/transfer',
        link: ['Transfer', ArrowRightLeft],
        element: <Transfer />,
        if:
          administers && node.type === 'group' && node.parentGroupId === null && knowsOrganizations,
      },
    ],
  };
}

function NodeBreadcrumbs(): ReactNode {
  const { node, organization } = useNode();
  const paths = node.fullPath.split('/');
  const names = node.fullName.split(' / ').slice(-paths.length);
  const isPersonal = node.type === 'project' && node.parentGroupId === null;
  return (
    <Breadcrumbs
      role="navigation"
      aria-label="Breadcrumbs"
      c="dimmed"
      separatorMargin={8}
      style={{ rowGap: 8 }}
    >
      {useSession().offerings.organization_pages && (
        <Link to={organizationPath(organization)}>{organization.name}</Link>
      )}
      {paths.slice(0, -1).map((_, at) => (
        <Link
          key={at}
          to={nodePath(isPersonal ? 'user' : 'group', paths.slice(0, at + 1).join('/'))}
        >
          {names[at]}
        </Link>
      ))}
      <Link to={node.href}>{node.name}</Link>
    </Breadcrumbs>
  );
}

function LifecycleNotice(): ReactNode {
  const { node, can } = useNode();
  const period = useSession().offerings.deletion_adjourned_period;
  const notice = (icon: ReactNode, text: string, action?: ReactNode): ReactNode => (
    <Alert role="status" color="gray" icon={icon} py="sm">
      <Group justify="space-between">
        <Text>{text}</Text>
        {action}
      </Group>
    </Alert>
  );
  if (node.deletedOn) {
    const restore = can(`remove_${node.type}`) && (
      <Button size="compact-sm" onClick={() => void changeState(node, 'restore')}>
        Restore
      </Button>
    );
    return notice(
      <Trash2 />,
      `This ${node.type} is scheduled for deletion, and will be purged on ${day(dayFrom(node.deletedOn, period))}.`,
      restore,
    );
  }
  if (node.fullPath.includes('-deletion_scheduled-'))
    return notice(<Trash2 />, `A group above this ${node.type} is scheduled for deletion.`);
  return (
    node.archived && notice(<Archive />, `This ${node.type} is archived, and so is read-only.`)
  );
}

interface Props {
  readonly type: NodeType;
  readonly id: number;
  readonly organizationId: number;
  readonly base: string;
}

export function NodeSection({ type, id, organizationId, base }: Props): ReactNode {
  const read = useRead(`/api/v4/${type}s/{id}`, { path: { id }, query: { with_projects: false } });
  const abilities = useAbilities({ type, id });
  const { offerings } = useSession();
  const around = useRead('/api/v4/organizations/{id}', { path: { id: organizationId } });
  const inOrganization = useAbilities({ type: 'organization', id: organizationId });
  useShownInSwitcher(around.data);
  if (!read.data || !abilities.data || !around.data || !inOrganization.data || isMissing(read))
    return <PageWaiting reads={[read, abilities, around, inOrganization]} />;

  const node = nodeOf(read.data);
  const here = {
    node,
    entity: read.data,
    organization: around.data,
    can: abilities.data,
    canInOrganization: inOrganization.data,
    path: { id },
  };
  return (
    <NodeContext value={here}>
      {around.data.access_level !== null && <GraceNotice id={organizationId} />}
      <Section
        kind={words(type)}
        name={node.name}
        avatar={<Avatar of={node} />}
        base={base}
        unmatched={base}
        pages={pagesOf(here, offerings)}
        above={
          <Stack mb="md">
            <NodeBreadcrumbs />
            <LifecycleNotice />
          </Stack>
        }
      />
    </NodeContext>
  );
}
