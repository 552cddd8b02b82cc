import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client';
import { Form } from '../ui/form';
import { Card, SignInLink } from './card';

export default function Forgot(): ReactNode {
  const form = useForm({ initialValues: { email: '' } });
  const [isSent, setSent] = useState(false);
  if (isSent)
    return (
      <Card
        title="Check your mail"
        text={`If an account uses ${form.values.email}, we are sending it a link for resetting the password. The link works for two hours.`}
        below={<SignInLink />}
      />
    );
  return (
    <Card
      title="Reset your password"
      text="We will email you a link for choosing a new password."
      below={<SignInLink />}
    >
      <Form
        form={form}
        layout="card"
        button="Send the link"
        submit={(body) => api.POST('/api/v4/auth/forgot_password', { body })}
        onDone={() => setSent(true)}
      >
        <TextInput
          label="Email"
          type="email"
          autoComplete="email"
          autoFocus
          required
          {...form.getInputProps('email')}
        />
      </Form>
    </Card>
  );
}
