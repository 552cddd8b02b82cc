import { Client, ok, type Json } from './client';
import { addUser, createOrganization } from './fixtures';
import { canopy, type Person } from './installation';

export const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;
export const MISSING_ID = 999_999_999;
export const BASIC_USER = 'id username name state locked avatar_url web_url';

/**
 * A public organization, and plain Users of it. Its founder is kept apart from them, because an
 * organization's Owner acts as Owner of everything and would pass any test of a role.
 */
export async function company(...stems: string[]) {
  const [founder, ...people] = await canopy.people('founder', ...stems);
  const org = await createOrganization(founder, { visibility: 'public' });
  await Promise.all(people.map((person) => addUser(founder, org, person)));
  return { org, founder, people };
}

/** Which of these space-separated fields an entity lacks. */
export function lacking(entity: object, fields: string) {
  return fields.split(/\s+/).filter((field) => field && !(field in entity));
}

/** One field of every row of a list, in the order given. */
export async function column(caller: Client, path: string, field = 'path'): Promise<Json[]> {
  return (await caller.all(path)).map((row) => row[field]);
}

/** A list of members as `{ [user id]: access level }`, which must name nobody twice. */
export async function levels(caller: Client, path: string) {
  const rows = await caller.all(path);
  const byId = Object.fromEntries(rows.map((row) => [row.id, row.access_level]));
  expect(rows).toHaveLength(Object.keys(byId).length);
  return byId;
}

/** A new token's record, and a client that uses it. */
export async function issueToken(person: Person, scopes: string[], fields: object = {}) {
  const record = await ok(
    canopy.root.post(`users/${person.id}/personal_access_tokens`, {
      name: 'script',
      scopes,
      ...fields,
    }),
  );
  return { record, client: new Client(canopy.url, record.token) };
}

/** For moving dates, which stands in for the passing of days. */
export async function namespaceSql(org: { id: number }, text: string, values: unknown[]) {
  return canopy.sql({ service: 'namespace', cell: await canopy.cellOf(org) }, text, values);
}

export function multipart(fields: Record<string, string | Blob>) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  return form;
}

export function encodedPath(node: Json) {
  return encodeURIComponent(node.path_with_namespace ?? node.full_path);
}
