import { Alert, Button, List, Spoiler, Stack, Text } from '@mantine/core';
import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DryRun } from '../api/types';
import { count } from '../ui/format';
import { Line, Panel } from '../ui/page';
import type { Choice } from '../ui/picker';

type Finding = DryRun['blockers'][number] | DryRun['changes'][number];

const HEADINGS: Record<Exclude<Finding['type'], 'more'>, string> = {
  share: 'Shares that would cross the boundary',
  member_banned: 'Members whom the target has banned',
  member_banned_in_source: 'Members who are banned here',
  member_not_admitted: 'Members whom the target would not admit',
  seat_cap: 'Seats',
  visibility_lowered: 'Visibility that will be lowered',
  user_joins: 'People who will join',
  setting_overridden: 'Settings that will be overridden',
  governance_ends: 'Rules and grants that will end',
  invitation_voided: 'Invitations that will be void',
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
          Nothing is in the way.
        </Alert>
      ) : (
        <Panel
          flush
          danger
          title={`${count(blockers.length, 'thing')} in the way`}
          text="Nothing is cut for you. Settle each, or take the other groups along."
        >
          <Findings findings={blockers} />
          {partners.map((group) => (
            <Line
              key={group.value}
              title={`Take ${group.label} along`}
              text="Shares among groups that go together stay as they are."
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
            Only the organization. Visibility, people and settings stay as they are.
          </Text>
        )}
      </Panel>
    </Stack>
  );
}
