import { Anchor, Button } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useLocation, useNavigate, useParams } from 'react-router';
import { api, bodyOf } from '../api/client';
import { describe, hasStatus } from '../api/problems';
import { perform } from '../api/writes';
import { useSignInPath } from '../context/return-path';
import { signIn, signOut, useSession } from '../context/session';
import { PageWaiting } from '../layout/not-found';
import { nodePath } from '../model/node';
import { organizationPath } from '../model/organization-paths';
import { roleName } from '../model/roles';
import { Form } from '../ui/form';
import { Card, NEW_ACCOUNT, NewAccountFields } from './card';
import { emailKey } from './email-key';

export default function Invitation(): ReactNode {
  const { token = '' } = useParams();
  const { me, offerings } = useSession();
  const { pathname } = useLocation();
  const navigate = useNavigate();
  const signInPath = useSignInPath();
  const form = useForm({ initialValues: NEW_ACCOUNT });
  const read = useQuery({
    queryKey: ['invitation', token],
    queryFn: () => bodyOf(api.POST('/api/v4/invitations/preview', { body: { token } })),
    refetchOnWindowFocus: false,
  });

  if (hasStatus(read.error, 400, 403, 404)) {
    const home = (
      <Anchor component={Link} to="/">
        Go to the start page
      </Anchor>
    );
    return <Card title="This invitation cannot be used" text={describe(read.error)} below={home} />;
  }
  if (!read.data) return <PageWaiting reads={[read]} />;

  const { email, source, organization, invited_by: inviter, access_level: role } = read.data;
  const title = `Join ${source.name}`;
  const offer = `${inviter} invited ${email} to the ${source.type} ${source.name}, as ${roleName(role)}.`;
  const start = offerings.organization_pages ? organizationPath(organization) : '/';
  const destination = source.type === 'organization' ? start : nodePath(source.type, source.path);

  async function accept(account: typeof NEW_ACCOUNT): Promise<void> {
    await api.POST('/api/v4/invitations/accept', { body: { token, ...(!me && account) } });
    if (!me) await signIn(account.username, account.password, destination);
    else await navigate(destination, { replace: true });
  }

  if (
    me &&
    ![me.email, me.unconfirmed_email].some((own) => own && emailKey(own) === emailKey(email))
  ) {
    return (
      <Card title={title} text={offer} below={`You are signed in as ${me.email}.`}>
        <Button
          fullWidth
          variant="default"
          onClick={() => void perform(() => signOut({ to: pathname }), 'You are signed out.')}
        >
          Sign out to accept it
        </Button>
      </Card>
    );
  }
  const below = !me && (
    <>
      Have an account?{' '}
      <Anchor component={Link} to={signInPath}>
        Sign in to accept
      </Anchor>
    </>
  );
  return (
    <Card title={title} text={offer} below={below}>
      <Form
        form={form}
        layout="card"
        button={me ? 'Accept the invitation' : 'Create account and join'}
        done={`You have joined ${source.name}.`}
        submit={accept}
      >
        {!me && <NewAccountFields form={form} />}
      </Form>
    </Card>
  );
}
