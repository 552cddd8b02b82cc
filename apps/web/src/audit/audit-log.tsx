import { Anchor, Button, NativeSelect, Text, TextInput } from '@mantine/core';
import { Download, ScrollText, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRead, useRows } from '../api/reads';
import type { AuditEvent, Level } from '../api/types';
import { ACCOUNTS, personChoice, usersOf } from '../shared/people/sources';
import { openDialog } from '../ui/dialogs';
import { Filters, useParam } from '../ui/filters';
import { moment, words } from '../ui/format';
import { Page, Panel } from '../ui/page';
import { Picker } from '../ui/picker';
import { List } from '../ui/table';
import { Tag } from '../ui/tag';
import { Entry } from './entry';
import { useEventTypes } from './event-types';
import { Verification } from './verification';

interface Props {
  /** The level whose audit log is shown, or null for the installation's own audit log. */
  readonly level: Level | null;
  readonly organizationId?: number;
}

interface Filter {
  readonly event_type?: string;
  readonly author_id?: number;
  readonly created_after?: string;
  readonly created_before?: string;
}

/**
 * Converts a date and a time to an ISO timestamp, or to undefined if the date is invalid. The date
 * is read in the viewer's time zone, because the audit log shows its times in that zone.
 */
function instant(date: string, time: string): string | undefined {
  const parsed = new Date(`${date}T${time}`);
  return /^[12]\d{3}-/.test(date) && !Number.isNaN(parsed.getTime())
    ? parsed.toISOString()
    : undefined;
}

function useFilter(organizationId: number | undefined): [Filter, ReactNode] {
  const [type, setType] = useParam('type');
  const [author, setAuthor] = useParam('author');
  const [from, setFrom] = useParam('from');
  const [to, setTo] = useParam('to');
  const types = useEventTypes(organizationId ? 'organization' : 'instance');
  const authorId = Number(author) || undefined;
  const { data: person } = useRead(
    '/api/v4/users/{user_id}',
    { path: { user_id: authorId ?? 0 } },
    { enabled: authorId !== undefined },
  );
  const chosen = person ? personChoice(person) : { value: author, label: `Account ${author}` };

  const controls = (
    <Filters>
      <NativeSelect
        label="Event"
        flex="1 1 12rem"
        value={type}
        onChange={(event) => setType(event.currentTarget.value)}
        data={[
          { value: '', label: 'Any' },
          ...types.map((value) => ({ value, label: words(value) })),
        ]}
      />
      <Picker
        label="Author"
        flex="1 1 12rem"
        placeholder="Anyone"
        source={organizationId ? usersOf(organizationId, { orExactly: true }) : ACCOUNTS}
        value={authorId ? chosen : null}
        onChange={(choice) => setAuthor(choice?.value ?? '')}
      />
      <TextInput
        type="date"
        label="From"
        flex="1 1 9rem"
        defaultValue={from}
        onChange={(event) => setFrom(event.currentTarget.value)}
      />
      <TextInput
        type="date"
        label="To"
        flex="1 1 9rem"
        defaultValue={to}
        onChange={(event) => setTo(event.currentTarget.value)}
      />
    </Filters>
  );
  return [
    {
      event_type: type || undefined,
      author_id: authorId,
      created_after: instant(from, '00:00'),
      created_before: instant(to, '23:59:59.999'),
    },
    controls,
  ];
}

function Author({ details }: AuditEvent): ReactNode {
  return (
    <>
      {details.author_name}{' '}
      {details.by_administrator && !details.impersonated_by && <Tag tone="warn">Administrator</Tag>}
      {details.impersonated_by && (
        <Text size="xs" c="dimmed">
          through {details.impersonated_by}
        </Text>
      )}
    </>
  );
}

export default function AuditLog({ level, organizationId = level?.id }: Props): ReactNode {
  const [filter, controls] = useFilter(organizationId);
  const route = level
    ? (`/api/v4/${level.type}s/{id}/audit_events` as const)
    : '/api/v4/audit_events';
  const rows = useRows(route, {
    path: { id: level?.id ?? 0 },
    query: { ...filter, pagination: 'keyset' },
  });
  const given = Object.entries(filter).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)]],
  );

  // The export is a plain link, so that the browser streams an audit log of any size to a file.
  const exported = `${route.replace('{id}', String(level?.id))}/export?${new URLSearchParams(given)}`;
  const actions = (!level || level.type === 'organization') && (
    <>
      <Button
        variant="default"
        leftSection={<ShieldCheck />}
        onClick={() =>
          openDialog('Verification', <Verification organizationId={level?.id ?? null} />)
        }
      >
        Verify
      </Button>
      <Button component="a" href={exported} download variant="default" leftSection={<Download />}>
        Export CSV
      </Button>
    </>
  );
  return (
    <Page
      title="Audit log"
      text={
        level
          ? `The audit log records every change in this ${level.type}: who made it, when, and from which IP address.`
          : 'This audit log records sign-ins, and changes to accounts, access tokens and the settings of the installation.'
      }
      actions={actions}
    >
      {controls}
      <Panel flush>
        <List
          label="Audit log"
          rows={rows}
          narrowed={given.length > 0}
          empty={{ icon: ScrollText, title: 'The audit log has no entries yet' }}
          columns={{
            Event: (entry) => (
              <>
                <Anchor
                  component="button"
                  underline="hover"
                  c="inherit"
                  fw={550}
                  ta="left"
                  onClick={() => openDialog(words(entry.event_type), <Entry entry={entry} />)}
                >
                  {words(entry.event_type)}
                </Anchor>
                <Text size="xs" c="dimmed">
                  {entry.details.target_details}
                </Text>
              </>
            ),
            Where: ({ details }) => (
              <Text c="dimmed" style={{ overflowWrap: 'anywhere' }}>
                {details.entity_path ?? '—'}
              </Text>
            ),
            Author: (entry) => <Author {...entry} />,
            Time: ({ created_at }) => (
              <Text c="dimmed" style={{ whiteSpace: 'nowrap' }}>
                {moment(created_at)}
              </Text>
            ),
          }}
        />
      </Panel>
    </Page>
  );
}
