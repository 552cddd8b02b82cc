import { Button, Text } from '@mantine/core';
import { Plus, ThumbsUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useRows } from '../../api/reads';
import type { ApprovalRule } from '../../api/types';
import { confirm, openDialog } from '../../ui/dialogs';
import { count } from '../../ui/format';
import { Page, Panel } from '../../ui/page';
import { RowMenu } from '../../ui/row-menu';
import { List } from '../../ui/table';
import { Source, type GovernanceProps } from '../common';
import { RuleForm } from './rule-form';
import { ApprovalSettings } from './settings';
import { Trial } from './trial';

function approversOf({
  users,
  groups,
  rule_type: type,
  contains_hidden_groups: hasHidden,
}: ApprovalRule): string {
  if (type === 'any_approver') return 'Anyone who may approve';
  const named = [...users.map(({ name }) => name), ...groups.map((group) => group.full_path)];
  return (
    [...named, ...(hasHidden ? ['a group that you cannot see'] : [])].join(', ') ||
    'The approvers that this rule named are no longer in the organization'
  );
}

export default function Approvals(props: GovernanceProps): ReactNode {
  const { level, can } = props;
  const route = `/api/v4/${level.type}s/{id}/approval_rules` as const;
  const rows = useRows(route, { path: { id: level.id }, query: { per_page: 100 } });
  const manages = can('admin_approval_rule');
  const remove = ({ id, name }: ApprovalRule): void =>
    confirm(`Delete ${name}?`, {
      text: 'Merge requests will no longer need the approvals that this rule requires.',
      button: 'Delete',
      done: 'The rule is deleted.',
      submit: () =>
        api.DELETE(`${route}/{approval_rule_id}`, {
          params: { path: { id: level.id, approval_rule_id: id } },
        }),
    });
  const actions = (
    <>
      {can('evaluate_merge_request') && (
        <Button
          variant="default"
          onClick={() => openDialog('Try a merge request', <Trial {...props} />)}
        >
          Try a merge request
        </Button>
      )}
      {manages && (
        <Button
          leftSection={<Plus />}
          onClick={() => openDialog('New approval rule', <RuleForm {...props} />)}
        >
          New rule
        </Button>
      )}
    </>
  );
  return (
    <Page
      title="Approvals"
      text="Approval rules say who must approve a merge request. A project follows its own rules, and also the rules of its groups and its organization."
      actions={actions}
    >
      <Panel flush>
        <List
          label="Approval rules"
          rows={rows}
          empty={{ icon: ThumbsUp, title: 'No approval is required' }}
          columns={{
            Rule: (rule) => (
              <>
                <Text fw={550}>{rule.name}</Text>
                <Text size="xs" c="dimmed">
                  {approversOf(rule)}
                </Text>
              </>
            ),
            Needs: ({ approvals_required: required }) =>
              required > 0 ? count(required, 'approval') : 'Optional',
            Branches: (rule) => (
              <Text c="dimmed">
                {rule.applies_to_all_protected_branches
                  ? 'Protected'
                  : rule.branches.join(', ') || 'All'}
              </Text>
            ),
            Source: (rule) => <Source of={rule.inherited_from} level={level} />,
          }}
          menu={(rule) =>
            manages &&
            !rule.inherited_from && (
              <RowMenu
                name={rule.name}
                actions={[
                  {
                    label: 'Edit',
                    run: () => openDialog(`Edit ${rule.name}`, <RuleForm {...props} of={rule} />),
                  },
                  { label: 'Delete', run: () => remove(rule), danger: true },
                ]}
              />
            )
          }
        />
      </Panel>
      <ApprovalSettings {...props} />
    </Page>
  );
}
