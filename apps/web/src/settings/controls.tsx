import { Button, Checkbox, Group, NativeSelect, Stack, Switch, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';

/** How a setting's value is shown and changed. */
export type Control =
  | { readonly kind: 'switch' }
  | { readonly kind: 'one' | 'some'; readonly options: Record<string, string> }
  | { readonly kind: 'text' | 'number' | 'list'; readonly placeholder?: string };

interface Props {
  readonly label: string;
  readonly control: Control;
  readonly value: unknown;
  readonly disabled?: boolean;
  readonly error?: string;
  readonly save: (value: unknown) => void;
}

const PARSERS = {
  text: (text: string) => text.trim(),
  number: Number,
  list: (text: string) => text.split(/[\s,;]+/).filter(Boolean),
};

/** What is typed is saved by Enter or by its button, and not while it is half written. */
function Typed({
  label,
  control,
  value,
  disabled,
  error,
  save,
}: Props & { control: { kind: keyof typeof PARSERS; placeholder?: string } }): ReactNode {
  const saved = [value].flat().join(', ');
  const [typed, setTyped] = useState(saved);
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        save(PARSERS[control.kind](typed));
      }}
    >
      <Group gap="xs" wrap="nowrap" align="flex-start">
        <TextInput
          w={control.kind === 'number' ? 120 : 220}
          type={control.kind === 'number' ? 'number' : 'text'}
          required={control.kind !== 'list'}
          aria-label={label}
          placeholder={control.placeholder}
          value={typed}
          disabled={disabled}
          error={error}
          onChange={(event) => setTyped(event.currentTarget.value)}
        />
        {typed !== saved && (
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
  const common = { 'aria-label': label, disabled, error };
  switch (control.kind) {
    case 'switch':
      return (
        <Switch
          {...common}
          checked={value === true}
          onChange={(event) => save(event.currentTarget.checked)}
        />
      );
    case 'one': {
      const data = Object.entries(control.options).map(([key, text]) => ({
        value: key,
        label: text,
      }));
      return (
        <NativeSelect
          {...common}
          w={220}
          data={data}
          value={String(value)}
          onChange={(event) => save(event.currentTarget.value)}
        />
      );
    }
    case 'some':
      return (
        <Checkbox.Group w={220} error={error} value={value as string[]} onChange={save}>
          <Stack gap={6}>
            {Object.entries(control.options).map(([key, text]) => (
              <Checkbox key={key} value={key} label={text} disabled={disabled} />
            ))}
          </Stack>
        </Checkbox.Group>
      );
    default:
      return <Typed key={String(value)} {...props} control={control} />;
  }
}
