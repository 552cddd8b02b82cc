import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import { api, bodyOf } from '../api/client';
import { signIn, useSession } from '../context/session';
import { Form } from '../ui/form';
import { Password } from '../ui/password';
import { Card } from './card';

export default function Confirm(): ReactNode {
  const { token = '' } = useParams();
  const { me } = useSession();
  const navigate = useNavigate();
  const form = useForm({ initialValues: { password: '' } });

  async function submit({ password }: typeof form.values): Promise<void> {
    const account = await bodyOf(api.POST('/api/v4/auth/confirm', { body: { token, password } }));
    if (account.id !== me?.id) await signIn(account.username, password, me ? '/' : undefined);
  }
  return (
    <Card
      title="Confirm your email address"
      text="Enter your password to prove that the account with this email address is yours."
    >
      <Form
        form={form}
        layout="card"
        button="Confirm"
        done="Your email address is confirmed."
        submit={submit}
        onDone={() => navigate('/', { replace: true })}
      >
        <Password autoFocus {...form.getInputProps('password')} />
      </Form>
    </Card>
  );
}
