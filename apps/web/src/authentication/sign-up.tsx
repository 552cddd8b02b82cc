import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState, type ReactNode } from 'react';
import { Navigate } from 'react-router';
import { api } from '../api/client';
import { useSession } from '../context/session';
import { Form } from '../ui/form';
import { Card, NEW_ACCOUNT, NewAccountFields, SignInLink } from './card';

export default function SignUp(): ReactNode {
  const { me, offerings } = useSession();
  const form = useForm({ initialValues: { ...NEW_ACCOUNT, email: '' } });
  const [isSent, setSent] = useState(false);

  if (me) return <Navigate to="/" replace />;
  if (!offerings.signup_enabled)
    return (
      <Card
        title="Sign-up is turned off"
        text="Ask an Owner of your organization for an invitation."
        below={<SignInLink />}
      />
    );
  if (isSent)
    return (
      <Card
        title="Check your mail"
        text={`To finish signing up, follow the link that we are sending to ${form.values.email}. The link works for 24 hours.`}
        below={<SignInLink />}
      />
    );
  return (
    <Card
      title="Create your account"
      below={
        <>
          Already have an account? <SignInLink>Sign in</SignInLink>
        </>
      }
    >
      <Form
        form={form}
        layout="card"
        button="Create account"
        submit={(body) => api.POST('/api/v4/auth/sign_up', { body })}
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
        <NewAccountFields form={form} />
      </Form>
    </Card>
  );
}
