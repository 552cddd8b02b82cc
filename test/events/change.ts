import { ok, type Client, type Json } from '../support/client';

/** Each route that has been called, which is also the request id that its events must carry. */
export const called = new Set<string>();

/** Calls a route, written as in the OpenAPI document, with the values of its path in order. */
export function change(
  client: Client,
  route: string,
  values: unknown[] = [],
  body?: unknown,
): Promise<Json> {
  const [method, path] = route.split(' ');
  const id = `${method} ${path.startsWith('/') ? '' : '/api/v4/'}${path}`;
  const remaining = [...values];
  called.add(id);
  return ok(
    client.with({ 'x-request-id': id }).send(
      method,
      path.replace(/\{\w+\}/g, () => String(remaining.shift())),
      body,
    ),
  );
}

/** Returns the header that marks a request which a test sends by other means as a call of a route. */
export function asCallOf(route: string) {
  called.add(route);
  return { 'x-request-id': route };
}
