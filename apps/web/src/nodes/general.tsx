import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useRead } from '../api/reads';
import { useNode } from '../context/node-context';
import { useSession } from '../context/session';
import { nodePath } from '../model/node';
import { EditNodeForm } from '../shared/nodes/edit-node';
import {
  changeState,
  deleteNode,
  deletionEffect,
  moveNode,
  purgeNode,
} from '../shared/nodes/lifecycle';
import { Form } from '../ui/form';
import { Line, Page, Panel } from '../ui/page';
import { Features } from './features';

function Archiving(): ReactNode {
  const { node } = useNode();
  const parent = useRead(
    '/api/v4/groups/{id}',
    { path: { id: node.parentGroupId ?? 0 }, query: { with_projects: false } },
    { enabled: node.archived && node.parentGroupId !== null },
  );
  if (node.archived && parent.data?.archived)
    return (
      <Line
        title="Archived"
        text="A parent group is archived, and so is everything in it. To undo that, unarchive the parent group."
      />
    );
  const verb = node.archived ? 'unarchive' : 'archive';
  return (
    <Line
      title={node.archived ? 'Unarchive' : 'Archive'}
      text={`While archived, the ${node.type} can be read, but nothing can be added to it.`}
    >
      <Button variant="default" onClick={() => void changeState(node, verb)}>
        {node.archived ? 'Unarchive' : 'Archive'}
      </Button>
    </Line>
  );
}

function Deletion(): ReactNode {
  const { node } = useNode();
  const navigate = useNavigate();
  const period = useSession().offerings.deletion_adjourned_period;
  if (node.deletedOn) {
    const above = node.parentGroupId
      ? nodePath('group', node.fullPath.slice(0, -node.path.length - 1))
      : '/';
    return (
      <Line
        title="Purge now"
        text={`Erase this ${node.type} permanently, without waiting for its purge date. This cannot be undone.`}
      >
        <Button
          color="red"
          onClick={() => purgeNode(node, () => navigate(above, { replace: true }))}
        >
          Purge…
        </Button>
      </Line>
    );
  }
  return (
    <Line title={`Delete this ${node.type}`} text={deletionEffect(node, period)}>
      <Button color="red" onClick={() => deleteNode(node, period)}>
        Delete…
      </Button>
    </Line>
  );
}

export default function General(): ReactNode {
  const { node, entity, organization, can, canInOrganization } = useNode();
  const isGoing = node.fullPath.includes('-deletion_scheduled-');
  const moves = can(node.type === 'group' ? 'change_group' : 'change_namespace');
  const archives = can(`archive_${node.type}`) && !isGoing;
  const mayBeTopLevel =
    node.type === 'group' && node.parentGroupId !== null && canInOrganization('create_group');
  return (
    <Page title="General">
      <Panel>
        <EditNodeForm
          key={JSON.stringify(node)}
          node={node}
          organizationId={organization.id}
          can={can}
          Frame={Form}
        />
      </Panel>
      {'topics' in entity && <Features key={entity.updated_at} project={entity} />}
      {(moves || archives) && (
        <Panel flush>
          {moves && (
            <Line
              title="Move"
              text={`Move this ${node.type} to another group in the same organization.`}
            >
              <Button variant="default" onClick={() => moveNode(node, mayBeTopLevel)}>
                Move…
              </Button>
            </Line>
          )}
          {archives && <Archiving />}
        </Panel>
      )}
      {can(`remove_${node.type}`) && (node.deletedOn || !isGoing) && (
        <Panel flush danger>
          <Deletion />
        </Panel>
      )}
    </Page>
  );
}
