import { Anchor, Button, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { Link, useSearchParams } from 'react-router';
import { api, bodyOf } from '../api/client';
import { describe } from '../api/problems';
import { useRead } from '../api/reads';
import { useSignInPath } from '../context/return-path';
import { leaveFor, useSession } from '../context/session';
import { Form } from '../ui/form';
import { Password } from '../ui/password';
import { Loading } from '../ui/states';
import { Card, SignInLink } from './card';

/** Asks an account's holder whether an organization's identity provider may sign in as them. */
export default function LinkIdentity(): ReactNode {
  const [params] = useSearchParams();
  const query = {
    organization_id: Number(params.get('organization_id')),
    handle: params.get('handle') ?? '',
    ticket: params.get('ticket') ?? '',
  };
  const { data: offer, error } = useRead('/api/v4/auth/sso_offer', { query });
  const { me, confinedTo } = useSession();
  const signInPath = useSignInPath();
  const form = useForm({ initialValues: { password: '' } });
  if (!offer)
    return error ? (
      <Card title="You were not signed in" text={describe(error)} below={<SignInLink />} />
    ) : (
      <Loading whole />
    );

  const organization = `${offer.organization_name} (${offer.organization_path})`;
  const text = `${offer.connection_name}, an identity provider of ${organization}, knows you as ${offer.email ?? offer.extern_uid}.`;
  if (!me || confinedTo !== null)
    return (
      <Card
        title="Link your account"
        text={text}
        below="No account yet? Ask an Owner of the organization for an invitation."
      >
        <Stack>
          <Text>
            That identity is not linked to a Canopy account yet. Sign in to your account to link it.
          </Text>
          <Button component={Link} to={signInPath}>
            Sign in to link
          </Button>
        </Stack>
      </Card>
    );

  async function submit({ password }: typeof form.values): Promise<void> {
    await leaveFor(
      (await bodyOf(api.POST('/api/v4/user/sso_identities', { body: { ...query, password } })))
        .next,
    );
  }
  const decline = (
    <Anchor component={Link} to="/">
      Do not link
    </Anchor>
  );
  return (
    <Card title="Link your account" text={text} below={decline}>
      <Form form={form} layout="card" button="Link my account" submit={submit}>
        <Text>
          If you agree, whoever runs that provider can sign in as <b>{me.username}</b> in{' '}
          {offer.organization_name}. They cannot reach your other organizations, or change how you
          sign in.
        </Text>
        <Password autoFocus {...form.getInputProps('password')} />
      </Form>
    </Card>
  );
}
