import { PasswordInput, type PasswordInputProps } from '@mantine/core';
import type { ReactNode } from 'react';

export function Password(props: PasswordInputProps): ReactNode {
  return (
    <PasswordInput
      label="Password"
      autoComplete="current-password"
      required
      aria-invalid={Boolean(props.error)}
      {...props}
    />
  );
}

export function NewPassword(props: PasswordInputProps): ReactNode {
  return (
    <Password description="Use at least 8 characters." autoComplete="new-password" {...props} />
  );
}
