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
        text={`If ${form.values.email} has an account, a link is on its way. It works for two hours.`}
        below={<SignInLink />}
      />
    );
  return (
    <Card
      title="Reset your password"
      text="We will mail you a link with which to choose a new one."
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
