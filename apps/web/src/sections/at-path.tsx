import { lazy, type ReactNode } from 'react';
import { Navigate, useLocation } from 'react-router';
import { useRead } from '../api/reads';
import { isMissing, NotFound, PageWaiting } from '../layout/not-found';
import { nodePath } from '../model/node';
import { NodeSection } from './node-section';

const UserPage = lazy(() => import('../people/user-page'));

/** `<username>~<organization id>`, or `deleted~<user id>~<organization id>`. */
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
  // What is remembered of an old path may be older than a move back to it.
  return read.isFetching ? (
    <PageWaiting reads={[]} />
  ) : (
    <Navigate to={currentPath + page + search} replace />
  );
}

/** Whatever is at a full path, or was: a group, a project or a person. Its pages follow `/-/`. */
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
