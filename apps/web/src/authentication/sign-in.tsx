import { Anchor, Button, Divider, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDebouncedValue } from '@mantine/hooks';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Building2, Fingerprint } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link, Navigate } from 'react-router';
import { api, bodyOf } from '../api/client';
import { describe, FieldProblem, hasCode } from '../api/problems';
import type { SignInOption } from '../api/types';
import { useReturnPath } from '../context/return-path';
import { readNewSession, useSession } from '../context/session';
import { providerUrl } from '../model/sign-in-urls';
import { answerWithPasskey } from '../shared/passkeys/passkeys';
import { Form } from '../ui/form';
import { Password } from '../ui/password';
import { Problem } from '../ui/states';
import { Card } from './card';

function providersOf(email: string): Promise<SignInOption[]> {
  return email.includes('@')
    ? bodyOf(api.POST('/api/v4/auth/sso_options', { body: { email } }))
    : Promise.resolve([]);
}

function PasskeyButton(): ReactNode {
  const { mutate, isPending, error } = useMutation({
    mutationFn: async () => {
      const credential = await answerWithPasskey(
        await bodyOf(api.POST('/api/v4/session/passkey_options')),
      );
      await api.POST('/api/v4/session/passkey', { body: { credential } });
      await readNewSession();
    },
  });
  return (
    <>
      {error && <Problem>{describe(error)}</Problem>}
      <Button
        variant="default"
        leftSection={<Fingerprint />}
        loading={isPending}
        onClick={() => mutate()}
      >
        Sign in with a passkey
      </Button>
    </>
  );
}

function SecondFactor({ login, password }: { login: string; password: string }): ReactNode {
  const form = useForm({ initialValues: { otp: '' } });
  const submit = ({ otp }: typeof form.values): Promise<void> =>
    api.POST('/api/v4/session', { body: { login, password, otp } }).then(readNewSession);
  return (
    <Card
      title="Two-factor authentication"
      text="Enter the code from your authenticator app, or one of your recovery codes."
    >
      <Stack>
        <Form form={form} layout="card" button="Verify" submit={submit}>
          <TextInput
            label="Code"
            autoComplete="one-time-code"
            autoCapitalize="off"
            autoFocus
            required
            {...form.getInputProps('otp')}
          />
        </Form>
        <Divider label="or" />
        <PasskeyButton />
      </Stack>
    </Card>
  );
}

export default function SignIn(): ReactNode {
  const { me, confinedTo, offerings } = useSession();
  const next = useReturnPath();
  const form = useForm({ initialValues: { login: '', password: '' } });
  const [needsCode, setNeedsCode] = useState(false);
  const login = form.values.login.trim();
  const [typed] = useDebouncedValue(login, 300);
  const { data: providers = [] } = useQuery({
    queryKey: ['providers', typed],
    queryFn: () => providersOf(typed),
  });
  // A session from a provider reaches one organization, so its holder may sign in again for the rest.
  if (me && confinedTo === null) return <Navigate to={next} replace />;
  if (needsCode) return <SecondFactor login={login} password={form.values.password} />;

  async function submit({ password }: typeof form.values): Promise<void> {
    if (password === '') {
      const [first, another] = await providersOf(login);
      if (!first)
        throw new FieldProblem(
          'password',
          'Enter your password. Single sign-on needs your work email address above.',
        );
      if (another) throw new FieldProblem('', 'Choose one of the identity providers.');
      return location.assign(providerUrl(first.sign_in_url, next, login));
    }
    await api
      .POST('/api/v4/session', { body: { login, password } })
      .then(readNewSession, (error: unknown) => {
        if (!hasCode(error, 'two_factor_required')) throw error;
        setNeedsCode(true);
      });
  }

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
      <Stack>
        <Form form={form} layout="card" button="Sign in" submit={submit}>
          <TextInput
            label="Username or email"
            description="For single sign-on, enter your work email address."
            autoComplete="username"
            autoCapitalize="off"
            autoFocus
            required
            {...form.getInputProps('login')}
          />
          {providers.map(({ name, sign_in_url: url }) => (
            <Button
              key={url}
              component="a"
              href={providerUrl(url, next, login)}
              variant="light"
              leftSection={<Building2 />}
            >
              Continue with {name}
            </Button>
          ))}
          <Password required={false} {...form.getInputProps('password')} />
          <Anchor component={Link} to="/-/forgot" w="fit-content">
            Forgot your password?
          </Anchor>
        </Form>
        <Divider label="or" />
        <PasskeyButton />
      </Stack>
    </Card>
  );
}
