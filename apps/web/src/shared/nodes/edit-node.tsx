import type { ReactNode } from 'react';
import { api, withAvatar } from '../../api/client';
import type { Can } from '../../context/abilities';
import { paramsOf, type Node } from '../../model/node';
import { changesIn, type Form } from '../../ui/form';
import { DetailFields, useDetails } from '../details/details';
import { pathCheckIn, useVisibilityIn } from './placement';

interface Props {
  readonly node: Node;
  readonly organizationId: number;
  readonly can: Can;
  readonly Frame: typeof Form;
}

export function EditNodeForm({ node, organizationId, can, Frame }: Props): ReactNode {
  const form = useDetails(node);
  const visibility = useVisibilityIn(organizationId, node.parentGroupId, node.type);
  const isRenamable = !node.deletedOn && (node.type === 'group' || can('rename_project'));
  const isPersonal = node.type === 'project' && node.parentGroupId === null;

  function submit(): Promise<unknown> {
    // The avatar is left out of the changed fields, because `withAvatar` adds it to the request.
    const { avatar: _sent, ...changes } = changesIn(form);
    return api.PUT(`/api/v4/${node.type}s/{id}`, {
      ...paramsOf(node),
      ...withAvatar(changes, form.values.avatar),
    });
  }
  return (
    <Frame
      form={form}
      submit={submit}
      button="Save changes"
      done="Your changes are saved."
      onDone={() => form.setFieldValue('avatar', undefined)}
    >
      <DetailFields
        form={form}
        of={node}
        kind="node"
        prefix={`/${node.fullPath.slice(0, -node.path.length)}`}
        check={isPersonal ? undefined : pathCheckIn(node.parentGroupId)}
        visibility={can('change_visibility_level') ? visibility : null}
        fixed={isRenamable ? undefined : 'name and path'}
      />
    </Frame>
  );
}
