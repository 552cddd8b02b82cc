import { Alert } from '@mantine/core';
import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import { sentence } from '../api/problems';
import type { OrganizationUser } from '../api/types';
import { named, useExplanation } from '../context/abilities';
import { useOrganization } from '../context/organization-context';
import type { Node } from '../model/node';
import { shownAs } from '../shared/people/person-name';
import { day } from '../ui/format';
import { Panel } from '../ui/page';
import { Loaded } from '../ui/states';
import { Tag } from '../ui/tag';
import { Drawing } from './drawing';
import { stepsByRule, stepsOf } from './steps';

interface Props {
  readonly person: OrganizationUser;
  readonly node: Node;
  readonly action: string;
}

export function Verdict({ person, node, action }: Props): ReactNode {
  const { organization, level } = useOrganization();
  const read = useExplanation(person.id, action, node);
  const shown = shownAs(person);
  const resource = { ...named(node), path: node.fullPath };
  const deed = action === `read_${node.type}` ? 'see' : `${action.replaceAll('_', ' ')} in`;

  return (
    <Loaded read={read}>
      {(explanation) => {
        const { allowed, reason, grants } = explanation;
        const byRule = stepsByRule(
          explanation,
          { ...named(level), path: organization.path },
          resource,
        );
        return (
          <>
            <Alert
              role="status"
              color={allowed ? undefined : 'red'}
              icon={allowed ? <CircleCheck /> : <CircleX />}
              title={`${shown.name} ${allowed ? 'can' : 'cannot'} ${deed} ${node.fullPath}`}
            >
              {sentence(reason.replaceAll('`', ''))}
            </Alert>
            {byRule && (
              <Panel title="Without a membership">
                <Drawing person={shown} steps={byRule} />
              </Panel>
            )}
            {grants.map(({ role, expires_at: end, chain }, at) => (
              <Panel
                key={at}
                title={`${grants.length > 1 ? `${at + 1}. ` : ''}${role}, ${chain.length > 1 ? 'through a share' : 'by membership'}`}
                text={end && `Until ${day(end)}`}
                actions={
                  at === 0 && grants.length > 1 && <Tag tone="good">The highest role applies</Tag>
                }
              >
                <Drawing person={shown} steps={stepsOf(chain, resource)} />
              </Panel>
            ))}
          </>
        );
      }}
    </Loaded>
  );
}
