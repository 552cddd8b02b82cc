import { Button, Group, Stack } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { useMutation } from '@tanstack/react-query';
import { useRef, useState, type ReactNode } from 'react';
import { readAgain } from '../api/cache';
import { sortProblems } from '../api/problems';
import { announce } from '../api/writes';
import { Problem } from './states';

export interface FormProps<Values extends object, Result> {
  readonly form: UseFormReturnType<Values>;
  readonly submit: (values: Values) => Promise<Result>;
  readonly button: string;
  /** Said once it has succeeded. */
  readonly done?: string;
  readonly onDone?: (result: Result) => unknown;
  readonly danger?: boolean;
  readonly disabled?: boolean;
  /** Beside the button. */
  readonly beside?: ReactNode;
  readonly layout?: 'page' | 'dialog' | 'card';
  readonly children?: ReactNode;
}

/** The server validates. What it says of a field stands by that field, and the rest above them all. */
export function Form<Values extends object, Result>(props: FormProps<Values, Result>): ReactNode {
  const { form, submit, done, onDone, layout = 'page' } = props;
  const element = useRef<HTMLFormElement>(null);
  const [problem, setProblem] = useState('');

  const { mutate, isPending } = useMutation({
    mutationFn: submit,
    onMutate: () => setProblem(''),
    onSuccess: (result, sent) => {
      form.resetDirty(sent);
      if (done) announce(done);
      onDone?.(result);
      void readAgain();
    },
    onError: (error) => {
      const shown = [...(element.current?.querySelectorAll<HTMLElement>('[data-path]') ?? [])];
      const { byField, rest } = sortProblems(
        error,
        shown.map(({ dataset }) => dataset['path'] ?? ''),
      );
      form.setErrors(byField);
      setProblem(rest);
      shown.find(({ dataset }) => (dataset['path'] ?? '') in byField)?.focus();
    },
  });

  return (
    <form ref={element} onSubmit={form.onSubmit((values) => void (isPending || mutate(values)))}>
      <Stack maw={layout === 'page' ? 560 : undefined}>
        {problem && <Problem>{problem}</Problem>}
        {props.children}
        <Group gap="xs" mt={4} justify={layout === 'dialog' ? 'flex-end' : undefined}>
          {layout === 'dialog' && props.beside}
          <Button
            type="submit"
            fullWidth={layout === 'card'}
            color={props.danger ? 'red' : undefined}
            loading={isPending}
            disabled={props.disabled}
          >
            {props.button}
          </Button>
          {layout !== 'dialog' && props.beside}
        </Group>
      </Stack>
    </form>
  );
}

/** The values that differ from those that the form began with. The rest are not sent. */
export function changesIn<Values extends object>(form: UseFormReturnType<Values>): Partial<Values> {
  const entries = Object.entries(form.getValues()).filter(([name]) => form.isDirty(name));
  return Object.fromEntries(entries) as Partial<Values>;
}
