import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRead, type Answer } from '../api/reads';
import { Line, Page, Panel } from '../ui/page';
import { useSaving } from '../ui/saving';
import { SettingControl, type Control } from '../ui/setting-control';
import { Loaded } from '../ui/states';

export const SETTINGS_ROUTE = '/api/v4/application/settings';
export type Values = Answer<typeof SETTINGS_ROUTE>;

type Entries = {
  readonly [Key in keyof Values]?: readonly [title: string, text: string, control?: Control];
};

const TOPICS: Record<string, Entries> = {
  Accounts: {
    signup_enabled: [
      'Anyone may sign up',
      'People who are invited can create an account even when sign-up is turned off.',
    ],
    require_organization_on_signup: [
      'Newcomers must create an organization',
      'A new account must create or join an organization before it can change anything else.',
    ],
    can_create_group: [
      'New accounts may create top-level groups',
      'Changing this setting does not affect existing accounts.',
    ],
    default_projects_limit: [
      'Personal projects for a new account',
      'A new account may have at most this many personal projects in each organization.',
      { kind: 'number' },
    ],
  },
  Organizations: {
    can_create_organization: [
      'Anyone may create an organization',
      'Whatever you choose, administrators can create organizations and external accounts cannot.',
    ],
    deletion_adjourned_period: [
      'Days until a purge',
      'A deleted organization, group or project can be restored for this many days. After that, it is erased permanently.',
      { kind: 'number' },
    ],
  },
  'Outbound requests': {
    allow_local_requests_from_web_hooks_and_services: [
      'Audit destinations may be on the local network',
      'If this is on, the Owner of any organization can make Canopy send requests to private and loopback IP addresses.',
    ],
    outbound_local_requests_whitelist: [
      'Local IP addresses that are always allowed',
      'Audit destinations may use these IP addresses and CIDR ranges even when the local network is not allowed. Separate them with commas.',
      { kind: 'list', placeholder: 'None' },
    ],
  },
};

function Setting({
  name,
  value,
  title,
  text,
  control,
}: {
  name: string;
  value: unknown;
  title: string;
  text: string;
  control: Control;
}): ReactNode {
  const { shown, error, run } = useSaving(value);
  const save = (next: unknown): void =>
    run(() => api.PUT(SETTINGS_ROUTE, { body: { [name]: next } }), next);
  return (
    <Line title={title} text={text}>
      <SettingControl label={title} control={control} value={shown} error={error} save={save} />
    </Line>
  );
}

export function SettingLines({ entries, values }: { entries: Entries; values: Values }): ReactNode {
  return Object.entries(entries).map(
    ([name, [title, text, control = { kind: 'switch' } as const]]) => (
      <Setting
        key={name}
        {...{ name, title, text, control }}
        value={values[name as keyof Values]}
      />
    ),
  );
}

export function InstanceSettings(): ReactNode {
  const read = useRead(SETTINGS_ROUTE, {});
  return (
    <Page title="Settings" text="These settings apply to the whole installation.">
      <Loaded read={read}>
        {(values) =>
          Object.entries(TOPICS).map(([topic, entries]) => (
            <Panel key={topic} flush title={topic}>
              <SettingLines entries={entries} values={values} />
            </Panel>
          ))
        }
      </Loaded>
    </Page>
  );
}
