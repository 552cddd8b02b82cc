import { Anchor } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { Link, useNavigate, useParams } from 'react-router';
import { api } from '../api/client';
import { Form } from '../ui/form';
import { NewPassword } from '../ui/password';
import { Card } from './card';

export default function Reset(): ReactNode {
  const { token = '' } = useParams();
  const navigate = useNavigate();
  const form = useForm({ initialValues: { password: '' } });
  return (
    <Card
      title="Choose a password"
      text="Setting a new password signs you out of every browser."
      below={
        <Anchor component={Link} to="/-/forgot">
          Ask for a new link
        </Anchor>
      }
    >
      <Form
        form={form}
        layout="card"
        button="Set the password"
        done="Your password is set. Sign in with it."
        submit={({ password }) =>
          api.POST('/api/v4/auth/reset_password', { body: { token, password } })
        }
        onDone={() => navigate('/-/sign_in', { replace: true })}
      >
        <NewPassword label="New password" {...form.getInputProps('password')} />
      </Form>
    </Card>
  );
}
