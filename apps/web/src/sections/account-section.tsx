import { KeyRound, UserRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { Credentials } from '../account/credentials';
import { Tokens } from '../account/tokens';
import { useMe } from '../context/session';
import { Section } from '../layout/section';
import { Avatar } from '../ui/avatar';
import { Page } from '../ui/page';

export default function Account(): ReactNode {
  const me = useMe();
  const tokens = (
    <Page
      title="Access tokens"
      text="An access token lets a program call the API as you. Its scopes limit what the program can do."
    >
      <Tokens />
    </Page>
  );
  return (
    <Section
      kind="Your account"
      name={me.name}
      avatar={<Avatar of={me} round />}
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
