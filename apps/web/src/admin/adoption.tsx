import { Group, Pill, Progress, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRead } from '../api/reads';
import { ACCOUNTS } from '../shared/people/sources';
import { count } from '../ui/format';
import { Figures, Line, Page, Panel } from '../ui/page';
import { Picker } from '../ui/picker';
import { useSaving } from '../ui/saving';
import { Loaded } from '../ui/states';
import { SettingLines, SETTINGS_ROUTE } from './instance-settings';

const AUDIENCE = {
  organization_pages_audience: [
    'Show the organization pages to',
    'Accounts that are left out see only groups and projects. Administrators and Owners of organizations always see the organization pages. This setting does not affect the API.',
    { kind: 'one', options: { everyone: 'Everyone', listed: 'Listed accounts' } },
  ],
} as const;

const BANNER = {
  organization_banner_enabled: [
    'Invite group Owners to create an organization',
    'A banner shows this invitation to everyone who owns a top-level group in the default organization.',
  ],
} as const;

function ListedAccount({ id, onRemove }: { id: number; onRemove: () => void }): ReactNode {
  const { data, isError } = useRead('/api/v4/users/{user_id}', { path: { user_id: id } });
  const name = data ? `@${data.username}` : isError ? `Account ${id}` : '…';
  return (
    <Pill
      withRemoveButton
      onRemove={onRemove}
      removeButtonProps={{ 'aria-label': `Remove ${name}`, 'aria-hidden': false, tabIndex: 0 }}
    >
      {name}
    </Pill>
  );
}

function ListedAccounts({ stored }: { stored: number[] }): ReactNode {
  const { shown, error, run } = useSaving(stored);
  const ids = shown as number[];
  const save = (next: number[]): void =>
    run(() => api.PUT(SETTINGS_ROUTE, { body: { organization_pages_user_ids: next } }), next);
  const list =
    ids.length === 0 ? (
      'No account is listed yet.'
    ) : (
      <Group gap={6} mt={6}>
        {ids.map((id) => (
          <ListedAccount
            key={id}
            id={id}
            onRemove={() => save(ids.filter((each) => each !== id))}
          />
        ))}
      </Group>
    );
  return (
    <Line title="Listed accounts" text={list}>
      <Picker
        key={ids.length}
        flex="0 1 220px"
        aria-label="Add an account"
        placeholder="Add an account"
        error={error}
        source={ACCOUNTS}
        onChange={(choice) => choice && save([...new Set([...ids, Number(choice.value)])])}
      />
    </Line>
  );
}

export function Adoption(): ReactNode {
  const adoption = useRead('/api/v4/admin/adoption', {});
  const settings = useRead(SETTINGS_ROUTE, {});
  return (
    <Page
      title="Adoption and rollout"
      text="See how many top-level groups are outside the default organization, and choose who sees the organization pages."
    >
      <Loaded read={adoption}>
        {({
          organizations,
          groups_in_default_organization: inside,
          groups_in_other_organizations: outside,
        }) => {
          const share = Math.floor((100 * outside) / Math.max(inside + outside, 1));
          return (
            <>
              <Figures
                of={[
                  {
                    label: 'Groups in the default organization',
                    value: inside,
                    to: '/-/organizations/default/groups',
                  },
                  { label: 'Groups outside it', value: outside },
                  { label: 'Other organizations', value: organizations, to: '/-/admin' },
                ]}
              />
              <Panel>
                <Stack gap="xs">
                  <Text>
                    <b>{share}%</b> of {count(inside + outside, 'top-level group')} are in an
                    organization of their own.
                  </Text>
                  <Progress
                    size="lg"
                    value={share}
                    aria-label="Groups outside the default organization"
                  />
                </Stack>
              </Panel>
            </>
          );
        }}
      </Loaded>
      <Panel flush title="Rollout">
        <Loaded read={settings}>
          {(values) => (
            <>
              <SettingLines entries={AUDIENCE} values={values} />
              {values.organization_pages_audience === 'listed' && (
                <ListedAccounts stored={values.organization_pages_user_ids} />
              )}
              <SettingLines entries={BANNER} values={values} />
            </>
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
