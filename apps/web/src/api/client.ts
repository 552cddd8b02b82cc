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

/** The API's URLs name the installation's main address. The session is of the one that was opened. */
export function local(url: string): string {
  const { pathname, search } = new URL(url);
  return pathname + search;
}

/** A new picture, null to remove it, or undefined to leave it. */
export type AvatarChange = File | null | undefined;

/** A request's body, as multipart if a picture goes with it. */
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

/** The body of an answer that has one. The client throws on every refusal. */
export async function bodyOf<T>(pending: Promise<{ data?: T }>): Promise<T> {
  return (await pending).data as T;
}
