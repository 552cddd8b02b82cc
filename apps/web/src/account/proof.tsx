import { Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { DialogForm, openDialog } from '../ui/dialogs';
import type { FormProps } from '../ui/form';
import { Password } from '../ui/password';

type Props<Result> = Omit<FormProps<{ password: string }, Result>, 'form'> & {
  readonly text: string;
};

function ProofForm<Result>({ text, ...props }: Props<Result>): ReactNode {
  const form = useForm({ initialValues: { password: '' } });
  return (
    <DialogForm {...props} form={form}>
      <Text>{text}</Text>
      <Password data-autofocus {...form.getInputProps('password')} />
    </DialogForm>
  );
}

/** Opens a dialog that asks for the account's password before a sensitive change. */
export function withPassword<Result>(title: string, props: Props<Result>): void {
  openDialog(title, <ProofForm {...props} />);
}
