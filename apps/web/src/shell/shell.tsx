import {
  ActionIcon,
  Box,
  Button,
  useComputedColorScheme,
  useMantineColorScheme,
} from '@mantine/core';
import { modals } from '@mantine/modals';
import { Compass, Moon, Sun } from 'lucide-react';
import { Suspense, useEffect, useRef, useState, type ReactNode } from 'react';
import { Link, NavigationType, Outlet, useLocation, useNavigationType } from 'react-router';
import type { Organization } from '../api/types';
import { useSignInPath } from '../context/return-path';
import { useSession } from '../context/session';
import { ShowOrganization } from '../layout/current-organization';
import { Loading } from '../ui/states';
import { AccountMenu } from './account-menu';
import { Banner } from './banner';
import { ErrorBoundary } from './error-boundary';
import logo from './logo.svg';
import classes from './shell.module.css';
import { Switcher } from './switcher';

function SchemeToggle(): ReactNode {
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme() === 'dark' ? 'light' : 'dark';
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      size="lg"
      aria-label={`Switch to ${other} colours`}
      onClick={() => setColorScheme(other)}
    >
      {other === 'dark' ? <Moon /> : <Sun />}
    </ActionIcon>
  );
}

/** The frame around every page of the console: the top bar, and the area for the page itself. */
export function Shell(): ReactNode {
  const { me, offerings } = useSession();
  const [current, setCurrent] = useState<Organization | null>(null);
  const { pathname } = useLocation();
  const arrival = useNavigationType();
  const signInPath = useSignInPath();
  const main = useRef<HTMLElement>(null);
  const shown = useRef(pathname);

  // When the path changes, close any dialog. If a link was followed, also scroll to the top and
  // move the keyboard focus there, as a browser does when it loads a new page.
  useEffect(() => {
    if (shown.current === pathname) return;
    shown.current = pathname;
    modals.closeAll();
    if (arrival !== NavigationType.Push) return;
    scrollTo(0, 0);
    if (!document.activeElement?.matches('main input'))
      main.current?.focus({ preventScroll: true });
  }, [pathname, arrival]);

  return (
    <>
      <header className={classes['bar']}>
        <a
          href="#content"
          className={classes['skip']}
          onClick={(event) => {
            event.preventDefault();
            (document.getElementById('content') ?? main.current)?.focus();
          }}
        >
          Skip to the content
        </a>
        <Link to="/" className={classes['brand']} aria-label="Canopy">
          <img src={logo} alt="" width={28} height={28} />
          <Box component="span" visibleFrom="sm">
            Canopy
          </Box>
        </Link>
        {offerings.organization_pages && <Switcher current={current} />}
        <Box flex={1} />
        {offerings.organization_pages && (
          <Button
            component={Link}
            to="/-/explore"
            variant="subtle"
            color="gray"
            leftSection={<Compass />}
            visibleFrom="sm"
          >
            Explore
          </Button>
        )}
        <SchemeToggle />
        {me ? (
          <AccountMenu />
        ) : (
          <Button component={Link} to={signInPath} variant="default" flex="none">
            Sign in
          </Button>
        )}
      </header>
      <main ref={main} tabIndex={-1}>
        {offerings.organization_banner && <Banner />}
        <ShowOrganization value={setCurrent}>
          <ErrorBoundary page={pathname}>
            <Suspense fallback={<Loading whole />}>
              <Outlet />
            </Suspense>
          </ErrorBoundary>
        </ShowOrganization>
      </main>
    </>
  );
}
