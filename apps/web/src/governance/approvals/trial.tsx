import { Group, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState, type ReactNode } from 'react';
import { api, bodyOf } from '../../api/client';
import type { MergeRequestEvaluation } from '../../api/types';
import { useSession } from '../../context/session';
import { usersOf } from '../../shared/people/sources';
import { Form } from '../../ui/form';
import { count } from '../../ui/format';
import { idsOf, MultiPicker } from '../../ui/multi-picker';
import { Line, Panel } from '../../ui/page';
import type { Choice } from '../../ui/picker';
import { Tag } from '../../ui/tag';
import type { GovernanceProps } from '../common';

function Verdict({
  approved,
  approvals_left: left,
  rules,
  violations,
}: MergeRequestEvaluation): ReactNode {
  return (
    <div role="status">
      <Panel
        flush
        title={
          approved
            ? 'The merge request can be merged'
            : `The merge request needs ${count(left, 'more approval')}`
        }
      >
        {violations.map(({ policy, message, enforced }, at) => (
          <Line key={at} title={policy} text={message}>
            <Tag tone={enforced ? 'bad' : 'warn'}>{enforced ? 'Violated' : 'Warning'}</Tag>
          </Line>
        ))}
        {rules.map((rule, at) => (
          <Line
            key={at}
            title={rule.name}
            text={
              !rule.approved &&
              `Could still approve: ${
                rule.remaining_approvers
                  .slice(0, 8)
                  .map(({ name }) => name)
                  .join(', ') || 'nobody'
              }`
            }
          >
            <Tag tone={rule.approved ? 'good' : 'warn'}>
              {rule.approved_by.length} of {rule.approvals_required}
            </Tag>
          </Line>
        ))}
      </Panel>
    </div>
  );
}

/**
 * A form that evaluates an imaginary merge request, authored by the viewer, through the same API
 * route that the Git host calls for real merge requests.
 */
export function Trial({ level, organizationId }: GovernanceProps): ReactNode {
  const { me } = useSession();
  const [answer, setAnswer] = useState<MergeRequestEvaluation>();
  const form = useForm({
    initialValues: { source_branch: '', target_branch: '', approvers: [] as Choice[] },
  });
  const submit = ({
    approvers,
    ...branches
  }: typeof form.values): Promise<MergeRequestEvaluation> =>
    bodyOf(
      api.POST('/api/v4/projects/{id}/merge_request_evaluations', {
        params: { path: { id: level.id } },
        body: { ...branches, author_id: me?.id ?? 0, approver_ids: idsOf(approvers) },
      }),
    );
  return (
    <Stack>
      <Form form={form} submit={submit} onDone={setAnswer} button="Evaluate" layout="dialog">
        <Group grow align="flex-start">
          <TextInput
            label="Source branch"
            required
            data-autofocus
            {...form.getInputProps('source_branch')}
          />
          <TextInput label="Target branch" required {...form.getInputProps('target_branch')} />
        </Group>
        <MultiPicker
          label="Approved by"
          description="The trial treats you as the author of the merge request. Nothing is saved."
          source={usersOf(organizationId)}
          {...form.getInputProps('approvers')}
        />
      </Form>
      {answer && <Verdict {...answer} />}
    </Stack>
  );
}
