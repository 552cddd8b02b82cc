import { Anchor, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { Link, Navigate } from 'react-router';
import { useReturnPath } from '../context/return-path';
import { signIn, useSession } from '../context/session';
import { Form } from '../ui/form';
import { Password } from '../ui/password';
import { Card } from './card';

export default function SignIn(): ReactNode {
  const { me, offerings } = useSession();
  const next = useReturnPath();
  const form = useForm({ initialValues: { login: '', password: '' } });
  if (me) return <Navigate to={next} replace />;

  const below = offerings.signup_enabled ? (
    <>
      New here?{' '}
      <Anchor component={Link} to="/-/sign_up">
        Create an account
      </Anchor>
    </>
  ) : (
    'New here? Ask an Owner of your organization for an invitation.'
  );
  return (
    <Card title="Sign in to Canopy" below={below}>
      <Form
        form={form}
        layout="card"
        button="Sign in"
        submit={({ login, password }) => signIn(login.trim(), password)}
      >
        <TextInput
          label="Username or email"
          autoComplete="username"
          autoCapitalize="off"
          autoFocus
          required
          {...form.getInputProps('login')}
        />
        <Password {...form.getInputProps('password')} />
        <Anchor component={Link} to="/-/forgot" w="fit-content">
          Forgot your password?
        </Anchor>
      </Form>
    </Card>
  );
}
