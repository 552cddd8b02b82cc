import { KeyRound, Link2, MonitorSmartphone, ShieldCheck, UserRound } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { Credentials } from '../account/credentials';
import { ProviderSession } from '../account/provider-session';
import { Tokens } from '../account/tokens';
import { useMe, useSession } from '../context/session';
import { Section } from '../layout/section';
import { Avatar } from '../ui/avatar';
import { Page } from '../ui/page';

const Identities = lazy(() => import('../account/identities'));
const Sessions = lazy(() => import('../account/sessions'));
const TwoFactor = lazy(() => import('../account/two-factor'));

export default function Account(): ReactNode {
  const me = useMe();
  const isFull = useSession().confinedTo === null;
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
          {
            path: '',
            link: ['Account', UserRound],
            element: isFull ? <Credentials /> : <ProviderSession />,
          },
          {
            path: '/two_factor',
            link: ['Two-factor', ShieldCheck],
            element: <TwoFactor />,
            if: isFull,
          },
          {
            path: '/sessions',
            link: ['Sessions', MonitorSmartphone],
            element: <Sessions />,
            if: isFull,
          },
          {
            path: '/identities',
            link: ['Linked identities', Link2],
            element: <Identities />,
            if: isFull,
          },
          { path: '/tokens', link: ['Access tokens', KeyRound], element: tokens },
        ],
      }}
    />
  );
}
