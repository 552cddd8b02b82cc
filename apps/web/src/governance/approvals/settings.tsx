import { Anchor, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useRead, type Answer } from '../../api/reads';
import { Line, Panel } from '../../ui/page';
import { useSaving } from '../../ui/saving';
import { SettingControl } from '../../ui/setting-control';
import { Loaded } from '../../ui/states';
import { Source, type GovernanceProps } from '../common';

type Settings = Answer<'/api/v4/projects/{id}/merge_request_approval_setting'>;
type Key = keyof Settings;

/**
 * The switches of the approval settings. Each title is worded so that turning the switch on is the
 * stricter choice, and `on` is the value that the API stores when the switch is on.
 */
const SWITCHES: Record<Key, { title: string; on: boolean }> = {
  allow_author_approval: { title: 'Authors cannot approve their own merge requests', on: false },
  allow_committer_approval: {
    title: 'People who added commits to a merge request cannot approve it',
    on: false,
  },
  allow_overrides_to_approver_list_per_merge_request: {
    title: 'Rules cannot be edited in a merge request',
    on: false,
  },
  retain_approvals_on_push: { title: 'A push clears approvals', on: false },
  selective_code_owner_removals: {
    title: "A push clears Code Owners' approvals of the changed files",
    on: true,
  },
  require_reauthentication_to_approve: { title: 'Approvers must sign in again', on: true },
};

function Setting({
  level,
  can,
  name,
  of,
}: GovernanceProps & { name: Key; of: Settings[Key] }): ReactNode {
  const { title, on } = SWITCHES[name];
  const { shown, error, run } = useSaving(of.value === on);
  const put = (value: boolean | null): Promise<unknown> =>
    api.PUT(`/api/v4/${level.type}s/{id}/merge_request_approval_setting`, {
      params: { path: { id: level.id } },
      body: { [name]: value },
    });
  const isFree = can('admin_approval_rule') && !of.locked;
  const isOwn = of.source !== null && of.inherited_from === null;
  const action = (label: string, value: boolean | null): ReactNode => (
    <Anchor component="button" fz="xs" onClick={() => run(() => put(value))}>
      {label}
    </Anchor>
  );
  const notes = (
    <Group gap="xs">
      {of.source && <Source of={of.source} level={level} locked={of.locked} />}
      {isFree &&
        isOwn &&
        action(level.type === 'organization' ? 'Reset to the default' : 'Inherit again', null)}
      {isFree &&
        !of.source &&
        of.value === on &&
        level.type !== 'project' &&
        action('On by default. Lock it for everything below', on)}
    </Group>
  );
  return (
    <Line title={title} text={notes}>
      <SettingControl
        label={title}
        control={{ kind: 'switch' }}
        value={shown}
        error={error}
        disabled={!isFree}
        save={(next) => run(() => put(next === on), next)}
      />
    </Line>
  );
}

export function ApprovalSettings(props: GovernanceProps): ReactNode {
  const { level } = props;
  const read = useRead(`/api/v4/${level.type}s/{id}/merge_request_approval_setting`, {
    path: { id: level.id },
  });
  return (
    <Panel
      flush
      title="Settings"
      text={
        level.type !== 'project' &&
        'A setting that you turn on here cannot be turned off in the groups and projects below.'
      }
    >
      <Loaded read={read}>
        {(settings) =>
          (Object.keys(SWITCHES) as Key[]).map((key) => (
            <Setting key={key} {...props} name={key} of={settings[key]} />
          ))
        }
      </Loaded>
    </Panel>
  );
}
