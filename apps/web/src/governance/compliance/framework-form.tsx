import { Button, Checkbox, Fieldset, Group, MultiSelect, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import type { ComplianceFramework } from '../../api/types';
import { DialogForm } from '../../ui/dialogs';
import { controlLabel, CONTROLS } from './controls';

const ROUTE = '/api/v4/organizations/{id}/compliance_frameworks';
const MAX_CONTROLS = 5;

export function FrameworkForm({
  organizationId: id,
  of,
}: {
  organizationId: number;
  of?: ComplianceFramework;
}): ReactNode {
  const form = useForm({
    initialValues: {
      name: of?.name ?? '',
      description: of?.description ?? '',
      color: of?.color.replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3') ?? '#1f75cb',
      default: of?.default ?? false,
      requirements: of?.requirements ?? [],
    },
  });
  const submit = (body: typeof form.values): Promise<unknown> =>
    of
      ? api.PUT(`${ROUTE}/{framework_id}`, { params: { path: { id, framework_id: of.id } }, body })
      : api.POST(ROUTE, { params: { path: { id } }, body });

  return (
    <DialogForm
      form={form}
      submit={submit}
      button={of ? 'Save' : 'Add framework'}
      done="The framework is saved."
    >
      <Group align="flex-start" wrap="nowrap">
        <TextInput label="Name" required data-autofocus flex={1} {...form.getInputProps('name')} />
        <TextInput label="Colour" type="color" w={72} {...form.getInputProps('color')} />
      </Group>
      <TextInput label="Description" {...form.getInputProps('description')} />
      <Checkbox
        label="Assign this framework to new projects"
        {...form.getInputProps('default', { type: 'checkbox' })}
      />
      {form.values.requirements.map(({ controls }, at) => (
        <Fieldset key={at} legend={`Requirement ${at + 1}`}>
          <Stack gap="xs">
            <TextInput label="Title" required {...form.getInputProps(`requirements.${at}.name`)} />
            <MultiSelect
              label="Controls"
              maxValues={MAX_CONTROLS}
              hidePickedOptions
              data={[
                ...new Set([...Object.keys(CONTROLS), ...controls.map(({ name }) => name)]),
              ].map((value) => ({ value, label: controlLabel(value) }))}
              value={controls.map(({ name }) => name)}
              onChange={(names) =>
                form.setFieldValue(
                  `requirements.${at}.controls`,
                  // Reuse a control that the requirement already has, so that an expression that
                  // was set on the control through the API is not lost.
                  names.map(
                    (name) =>
                      controls.find((each) => each.name === name) ?? {
                        name,
                        control_type: 'internal',
                      },
                  ),
                )
              }
            />
            <Button
              variant="subtle"
              color="gray"
              size="compact-xs"
              w="fit-content"
              onClick={() => form.removeListItem('requirements', at)}
            >
              Remove requirement {at + 1}
            </Button>
          </Stack>
        </Fieldset>
      ))}
      <Button
        variant="default"
        size="xs"
        w="fit-content"
        leftSection={<Plus />}
        onClick={() =>
          form.insertListItem('requirements', { name: '', description: '', controls: [] })
        }
      >
        Add a requirement
      </Button>
    </DialogForm>
  );
}
