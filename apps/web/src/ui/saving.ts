import { useMutation } from '@tanstack/react-query';
import { readAgain } from '../api/cache';
import { describe } from '../api/problems';
import { announce } from '../api/writes';

interface Saving {
  /** What is being saved, so that the control shows it at once. */
  readonly shown: unknown;
  readonly error: string | undefined;
  readonly run: (write: () => Promise<unknown>, value?: unknown) => void;
}

/** For a setting that is saved as soon as it is changed. A refusal puts the stored value back. */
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
