import { Archive, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Organization } from '../../api/types';
import { useSomeAbilities } from '../../context/abilities';
import { useSession } from '../../context/session';
import { unsuffixed, type Node } from '../../model/node';
import { Nameplate } from '../../ui/avatar';
import { DialogForm, openDialog } from '../../ui/dialogs';
import { RowMenu } from '../../ui/row-menu';
import { Tag } from '../../ui/tag';
import { VisibilityTag } from '../details/visibility';
import { EditNodeForm } from '../nodes/edit-node';
import { changeState, deleteNode, purgeNode } from '../nodes/lifecycle';
import { createNode } from '../nodes/new-node';

const ASKED = {
  group: [
    'admin_group',
    'change_visibility_level',
    'remove_group',
    'create_subgroup',
    'create_projects',
  ],
  project: ['admin_project', 'change_visibility_level', 'remove_project', 'rename_project'],
};

export function NodeTags({ node }: { node: Node }): ReactNode {
  return (
    <>
      <VisibilityTag of={node.visibility} />
      {node.archived && (
        <Tag icon={Archive} tone="warn">
          Archived
        </Tag>
      )}
      {node.fullPath !== unsuffixed(node.fullPath) && (
        <Tag icon={Trash2} tone="bad">
          Pending deletion
        </Tag>
      )}
    </>
  );
}

/**
 * Shows the name of a group or project in a list. Set `showsPath` to add the full path, in lists
 * whose rows do not all have the same parent.
 */
export function NodeName({ node, showsPath }: { node: Node; showsPath: boolean }): ReactNode {
  const detail = [showsPath && unsuffixed(node.fullPath), node.description]
    .filter(Boolean)
    .join(' · ');
  return <Nameplate of={node} to={node.href} detail={detail} tags={<NodeTags node={node} />} />;
}

export function NodeMenu({
  node,
  organization,
  onAdded,
}: {
  node: Node;
  organization: Organization;
  onAdded?: () => void;
}): ReactNode {
  const can = useSomeAbilities(node, ASKED[node.type]);
  const period = useSession().offerings.deletion_adjourned_period;
  const removes = can(`remove_${node.type}`);
  const inside = { organization, parent: node, onDone: onAdded };
  const edit = (): void =>
    openDialog(
      `Edit ${node.name}`,
      <EditNodeForm node={node} organizationId={organization.id} can={can} Frame={DialogForm} />,
    );
  return (
    <RowMenu
      name={node.name}
      actions={[
        can('create_subgroup') && {
          label: 'New subgroup',
          run: () => createNode({ type: 'group', ...inside }),
        },
        can('create_projects') && {
          label: 'New project',
          run: () => createNode({ type: 'project', ...inside }),
        },
        can(`admin_${node.type}`) && { label: 'Edit', run: edit },
        removes &&
          node.fullPath === unsuffixed(node.fullPath) && {
            label: 'Delete',
            run: () => deleteNode(node, period),
            danger: true,
          },
        removes &&
          node.deletedOn !== null && { label: 'Restore', run: () => changeState(node, 'restore') },
        removes &&
          node.deletedOn !== null && {
            label: 'Purge now',
            run: () => purgeNode(node),
            danger: true,
          },
      ]}
    />
  );
}
