import type { ReactNode } from 'react';
import { Navigate, Outlet } from 'react-router';
import { useSignInPath } from '../context/return-path';
import { useSession } from '../context/session';
import { NotFound } from '../layout/not-found';

/*
 * These route guards only choose which page to show, and are not a security boundary. The API
 * authorizes every request itself.
 */

export function SignedInOnly(): ReactNode {
  const signInPath = useSignInPath();
  return useSession().me ? <Outlet /> : <Navigate to={signInPath} replace />;
}

export function AdministratorsOnly(): ReactNode {
  return useSession().isAdministrator ? <Outlet /> : <NotFound />;
}

export function OrganizationPagesOnly(): ReactNode {
  return useSession().offerings.organization_pages ? <Outlet /> : <NotFound />;
}
