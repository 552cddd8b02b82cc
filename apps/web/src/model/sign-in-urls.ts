/** Returns the URL that sends the browser to an identity provider, and afterwards to a local path. */
export function providerUrl(signInUrl: string, next: string, email?: string): string {
  const query = new URLSearchParams({
    ...(next !== '/' && { next }),
    ...(email && { login_hint: email }),
  });
  return query.size > 0 ? `${signInUrl}?${query}` : signInUrl;
}
