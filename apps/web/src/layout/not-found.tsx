import { Button } from '@mantine/core';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hasStatus } from '../api/problems';
import { useSignInPath } from '../context/return-path';
import { useSession } from '../context/session';
import { Empty, Failure, Loading, type Pending } from '../ui/states';

/** The same for what is missing and for what is hidden, as in the API. */
export function NotFound(): ReactNode {
  const { me } = useSession();
  const signInPath = useSignInPath();
  return (
    <Empty
      whole
      icon={SearchX}
      title="Page not found"
      text="It does not exist, or you do not have access to it."
    >
      <Button component={Link} to={me ? '/' : signInPath} variant="default">
        {me ? 'Go to the start page' : 'Sign in to see it'}
      </Button>
    </Empty>
  );
}

/** Whether a page's subject has gone, or was never there. */
export function isMissing(...reads: Pending[]): boolean {
  return reads.some(({ error }) => hasStatus(error, 400, 401, 403, 404));
}

/** Stands in for a whole page until these reads have succeeded. */
export function PageWaiting({ reads }: { reads: Pending[] }): ReactNode {
  const failed = reads.find(({ error }) => error);
  if (isMissing(...reads)) return <NotFound />;
  return failed ? <Failure whole error={failed.error} retry={failed.refetch} /> : <Loading whole />;
}
