import { Pill, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Picker, type Choice, type Source } from './picker';

interface Props {
  readonly label: string;
  readonly description?: string;
  readonly source: Source;
  readonly value?: Choice[];
  readonly onChange: (chosen: Choice[]) => void;
}

export function idsOf(chosen: Choice[]): number[] {
  return chosen.map(({ value }) => Number(value));
}

/** A field for choosing several items, each of which is found by a search on the server. */
export function MultiPicker({
  label,
  description,
  source,
  value = [],
  onChange,
}: Props): ReactNode {
  const [round, setRound] = useState(0);
  const without = (choice: Choice): Choice[] => value.filter((each) => each.value !== choice.value);
  return (
    <Stack gap={6}>
      <Picker
        // Changing the key after each choice remounts the picker, which clears its search text.
        key={round}
        {...{ label, description, source }}
        onChange={(choice) => {
          if (choice) onChange([...without(choice), choice]);
          setRound(round + 1);
        }}
      />
      {value.length > 0 && (
        <Pill.Group>
          {value.map((choice) => (
            <Pill
              key={choice.value}
              withRemoveButton
              removeButtonProps={{
                'aria-label': `Remove ${choice.label}`,
                'aria-hidden': false,
                tabIndex: 0,
              }}
              onRemove={() => onChange(without(choice))}
            >
              {choice.label}
            </Pill>
          ))}
        </Pill.Group>
      )}
    </Stack>
  );
}
