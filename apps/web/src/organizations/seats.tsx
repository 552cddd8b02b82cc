import { Button, NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Armchair } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRead, useRows, type Answer } from '../api/reads';
import { useOrganization } from '../context/organization-context';
import { useSession } from '../context/session';
import { roleName } from '../model/roles';
import { PersonName } from '../shared/people/person-name';
import { DialogForm, openDialog } from '../ui/dialogs';
import { Filters, useSearch } from '../ui/filters';
import { changesIn } from '../ui/form';
import { day, words } from '../ui/format';
import { Figures, Page, Panel } from '../ui/page';
import { Loaded } from '../ui/states';
import { List } from '../ui/table';
import { Time } from '../ui/time';

type Subscription = Answer<'/api/v4/organizations/{id}/subscription'>;

const PLANS = ['free', 'premium', 'ultimate'].map((value) => ({ value, label: words(value) }));

function EditSubscription({ id, now }: { id: number; now: Subscription }): ReactNode {
  const form = useForm({
    initialValues: {
      plan: now.plan,
      seats: String(now.seats || ''),
      seat_cap: String(now.seat_cap ?? ''),
      start_date: now.start_date ?? '',
      end_date: now.end_date ?? '',
    },
  });
  function submit(): Promise<unknown> {
    const { seats, seat_cap: cap, ...rest } = changesIn(form);
    const number = (text?: string): number | null | undefined =>
      text === undefined ? undefined : text === '' ? null : Number(text);
    return api.PUT('/api/v4/organizations/{id}/subscription', {
      params: { path: { id } },
      body: { ...rest, seats: number(seats), seat_cap: number(cap) },
    });
  }
  return (
    <DialogForm form={form} submit={submit} button="Save" done="The subscription is saved.">
      <NativeSelect label="Plan" data={PLANS} data-autofocus {...form.getInputProps('plan')} />
      <SimpleGrid cols={2}>
        <TextInput type="number" min={0} label="Seats bought" {...form.getInputProps('seats')} />
        <TextInput
          type="number"
          min={0}
          label="Seat cap"
          placeholder="None"
          {...form.getInputProps('seat_cap')}
        />
        <TextInput type="date" label="Starts" {...form.getInputProps('start_date')} />
        <TextInput type="date" label="Ends" {...form.getInputProps('end_date')} />
      </SimpleGrid>
    </DialogForm>
  );
}

function termsOf({ plan, end_date: end }: Subscription): string {
  const counted =
    plan === 'premium' ? 'Every active member' : 'Every active member at Planner or above';
  return `${words(plan)} plan${end ? `, until ${day(end)}` : ''}. ${counted} takes one seat.`;
}

export default function Seats(): ReactNode {
  const { organization, path } = useOrganization();
  const { isAdministrator } = useSession();
  const [search, searchBox] = useSearch('Search billable members');
  const read = useRead('/api/v4/organizations/{id}/subscription', { path });
  const rows = useRows('/api/v4/organizations/{id}/billable_members', { path, query: { search } });
  const now = read.data;
  const edit = isAdministrator && now && (
    <Button
      variant="default"
      onClick={() => openDialog('Subscription', <EditSubscription id={path.id} now={now} />)}
    >
      Edit subscription
    </Button>
  );
  return (
    <Page title="Seats" text={now && termsOf(now)} actions={edit}>
      <Loaded read={read}>
        {(seats) => (
          <Figures
            of={[
              { label: 'In use', value: seats.seats_in_use },
              { label: 'Bought', value: seats.seats },
              { label: 'Highest use', value: seats.max_seats_used },
              { label: 'Owed', value: seats.seats_owed },
              { label: 'Cap', value: seats.seat_cap ?? 'None' },
            ]}
          />
        )}
      </Loaded>
      <Filters>{searchBox}</Filters>
      <Panel flush>
        <List
          label="Billable members"
          rows={rows}
          narrowed={search !== ''}
          empty={{
            icon: Armchair,
            title: 'No seat is in use',
            text: 'People take a seat once they are members of a group or project.',
          }}
          columns={{
            Person: (person) => <PersonName person={person} organization={organization} />,
            'Highest role': ({ access_level: accessLevel }) => roleName(accessLevel),
            Joined: ({ created_at }) => <Time at={created_at} />,
          }}
        />
      </Panel>
    </Page>
  );
}
