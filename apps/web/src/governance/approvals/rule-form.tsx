import { Checkbox, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client';
import type { ApprovalRule } from '../../api/types';
import { personChoice, usersOf } from '../../shared/people/sources';
import { DialogForm } from '../../ui/dialogs';
import { idsOf, MultiPicker } from '../../ui/multi-picker';
import type { Choice, Source } from '../../ui/picker';
import type { GovernanceProps } from '../common';

function groupChoice(group: { id: number; full_path: string }): Choice {
  return { value: String(group.id), label: group.full_path };
}

function groupsOf(id: number): Source {
  return {
    key: ['approver groups', id],
    find: async (search) =>
      (
        await bodyOf(
          api.GET('/api/v4/organizations/{id}/groups', {
            params: { path: { id }, query: { search } },
          }),
        )
      ).map(groupChoice),
  };
}

export function RuleForm({
  level,
  organizationId,
  of,
}: GovernanceProps & { of?: ApprovalRule }): ReactNode {
  const form = useForm({
    initialValues: {
      name: of?.name ?? '',
      approvals_required: of?.approvals_required ?? 1,
      users: of?.users.map(personChoice) ?? [],
      groups: of?.groups.map(groupChoice) ?? [],
      branches: of?.branches.join(', ') ?? '',
      applies_to_all_protected_branches: of?.applies_to_all_protected_branches ?? false,
    },
  });
  function submit({ users, groups, branches, ...rest }: typeof form.values): Promise<unknown> {
    const route = `/api/v4/${level.type}s/{id}/approval_rules` as const;
    const body = {
      ...rest,
      user_ids: idsOf(users),
      group_ids: idsOf(groups),
      branches: branches.split(/[\s,]+/).filter(Boolean),
    };
    return of
      ? api.PUT(`${route}/{approval_rule_id}`, {
          params: { path: { id: level.id, approval_rule_id: of.id } },
          body,
        })
      : api.POST(route, { params: { path: { id: level.id } }, body });
  }
  return (
    <DialogForm
      form={form}
      submit={submit}
      button={of ? 'Save' : 'Add rule'}
      done="The rule is saved."
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      <TextInput
        label="Approvals required"
        type="number"
        required
        min={0}
        max={100}
        w={160}
        {...form.getInputProps('approvals_required')}
      />
      <MultiPicker
        label="People"
        source={usersOf(organizationId)}
        {...form.getInputProps('users')}
      />
      <MultiPicker
        label="Groups"
        description="The direct members of these groups can approve. If you name no people and no groups, an approval from anyone who may approve counts."
        source={groupsOf(organizationId)}
        {...form.getInputProps('groups')}
      />
      <Checkbox
        label="Only for protected branches"
        {...form.getInputProps('applies_to_all_protected_branches', { type: 'checkbox' })}
      />
      {!form.values.applies_to_all_protected_branches && (
        <TextInput
          label="Target branches"
          placeholder="All"
          description="Enter branch names or wildcards, separated by commas, such as main, release/*"
          {...form.getInputProps('branches')}
        />
      )}
    </DialogForm>
  );
}
