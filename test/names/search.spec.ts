import { readFileSync } from 'node:fs';
import { PLAIN_LETTERS } from '@canopy/contracts';
import { ok, type Client } from '../support/client';
import {
  addMember,
  createGroup,
  createOrganization,
  createProject,
  DEVELOPER,
} from '../support/fixtures';
import { sbom, upload } from '../support/governance';
import { canopy, unique, type Person } from '../support/installation';
import { eventually } from '../support/wait';

const stem = unique('lee');
let owner: Client, exact: Person, longer: Person, namesake: Person, group, org: string;

const found = async (client: Client, list: string, field = 'name') =>
  (await client.all(encodeURI(list))).map((row) => row[field]);

beforeAll(async () => {
  longer = await canopy.person('a', { username: `${stem}2`, name: 'Małgorzata Bjørnstad' });
  exact = await canopy.person('b', { username: stem, name: 'Inés Köhler' });
  namesake = await canopy.person('c', { name: stem });
  const organization = await createOrganization(longer);
  owner = longer.in(organization);
  org = `organizations/${organization.id}`;
  group = await createGroup(owner, organization, { name: 'Færøerne' });
  for (const person of [namesake, exact]) await addMember(owner, group, person, DEVELOPER);
  for (const name of ['Payments', 'Payments Gateway Api', 'Api Payments', 'Old Payments 2'])
    await createProject(owner, group, { name });
});

describe('a search for people', () => {
  const lists = (): [Client, string][] => [
    [canopy.root, 'users?search='],
    [canopy.root, 'users?pagination=keyset&search='],
    [owner, 'users?search='],
    [owner, `${org}/users?pagination=keyset&search=`],
    [owner, `${org}/billable_members?search=`],
    [owner, `groups/${group.id}/members?query=`],
    [owner, `groups/${group.id}/members/all?query=`],
  ];

  test('puts the exact username first and the exact name second, across pages', async () => {
    for (const [client, list] of lists())
      expect([list, await found(client, `${list}@${stem}&per_page=1`, 'id')]).toEqual([
        list,
        [exact.id, namesake.id, longer.id],
      ]);
  });

  test('folds letters, and takes the words in any order', async () => {
    for (const [client, list] of lists()) {
      expect(await found(client, `${list}bjornstad malgorzata ${stem}`, 'id')).toEqual([longer.id]);
      expect(await found(client, `${list}${stem} Köhler Inés`, 'id')).toEqual([exact.id]);
    }
  });

  test('keeps an order that the caller names', async () => {
    expect(await found(canopy.root, `users?search=${stem}&order_by=id&sort=asc`, 'id')).toEqual([
      longer.id,
      exact.id,
      namesake.id,
    ]);
  });

  test('refuses its cursor in a list with another order', async () => {
    const list = `users?search=${stem}&pagination=keyset&per_page=1`;
    const cursor = (await canopy.root.get(list)).headers.get('x-next-cursor');
    expect(await canopy.root.get(`${list}&order_by=id&cursor=${cursor}`)).toAnswer(400, /cursor/);
  });
});

test.each([
  ['payments', ['Payments', 'Old Payments 2', 'Api Payments', 'Payments Gateway Api']],
  ['payments api', ['Api Payments', 'Payments Gateway Api']],
  ['"api payments"', ['Api Payments']],
  ['api "payments gateway"', ['Payments Gateway Api']],
  ['ol payments', ['Old Payments 2']],
  ['pay_ents api', []],
  ['gateway faeroerne&search_namespaces=true', ['Payments Gateway Api']],
])('the search %s finds the projects %j', async (search, names) => {
  for (const list of ['projects?', `${org}/projects?pagination=keyset&`])
    expect((await found(owner, `${list}per_page=2&search=${search}`)).sort()).toEqual(
      [...names].sort(),
    );
});

test('the project with exactly that name comes first, and the others stay newest first', async () => {
  expect(await found(owner, 'projects?per_page=1&search=payments')).toEqual([
    'Payments',
    'Old Payments 2',
    'Api Payments',
    'Payments Gateway Api',
  ]);
});

test('the activity feed and the dependencies are searched by the same rules', async () => {
  const [project] = await owner.all('projects');
  await upload(
    owner,
    project,
    sbom([
      ['left-pad-cli', '1.0.0'],
      ['left-pad', '1.0.0'],
      ['pad', '1.0.0'],
    ]),
  );
  const dependencies = `projects/${project.id}/dependencies?search=`;
  expect(await found(owner, `${dependencies}cli left`)).toEqual(['left-pad-cli']);
  expect((await found(owner, `${dependencies}pad`))[0]).toBe('pad');
  await eventually(async () => {
    expect(await found(owner, `${org}/activity?search=faeroerne MALGORZATA`, 'id')).not.toEqual([]);
  });
  expect(await found(owner, `${org}/activity?search=faeroerne nobody`, 'id')).toEqual([]);
});

test('a project without a path gets one with every letter of its name', async () => {
  const { path } = await ok(owner.post('projects', { name: 'Ærø Łąka', namespace_id: group.id }));
  expect(path).toBe('aero-laka');
});

test("the console's table of letters is the server's", () => {
  const source = readFileSync('apps/web/src/shared/details/suggest-path.ts', 'utf8');
  const pairs = [...source.matchAll(/(\p{L}): '([a-z]+)'/gu)].map((match) => match.slice(1));
  expect(Object.fromEntries(pairs)).toEqual(PLAIN_LETTERS);
});
