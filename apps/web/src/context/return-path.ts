import { useLocation, useSearchParams } from 'react-router';

/**
 * Returns the path of the sign-in page, with a `next` parameter that brings the person back to the
 * current page after they sign in.
 */
export function useSignInPath(): string {
  const { pathname, search } = useLocation();
  if (pathname === '/' || /^\/-\/(sign_|forgot|reset|confirm)/.test(pathname)) return '/-/sign_in';
  return `/-/sign_in?${new URLSearchParams({ next: pathname + search })}`;
}

/**
 * Returns the path to open after signing in, from the URL's `next` parameter. Anything but a local
 * path is replaced by `/`, so that a crafted link cannot redirect to another website.
 */
export function useReturnPath(): string {
  const [params] = useSearchParams();
  const next = params.get('next') ?? '/';
  return /^\/(?![/\\])[^\s\\]*$/.test(next) ? next : '/';
}
