import { Button, Code, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { modals } from '@mantine/modals';
import type { ReactNode } from 'react';
import { Form, type FormProps } from './form';

export function openDialog(title: string, children: ReactNode): void {
  modals.open({ title, children, closeOnClickOutside: false });
}

export function closeDialog(): void {
  modals.closeAll();
}

/** A form inside a dialog, which closes the dialog after a successful submission. */
export function DialogForm<Values extends object, Result>(
  props: FormProps<Values, Result>,
): ReactNode {
  return (
    <Form
      {...props}
      layout="dialog"
      beside={
        <Button variant="default" onClick={closeDialog}>
          Cancel
        </Button>
      }
      onDone={(result) => {
        closeDialog();
        props.onDone?.(result);
      }}
    />
  );
}

interface Confirmation extends Pick<FormProps<object, unknown>, 'button' | 'done' | 'onDone'> {
  readonly text: ReactNode;
  readonly submit: () => Promise<unknown>;
  /** Text that the person must type to confirm an action that is hard to undo. */
  readonly typed?: string;
  readonly harmless?: boolean;
}

function Confirm({ text, typed, harmless, ...props }: Confirmation): ReactNode {
  const form = useForm({ initialValues: { confirmation: '' } });
  return (
    <DialogForm
      {...props}
      form={form}
      danger={!harmless}
      disabled={!!typed && form.values.confirmation.trim() !== typed}
    >
      <Text>{text}</Text>
      {typed && (
        <TextInput
          data-autofocus
          autoComplete="off"
          autoCapitalize="off"
          label={
            <>
              Type <Code>{typed}</Code> to confirm
            </>
          }
          {...form.getInputProps('confirmation')}
        />
      )}
    </DialogForm>
  );
}

export function confirm(title: string, confirmation: Confirmation): void {
  openDialog(title, <Confirm {...confirmation} />);
}
