import {
  Button,
  Checkbox,
  Group,
  NativeSelect,
  Stack,
  Switch,
  TextInput,
  VisuallyHidden,
} from '@mantine/core';
import { useState, type ChangeEvent, type ReactNode } from 'react';

type Drafted =
  | { readonly kind: 'one'; readonly options: Record<string, string> }
  | { readonly kind: 'text' | 'number' | 'list'; readonly placeholder?: string };

/** The kind of input with which a setting's value is shown and changed. */
export type Control =
  | { readonly kind: 'switch' }
  | { readonly kind: 'some'; readonly options: Record<string, string> }
  | Drafted;

interface Props {
  readonly label: string;
  readonly control: Control;
  readonly value: unknown;
  readonly disabled?: boolean;
  readonly error?: string;
  readonly save: (value: unknown) => void;
}

const PARSERS: Record<Drafted['kind'], (text: string) => unknown> = {
  one: String,
  text: (text) => text.trim(),
  number: Number,
  list: (text) => text.split(/[\s,;]+/).filter(Boolean),
};

/**
 * A text field or drop-down list for a setting, which is saved only by its Save button. Saving on
 * every change would store half-typed text, and each option that an arrow key passes.
 */
function Draft({
  label,
  control,
  value,
  disabled,
  error,
  save,
}: Props & { control: Drafted }): ReactNode {
  const saved = [value].flat().join(', ');
  const [draft, setDraft] = useState({ over: saved, text: saved });
  const text = draft.over === saved ? draft.text : saved;
  const common = {
    ...{
      'aria-label': label,
      disabled,
      error,
      value: text,
      w: control.kind === 'number' ? 120 : 220,
    },
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) =>
      setDraft({ over: saved, text: event.currentTarget.value }),
  };
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        setDraft({ over: saved, text: saved });
        save(PARSERS[control.kind](text));
      }}
    >
      <Group gap="xs" wrap="nowrap" align="flex-start">
        {control.kind === 'one' ? (
          <NativeSelect
            {...common}
            data={Object.entries(control.options).map(([key, name]) => ({
              value: key,
              label: name,
            }))}
          />
        ) : (
          <TextInput
            {...common}
            type={control.kind === 'number' ? 'number' : 'text'}
            required={control.kind !== 'list'}
            placeholder={control.placeholder}
          />
        )}
        {text !== saved && (
          <Button type="submit" flex="none">
            Save
          </Button>
        )}
      </Group>
    </form>
  );
}

export function SettingControl(props: Props): ReactNode {
  const { label, control, value, disabled, error, save } = props;
  if (control.kind === 'switch')
    return (
      <Switch
        aria-label={label}
        {...{ disabled, error }}
        checked={value === true}
        onChange={(event) => save(event.currentTarget.checked)}
      />
    );
  if (control.kind !== 'some') return <Draft {...props} control={control} />;
  return (
    <Checkbox.Group
      w={220}
      label={<VisuallyHidden>{label}</VisuallyHidden>}
      labelProps={{ display: 'block' }}
      error={error}
      value={value as string[]}
      onChange={save}
    >
      <Stack gap={6}>
        {Object.entries(control.options).map(([key, text]) => (
          <Checkbox key={key} value={key} label={text} disabled={disabled} />
        ))}
      </Stack>
    </Checkbox.Group>
  );
}
