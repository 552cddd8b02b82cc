import { Button } from '@mantine/core';
import { Building2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useSignInPath } from '../context/return-path';
import { useMe } from '../context/session';
import { Page, Panel } from '../ui/page';
import { Empty } from '../ui/states';

/** Replaces the account's pages in a session that an identity provider began. */
export function ProviderSession(): ReactNode {
  const me = useMe();
  return (
    <Page title="Account" text={`${me.name} · @${me.username} · ${me.email}`}>
      <Panel>
        <Empty
          icon={Building2}
          title="You signed in through an identity provider"
          text="This session reaches that provider's organization alone, and cannot change your account. For that, and for your other organizations, sign in with a password or a passkey."
        >
          <Button component={Link} to={useSignInPath()}>
            Sign in with a password
          </Button>
          <Button component={Link} to="/-/forgot" variant="default">
            Choose a password
          </Button>
        </Empty>
      </Panel>
    </Page>
  );
}
