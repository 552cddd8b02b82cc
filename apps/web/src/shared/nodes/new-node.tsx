import { useState, type ReactNode } from 'react';
import { api, bodyOf, withAvatar } from '../../api/client';
import { FieldProblem } from '../../api/problems';
import type { Organization } from '../../api/types';
import { useMe, useSession } from '../../context/session';
import { nodeOf, type Node, type NodeType } from '../../model/node';
import { DialogForm, openDialog } from '../../ui/dialogs';
import type { Form } from '../../ui/form';
import { Picker, type Choice } from '../../ui/picker';
import { DetailFields, useDetails, type Details } from '../details/details';
import { groupsIn, pathCheckIn, useVisibilityIn } from './placement';

interface Props {
  readonly type: NodeType;
  readonly organization: Organization;
  /**
   * The group in which to create the new group or project. With null, a new group is top-level, and
   * for a new project the form asks which group to use.
   */
  readonly parent: Node | null;
  readonly mayBePersonal?: boolean;
  readonly Frame?: typeof Form;
  readonly beside?: ReactNode;
  readonly onDone?: (created: Node) => unknown;
}

export function NewNodeForm({
  type,
  organization,
  parent,
  mayBePersonal,
  Frame = DialogForm,
  ...frame
}: Props): ReactNode {
  const me = useMe();
  const isHome = useSession().offerings.home_organization_id === organization.id;
  const form = useDetails();
  const [chosen, choose] = useState<Choice | null>(null);
  const parentId = parent?.id ?? (chosen && Number(chosen.value));
  const isPersonal = type === 'project' && parentId === null;
  const personal = isHome ? me.username : `${me.username}~${organization.id}`;
  const above =
    parent?.fullPath ?? chosen?.label ?? (isPersonal && (mayBePersonal ? personal : '…'));

  async function submit({ avatar, ...details }: Details): Promise<Node> {
    const headers = { 'x-gitlab-organization-id': organization.id };
    const id = parentId ?? undefined;
    if (type === 'group')
      return nodeOf(
        await bodyOf(
          api.POST('/api/v4/groups', {
            headers,
            ...withAvatar({ ...details, parent_id: id }, avatar),
          }),
        ),
      );
    if (isPersonal && !mayBePersonal) throw new FieldProblem('namespace_id', 'Choose a group.');
    return nodeOf(
      await bodyOf(
        api.POST('/api/v4/projects', {
          headers,
          ...withAvatar({ ...details, namespace_id: id }, avatar),
        }),
      ),
    );
  }

  return (
    <Frame
      {...frame}
      form={form}
      submit={submit}
      button={`Create ${type}`}
      done={`The ${type} is created.`}
    >
      {type === 'project' && !parent && (
        <Picker
          label="Group"
          data-path="namespace_id"
          placeholder={mayBePersonal ? 'None: a personal project' : 'Type to search'}
          source={groupsIn(organization.id, { where: [me, 'create_projects'] })}
          error={!chosen && form.errors['namespace_id']}
          value={chosen}
          onChange={choose}
        />
      )}
      <DetailFields
        form={form}
        kind="node"
        prefix={above ? `/${above}/` : '/'}
        check={isPersonal ? undefined : pathCheckIn(parentId)}
        visibility={useVisibilityIn(organization.id, parentId, type)}
      />
    </Frame>
  );
}

export function createNode(props: Props): void {
  const { type, parent } = props;
  const noun = type === 'group' && parent ? 'subgroup' : type;
  openDialog(`New ${noun}${parent ? ` in ${parent.name}` : ''}`, <NewNodeForm {...props} />);
}
