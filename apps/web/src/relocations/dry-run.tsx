import { Alert, Button, List, Spoiler, Stack, Text } from '@mantine/core';
import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DryRun } from '../api/types';
import { count } from '../ui/format';
import { Line, Panel } from '../ui/page';
import type { Choice } from '../ui/picker';

type Finding = DryRun['blockers'][number] | DryRun['changes'][number];

const HEADINGS: Record<Exclude<Finding['type'], 'more'>, string> = {
  share: 'Shares that would link two different organizations',
  member_banned: 'Members who are banned in the target organization',
  member_banned_in_source: 'Members who are banned in this organization',
  member_not_admitted: 'Members whom the target organization would not admit',
  seat_cap: 'Seats',
  visibility_lowered: 'Visibility that will be lowered',
  user_joins: 'People who will join the target organization',
  setting_overridden: 'Settings that will be overridden',
  governance_ends: 'Rules and grants that will end',
  invitation_voided: 'Invitations that will stop working',
};

const SHOWN_AT_FIRST = 6;

function Findings({ findings }: { findings: Finding[] }): ReactNode {
  return Object.entries(HEADINGS).map(([type, heading]) => {
    const ofType = findings.filter((each) => (each.type === 'more' ? each.of : each.type) === type);
    const list = (
      <List size="sm">
        {ofType.map(({ message }, at) => (
          <List.Item key={at}>{message}</List.Item>
        ))}
      </List>
    );
    const text =
      ofType.length > SHOWN_AT_FIRST ? (
        <Spoiler maxHeight={130} showLabel="Show all" hideLabel="Show fewer">
          {list}
        </Spoiler>
      ) : (
        list
      );
    return ofType.length > 0 && <Line key={type} title={heading} text={text} />;
  });
}

interface Props {
  readonly of: DryRun;
  /**
   * The viewer's other top-level groups at either end of a share that blocks the transfer.
   * Transferring such a group too keeps the share inside one organization.
   */
  readonly partners: Choice[];
  readonly takeAlong: (group: Choice) => void;
}

export function DryRunReport({ of: { blockers, changes }, partners, takeAlong }: Props): ReactNode {
  return (
    <Stack gap="lg">
      {blockers.length === 0 ? (
        <Alert role="status" icon={<CircleCheck />} py="sm">
          Nothing blocks this transfer.
        </Alert>
      ) : (
        <Panel
          flush
          danger
          title={`The transfer is blocked by ${count(blockers.length, 'problem')}`}
          text="Shares and members are never removed automatically. Resolve each problem first. To keep a share, transfer the groups at both of its ends together."
        >
          <Findings findings={blockers} />
          {partners.map((group) => (
            <Line
              key={group.value}
              title={`Transfer ${group.label} too`}
              text="Shares between groups that are transferred together are kept."
            >
              <Button variant="default" onClick={() => takeAlong(group)}>
                Add {group.label}
              </Button>
            </Line>
          ))}
        </Panel>
      )}
      <Panel flush={changes.length > 0} title="What will change">
        {changes.length > 0 ? (
          <Findings findings={changes} />
        ) : (
          <Text c="dimmed">
            The groups will belong to the target organization. Their visibility, members and
            settings stay as they are.
          </Text>
        )}
      </Panel>
    </Stack>
  );
}
