import { NativeSelect, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../api/client';
import { useRead } from '../api/reads';
import type { Cell } from '../api/types';
import { DialogForm } from '../ui/dialogs';
import { count } from '../ui/format';
import { Picker, type Choice, type Source } from '../ui/picker';

const ORGANIZATIONS: Source = {
  key: ['all organizations'],
  async find(search) {
    const found = await bodyOf(
      api.GET('/api/v4/organizations', {
        params: { query: { search, all_available: true, pagination: 'keyset' } },
      }),
    );
    return found.map(({ id, name, cell }) => ({ value: String(id), label: `${name} (${cell})` }));
  },
};

export function MoveForm({ cells }: { cells: Cell[] }): ReactNode {
  const form = useForm<{ organization: Choice | null; cell: string }>({
    initialValues: { organization: null, cell: '' },
  });
  const id = form.values.organization?.value ?? '';
  const { data: chosen } = useRead(
    '/api/v4/organizations/{id}',
    { path: { id } },
    { enabled: id !== '' },
  );
  const others = cells.filter(({ name, healthy }) => healthy && name !== chosen?.cell);
  const cell = (others.find(({ name }) => name === form.values.cell) ?? others[0])?.name ?? '';

  return (
    <DialogForm
      form={form}
      button="Start the move"
      done="The move has begun."
      disabled={!chosen || !cell}
      submit={() =>
        api.POST('/api/v4/admin/organizations/{id}/move', {
          params: { path: { id } },
          body: { cell },
        })
      }
    >
      <Text>
        People can keep using the organization while it is copied to the other cell. At the end,
        changes to it pause for a few seconds. Reading is never interrupted.
      </Text>
      <Picker
        label="Organization"
        required
        source={ORGANIZATIONS}
        {...form.getInputProps('organization')}
      />
      <NativeSelect
        label="To"
        data={others.map(({ name, organizations }) => ({
          value: name,
          label: `${name}, with ${count(organizations, 'organization')}`,
        }))}
        {...form.getInputProps('cell')}
        value={cell}
      />
    </DialogForm>
  );
}
