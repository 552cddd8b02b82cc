import { ActionIcon, Button, Group, MultiSelect, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../api/client';
import type { AuditDestination } from '../api/types';
import { showSecrets } from '../ui/copyable';
import { DialogForm } from '../ui/dialogs';
import { changesIn } from '../ui/form';
import { useEventTypes } from './event-types';

const MAX_HEADERS = 20;

export function DestinationForm({
  organizationId: id,
  of,
}: {
  organizationId: number;
  of?: AuditDestination;
}): ReactNode {
  const types = useEventTypes('organization');
  const form = useForm({
    initialValues: {
      name: of?.name ?? '',
      destination_url: of?.destination_url ?? '',
      event_type_filters: of?.event_type_filters ?? [],
      namespace_filter: of?.namespace_filter ?? '',
      headers: of?.headers.map((header) => ({ ...header, value: '' })) ?? [],
    },
  });
  // The API never returns the stored values of a destination's headers. Changing any header
  // therefore requires typing the values of all headers again.
  const keepsHeaders = of !== undefined && !form.isDirty('headers');

  function submit(values: typeof form.values): Promise<AuditDestination> {
    if (!of)
      return bodyOf(
        api.POST('/api/v4/organizations/{id}/audit_destinations', {
          params: { path: { id } },
          body: values,
        }),
      );
    return bodyOf(
      api.PUT('/api/v4/organizations/{id}/audit_destinations/{destination_id}', {
        params: { path: { id, destination_id: of.id } },
        body: changesIn(form),
      }),
    );
  }
  const reveal = (created: AuditDestination): void =>
    showSecrets('Secrets of the destination', {
      'Verification token': created.verification_token,
      'Signing secret': created.signing_secret,
    });

  return (
    <DialogForm
      form={form}
      submit={submit}
      button={of ? 'Save' : 'Add destination'}
      done="The destination is saved."
      onDone={of ? undefined : reveal}
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      <TextInput
        label="URL"
        type="url"
        required
        placeholder="https://"
        {...form.getInputProps('destination_url')}
      />
      <MultiSelect
        label="Only these events"
        placeholder={form.values.event_type_filters.length > 0 ? '' : 'Every event'}
        searchable
        withScrollArea={false}
        limit={8}
        data={types}
        {...form.getInputProps('event_type_filters')}
      />
      <TextInput
        label="Only in this group"
        description="Enter the full path of a group to send only the events of that group, its subgroups and its projects."
        placeholder="The whole organization"
        {...form.getInputProps('namespace_filter')}
      />
      {form.values.headers.map((_, at) => (
        <Group key={at} gap="xs" wrap="nowrap">
          <TextInput
            flex={1}
            required
            aria-label={`Name of header ${at + 1}`}
            placeholder="Header"
            {...form.getInputProps(`headers.${at}.key`)}
          />
          <TextInput
            flex={1}
            required={!keepsHeaders}
            autoComplete="off"
            aria-label={`Value of header ${at + 1}`}
            placeholder={keepsHeaders ? 'Stored, and not shown' : 'Value'}
            {...form.getInputProps(`headers.${at}.value`)}
          />
          <ActionIcon
            variant="subtle"
            color="gray"
            aria-label={`Remove header ${at + 1}`}
            onClick={() => form.removeListItem('headers', at)}
          >
            <X />
          </ActionIcon>
        </Group>
      ))}
      {form.values.headers.length < MAX_HEADERS && (
        <Button
          variant="default"
          size="xs"
          w="fit-content"
          leftSection={<Plus />}
          onClick={() => form.insertListItem('headers', { key: '', value: '', active: true })}
        >
          Add a header
        </Button>
      )}
    </DialogForm>
  );
}
