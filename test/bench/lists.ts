import { Client, ok } from '../support/client';
import { createOrganization } from '../support/fixtures';
import type { Stack } from '../support/stack';
import { Dataset, FULL_SIZE } from './dataset';
import { seed } from './seed';
import { sample } from './timing';

const ORGANIZATIONS = 2_000;

/** The first pages that the console asks for, in a large organization and for someone in many. */
export async function measureLists(stack: Stack) {
  console.log('Loading one organization:', FULL_SIZE);
  const dataset = new Dataset(FULL_SIZE, 1_000_000);
  const { id } = await createOrganization(stack.root);
  await seed(stack, id, dataset);
  const [userId] = dataset.userIds;
  const { token } = await ok(
    stack.root.post(`users/${userId}/personal_access_tokens`, { name: 'bench', scopes: ['api'] }),
  );
  const user = new Client(stack.url, token);
  // The switcher reads the directory alone.
  await stack.sql(
    { service: 'identity' },
    `with copies as (
       insert into organizations select (jsonb_populate_record(o, jsonb_build_object(
         'id', 1000 + n, 'name', 'Firm ' || n, 'path', 'firm-' || n, 'search', 'firm ' || n))).*
       from organizations o, generate_series(1, ${ORGANIZATIONS}) n where id = ${id} returning id)
     insert into links select ${userId}, id, 'cell-1', 'default', 1 from copies; analyze`,
  );

  const byName = 'order_by=name&sort=asc&pagination=keyset';
  const lists = {
    'The tops of the tree': `organizations/${id}/groups?roots_only=true&${byName}`,
    Projects: `organizations/${id}/projects?${byName}`,
    'Projects, searched': `organizations/${id}/projects?search=10499&${byName}`,
    Users: `organizations/${id}/users?${byName}`,
    Totals: `organizations/${id}/statistics`,
  };
  const table = {};
  for (const [name, path] of Object.entries(lists))
    for (const [who, client] of [
      ['an Owner', stack.root],
      ['a User', user],
    ] as const)
      table[`${name}, for ${who}`] = await sample(() => ok(client.get(path)));
  table[`The switcher, among ${ORGANIZATIONS}`] = await sample(() => ok(user.get('organizations')));
  table['The same, searched'] = await sample(() => ok(user.get('organizations?search=199')));
  console.table(table);
}
