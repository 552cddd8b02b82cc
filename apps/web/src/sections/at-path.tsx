import { lazy, type ReactNode } from 'react';
import { Navigate, useLocation } from 'react-router';
import { useRead } from '../api/reads';
import { isMissing, NotFound, PageWaiting } from '../layout/not-found';
import { nodePath } from '../model/node';
import { NodeSection } from './node-section';

const UserPage = lazy(() => import('../people/user-page'));

/**
 * Matches the path of a personal namespace outside its holder's home organization,
 * `<username>~<organization id>`, or of a deleted account, `deleted~<user id>~<organization id>`.
 */
const AWAY_FROM_HOME = /^(?:deleted~\d+|([^/~]+))~(\d+)$/;

function PathHolder({ base, path, page }: { base: string; path: string; page: string }): ReactNode {
  const { search } = useLocation();
  const read = useRead('/api/v4/routes', { query: { path } });
  if (!read.data || isMissing(read)) return <PageWaiting reads={[read]} />;

  const { type, id, full_path: fullPath, organization_id: organizationId } = read.data;
  if (type === 'user' || organizationId === null)
    return page ? (
      <NotFound />
    ) : (
      <UserPage key={path} username={fullPath} path={fullPath} organizationId={organizationId} />
    );
  const currentPath = nodePath(type, fullPath);
  if (currentPath === base) return <NodeSection key={id} {...{ type, id, organizationId, base }} />;
  // The URL has an old path, so redirect to the current path. Wait for a fresh lookup first,
  // because the cached lookup is wrong if the group or project has since moved back to this path.
  return read.isFetching ? (
    <PageWaiting reads={[]} />
  ) : (
    <Navigate to={currentPath + page + search} replace />
  );
}

/**
 * Shows the group, project or person whose current or former full path is in the URL. The part of
 * the URL after `/-/` selects one of the group's or project's pages.
 */
export default function AtPath(): ReactNode {
  const pathname = useLocation().pathname.replaceAll(/%7E/gi, '~').replace(/\/$/, '');
  const [base = ''] = pathname.split('/-/');
  const path = base.replace(/^\/(groups\/)?/, '');
  if (!/^[\w.~/-]{1,1000}$/.test(path)) return <NotFound />;

  const away = AWAY_FROM_HOME.exec(path);
  if (away)
    return <UserPage key={path} username={away[1]} path={path} organizationId={Number(away[2])} />;
  return <PathHolder base={base} path={path} page={pathname.slice(base.length)} />;
}
