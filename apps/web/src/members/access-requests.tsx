import { Button, Group } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Inbox } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRows } from '../api/reads';
import type { BasicUser } from '../api/types';
import { perform } from '../api/writes';
import { useNode } from '../context/node-context';
import type { Node } from '../model/node';
import { TermsFields, useIsLocked, type Terms } from '../shared/members/terms';
import { PersonName } from '../shared/people/person-name';
import { DialogForm, openDialog } from '../ui/dialogs';
import { Page, Panel } from '../ui/page';
import { List } from '../ui/table';
import { Time } from '../ui/time';

function paramsFor(
  node: Node,
  person: BasicUser,
): { params: { path: { id: number; user_id: number } } } {
  return { params: { path: { id: node.id, user_id: person.id } } };
}

function Approve({ node, person }: { node: Node; person: BasicUser }): ReactNode {
  const form = useForm<Terms>({ initialValues: { access_level: '30', expires_at: '' } });
  const submit = ({ access_level }: Terms): Promise<unknown> =>
    api.PUT(`/api/v4/${node.type}s/{id}/access_requests/{user_id}/approve`, {
      ...paramsFor(node, person),
      body: { access_level: Number(access_level) },
    });
  return (
    <DialogForm form={form} submit={submit} button="Approve" done={`${person.name} is a member.`}>
      <TermsFields form={form} level={node} expires={false} />
    </DialogForm>
  );
}

export default function AccessRequests(): ReactNode {
  const { node, can, path } = useNode();
  const rows = useRows(`/api/v4/${node.type}s/{id}/access_requests`, { path });
  const invites = can(`invite_${node.type}_members`);
  const isLocked = useIsLocked(node, 'membership_lock', invites);
  const deny = (person: BasicUser): Promise<void> =>
    perform(
      () =>
        api.DELETE(`/api/v4/${node.type}s/{id}/access_requests/{user_id}`, paramsFor(node, person)),
      'The request is denied.',
    );
  return (
    <Page
      title="Access requests"
      text={`These people can see this ${node.type}, and have asked to become members of it.`}
    >
      <Panel flush>
        <List
          label="Access requests"
          rows={rows}
          empty={{ icon: Inbox, title: 'There are no pending access requests' }}
          columns={{
            Person: (person) => <PersonName person={person} />,
            Asked: ({ requested_at }) => <Time at={requested_at} />,
            Answer: (person) => (
              <Group gap="xs">
                {invites && !isLocked && (
                  <Button
                    size="xs"
                    onClick={() =>
                      openDialog(`Let ${person.name} in`, <Approve node={node} person={person} />)
                    }
                  >
                    Approve…
                  </Button>
                )}
                <Button size="xs" variant="default" onClick={() => void deny(person)}>
                  Deny
                </Button>
              </Group>
            ),
          }}
        />
      </Panel>
    </Page>
  );
}
