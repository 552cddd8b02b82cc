import { Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client';
import { perform } from '../../api/writes';
import { paramsOf, unsuffixed, type Node } from '../../model/node';
import { confirm, DialogForm, openDialog } from '../../ui/dialogs';
import { count } from '../../ui/format';
import { Picker, type Choice, type Source } from '../../ui/picker';

const TOP_LEVEL: Choice = { value: 'top', label: 'The top level' };

function withContents({ type }: Node): string {
  return type === 'group' ? 'The group and everything in it' : 'The project';
}

export function deletionEffect(node: Node, days: number): string {
  return `${withContents(node)} can be restored for ${count(days, 'day')}, and will then be erased permanently. The path of the ${node.type} becomes available for reuse at once.`;
}

export function deleteNode(node: Node, days: number): void {
  confirm(`Delete ${node.name}?`, {
    text: deletionEffect(node, days),
    typed: node.fullPath,
    button: `Delete ${node.type}`,
    done: `${node.name} is scheduled for deletion.`,
    submit: () => api.DELETE(`/api/v4/${node.type}s/{id}`, paramsOf(node)),
  });
}

export function purgeNode(node: Node, onDone?: () => unknown): void {
  const query = { permanently_remove: true, full_path: node.fullPath };
  confirm(`Purge ${node.name} now?`, {
    text: `${withContents(node)} will be erased. This cannot be undone.`,
    typed: unsuffixed(node.fullPath),
    button: 'Purge',
    done: `${node.name} is purged.`,
    submit: () =>
      api.DELETE(`/api/v4/${node.type}s/{id}`, { params: { path: { id: node.id }, query } }),
    onDone,
  });
}

export function changeState(node: Node, verb: 'restore' | 'archive' | 'unarchive'): Promise<void> {
  return perform(
    () => api.POST(`/api/v4/${node.type}s/{id}/${verb}`, paramsOf(node)),
    `${node.name} is ${verb}d.`,
  );
}

function destinationsOf(node: Node, mayBeTopLevel: boolean): Source {
  return {
    key: ['destinations', node.id, mayBeTopLevel],
    async find(search) {
      const params = { path: { id: node.id }, query: { search } };
      const groups = await bodyOf(
        api.GET(`/api/v4/${node.type}s/{id}/transfer_locations`, { params }),
      );
      const choices = groups.map(({ id, full_path }) => ({ value: String(id), label: full_path }));
      return mayBeTopLevel && !search ? [TOP_LEVEL, ...choices] : choices;
    },
  };
}

function MoveForm({ node, mayBeTopLevel }: { node: Node; mayBeTopLevel: boolean }): ReactNode {
  const form = useForm<{ to: Choice | null }>({ initialValues: { to: null } });
  function submit({ to }: typeof form.values): Promise<unknown> {
    const id = to?.value === TOP_LEVEL.value ? undefined : Number(to?.value);
    return node.type === 'group'
      ? api.POST('/api/v4/groups/{id}/transfer', { ...paramsOf(node), body: { group_id: id } })
      : api.PUT('/api/v4/projects/{id}/transfer', {
          ...paramsOf(node),
          body: { namespace: String(id) },
        });
  }
  return (
    <DialogForm
      form={form}
      submit={submit}
      disabled={!form.values.to}
      button={`Move ${node.type}`}
      done={`${node.name} is moved.`}
    >
      <Text>
        The {node.type} will inherit members and settings from its new parent instead of its current
        parent. If the new parent is less visible, the visibility of the {node.type} is lowered to
        match. The old URL keeps working.
      </Text>
      <Picker
        label="Move to"
        required
        source={destinationsOf(node, mayBeTopLevel)}
        {...form.getInputProps('to')}
      />
    </DialogForm>
  );
}

export function moveNode(node: Node, mayBeTopLevel: boolean): void {
  openDialog(`Move ${node.name}`, <MoveForm node={node} mayBeTopLevel={mayBeTopLevel} />);
}
