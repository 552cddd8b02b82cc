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
  /** The notification to show after the form has been submitted successfully. */
  readonly done?: string;
  readonly onDone?: (result: Result) => unknown;
  readonly danger?: boolean;
  readonly disabled?: boolean;
  /** Content to show beside the submit button, such as a Cancel button. */
  readonly beside?: ReactNode;
  readonly layout?: 'page' | 'dialog' | 'card';
  readonly children?: ReactNode;
}

/**
 * A form that leaves validation to the server. An error about one field is shown beside that field,
 * and any other error is shown at the top of the form.
 */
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

/** Returns the form values that the person has changed, so that an update sends only those. */
export function changesIn<Values extends object>(form: UseFormReturnType<Values>): Partial<Values> {
  const entries = Object.entries(form.getValues()).filter(([name]) => form.isDirty(name));
  return Object.fromEntries(entries) as Partial<Values>;
}
