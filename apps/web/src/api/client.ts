import { CanopyRest } from 'canopy-orgs/rest';

export const canopy = new CanopyRest({ url: location.origin });
export const api = canopy.rest;

let csrfToken = '';

export function sendCsrfToken(token: string): void {
  csrfToken = token;
}

api.use({
  onRequest({ request }) {
    if (request.method !== 'GET') request.headers.set('x-csrf-token', csrfToken);
  },
});

/**
 * Reduces a URL from the API to its path and query. The API's URLs use the installation's main host
 * name, but the session cookie belongs to the host name that the browser opened.
 */
export function local(url: string): string {
  const { pathname, search } = new URL(url);
  return pathname + search;
}

/** A change to an avatar: a file replaces the picture, null removes it, and undefined keeps it. */
export type AvatarChange = File | null | undefined;

/**
 * Returns the body options of a request. The body is sent as multipart form data if the avatar is
 * being changed or removed, and as JSON otherwise.
 */
export function withAvatar<Body extends Record<string, string | string[] | number | undefined>>(
  body: Body,
  avatar: AvatarChange,
): { body: Body; bodySerializer?: () => FormData } {
  if (avatar === undefined) return { body };
  const form = new FormData();
  for (const [name, value] of Object.entries(body))
    if (value !== undefined) form.set(name, String(value));
  form.set('avatar', avatar ?? '');
  return { body, bodySerializer: () => form };
}

/**
 * Returns the body of a successful API response. No check for errors is needed, because the API
 * client throws on every error status.
 */
export async function bodyOf<T>(pending: Promise<{ data?: T }>): Promise<T> {
  return (await pending).data as T;
}
