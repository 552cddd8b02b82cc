import { useMutation } from '@tanstack/react-query';
import { readAgain } from '../api/cache';
import { describe } from '../api/problems';
import { announce } from '../api/writes';

interface Saving {
  /**
   * The value that the setting's control shows: the new value while it is being saved, and the
   * stored value otherwise.
   */
  readonly shown: unknown;
  readonly error: string | undefined;
  readonly run: (write: () => Promise<unknown>, value?: unknown) => void;
}

/**
 * Tracks the saving of a setting that is written as soon as it is changed. If the API refuses the
 * change, the control shows the stored value again.
 */
export function useSaving(stored: unknown): Saving {
  const { mutate, variables, isPending, error } = useMutation({
    mutationFn: ({ write }: { write: () => Promise<unknown>; value: unknown }) => write(),
    onSuccess: () => announce('The setting is saved.'),
    onSettled: readAgain,
  });
  return {
    shown: isPending ? (variables.value ?? stored) : stored,
    error: error ? describe(error) : undefined,
    run: (write, value) => mutate({ write, value }),
  };
}
