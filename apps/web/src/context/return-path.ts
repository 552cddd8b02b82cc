import { useLocation, useSearchParams } from 'react-router';

/** The sign-in page, which then leads back to this one. */
export function useSignInPath(): string {
  const { pathname, search } = useLocation();
  if (pathname === '/' || /^\/-\/(sign_|forgot|reset|confirm)/.test(pathname)) return '/-/sign_in';
  return `/-/sign_in?${new URLSearchParams({ next: pathname + search })}`;
}

/** Only ever a page of this site, whatever the link says. */
export function useReturnPath(): string {
  const [params] = useSearchParams();
  const next = params.get('next') ?? '/';
  return /^\/(?![/\\])[^\s\\]*$/.test(next) ? next : '/';
}
