import { Button } from '@mantine/core';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hasStatus } from '../api/problems';
import { useSignInPath } from '../context/return-path';
import { useSession } from '../context/session';
import { Empty, Failure, Loading, type Pending } from '../ui/states';
import { RequirementPage, requiringOrganization } from './requirements';

/**
 * The "Page not found" page. Like the API, the console does not reveal whether something does not
 * exist or is only hidden from the viewer.
 */
export function NotFound(): ReactNode {
  const { me, confinedTo } = useSession();
  const isFullySignedIn = me !== null && confinedTo === null;
  const signInPath = useSignInPath();
  return (
    <Empty
      whole
      icon={SearchX}
      title="Page not found"
      text="This page does not exist, or you do not have access to it."
    >
      <Button component={Link} to={isFullySignedIn ? '/' : signInPath} variant="default">
        {isFullySignedIn ? 'Go to the start page' : 'Sign in to see it'}
      </Button>
    </Empty>
  );
}

/**
 * Returns whether any of the API reads failed because what it asked for does not exist, or is
 * hidden from the viewer.
 */
export function isMissing(...reads: Pending[]): boolean {
  return reads.some(({ error }) => hasStatus(error, 400, 401, 403, 404));
}

/**
 * Replaces a whole page until its API reads have succeeded, by a loading placeholder, an error
 * message or "Page not found".
 */
export function PageWaiting({ reads }: { reads: Pending[] }): ReactNode {
  const failed = reads.find(({ error }) => error);
  const requiring = reads.map(({ error }) => requiringOrganization(error)).find(Boolean);
  if (requiring) return <RequirementPage id={requiring} />;
  if (isMissing(...reads)) return <NotFound />;
  return failed ? <Failure whole error={failed.error} retry={failed.refetch} /> : <Loading whole />;
}
