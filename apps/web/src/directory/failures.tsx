import { Text } from '@mantine/core';
import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { sentence } from '../api/problems';
import { useRows } from '../api/reads';
import { useOrganization } from '../context/organization-context';
import { Filters, useChoice, type Options } from '../ui/filters';
import { Page, Panel } from '../ui/page';
import { List } from '../ui/table';
import { Time } from '../ui/time';

const KINDS: Options<{ kind?: 'sign_in' | 'scim' | 'group_link' }> = {
  all: ['All failures', {}],
  sign_in: ['Sign-ins', { kind: 'sign_in' }],
  scim: ['SCIM', { kind: 'scim' }],
  group_link: ['Group links', { kind: 'group_link' }],
};

export default function Failures(): ReactNode {
  const [query, chooser] = useChoice('kind', 'Kind', KINDS);
  const rows = useRows(
    '/api/v4/organizations/{id}/directory_failures',
    { path: useOrganization().path, query },
    { refetchInterval: 10_000 },
  );
  return (
    <Page
      title="Sign-in failures"
      text="These are the latest sign-ins and SCIM requests that Canopy refused, with the cause of each."
    >
      <Filters>{chooser}</Filters>
      <Panel flush>
        <List
          label="Failures"
          rows={rows}
          narrowed={query.kind !== undefined}
          empty={{ icon: CircleCheck, title: 'Nothing has failed' }}
          columns={{
            Cause: ({ cause, subject }) => (
              <div style={{ overflowWrap: 'anywhere' }}>
                {sentence(cause)}
                <Text size="xs" c="dimmed">
                  {subject}
                </Text>
              </div>
            ),
            Source: ({ source }) => source,
            When: ({ created_at }) => <Time at={created_at} />,
          }}
        />
      </Panel>
    </Page>
  );
}
