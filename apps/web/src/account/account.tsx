import { KeyRound, UserRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { useMe } from '../session/session';
import { Section } from '../shell/section';
import { Emblem } from '../ui/emblem';
import { Page } from '../ui/page';
import { Credentials } from './credentials';
import { Tokens } from './tokens';

export default function Account(): ReactNode {
  const me = useMe();
  const tokens = (
    <Page title="Access tokens" text="A token acts as you in the API, within its scopes.">
      <Tokens />
    </Page>
  );
  return (
    <Section
      kind="Your account"
      name={me.name}
      emblem={<Emblem of={me} round />}
      base="/-/account"
      pages={{
        '': [
          { path: '', link: ['Account', UserRound], element: <Credentials /> },
          { path: '/tokens', link: ['Access tokens', KeyRound], element: tokens },
        ],
      }}
    />
  );
}
