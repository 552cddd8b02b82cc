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

/** Chooses several things, one search at a time. */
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
        // A new one for each choice, with its search cleared.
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
