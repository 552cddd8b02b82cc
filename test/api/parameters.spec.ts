import { Client, type Json } from '../support/client';
import { createGroup, createProject, createSubgroup, day, routeOf } from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { company, MISSING_ID, multipart } from '../support/company';

let org: Json, olive: Person, group: Json;

beforeAll(async () => {
  ({
    org,
    people: [olive],
  } = await company('olive'));
  group = await createGroup(olive, org);
});

type Fields = Record<string, string>;
const SOURCES: [
  string,
  (method: string, path: string, fields: Fields) => ReturnType<Client['send']>,
][] = [
  [
    'the query string',
    (method, path, fields) => olive.send(method, `${path}?${new URLSearchParams(fields)}`),
  ],
  ['a form', (method, path, fields) => olive.send(method, path, new URLSearchParams(fields))],
  ['a multipart form', (method, path, fields) => olive.send(method, path, multipart(fields))],
];

describe.each(SOURCES)('in %s', (_, send) => {
  test('text, numbers, booleans and arrays are read', async () => {
    const fields = {
      path: unique('project'),
      namespace_id: String(group.id),
      description: 'Crème & brûlée',
      lfs_enabled: 'false',
      'topics[]': 'dessert',
    };
    expect(await send('POST', 'projects', fields)).toAnswer(201, {
      description: fields.description,
      namespace: { id: group.id },
      lfs_enabled: false,
      topics: ['dessert'],
    });
  });

  test('hashes are read', async () => {
    const { id } = await createSubgroup(olive, group);
    expect(
      await send('PUT', `groups/${id}`, {
        'default_branch_protection_defaults[allow_force_push]': 'true',
      }),
    ).toAnswer(200, { default_branch_protection_defaults: { allow_force_push: true } });
  });
});

test.each([
  ['True', true],
  ['False', false],
  ['1', true],
  ['0', false],
])('%s is the boolean %s', async (text, lfs_enabled) => {
  expect(await olive.put(`${routeOf(group)}?lfs_enabled=${text}`)).toAnswer(200, { lfs_enabled });
});

test('the query and the body combine, and JSON may give numbers as text', async () => {
  const path = unique('project');
  expect(await olive.post(`projects?path=${path}`, { namespace_id: String(group.id) })).toAnswer(
    201,
    { path, namespace: { id: group.id } },
  );
});

test('undeclared parameters are dropped', async () => {
  const project = await createProject(olive, group, { id: 1, creator_id: 1, colour: 'green' });
  expect(project).toMatchObject({ creator_id: olive.id });
  expect(project).not.toHaveProperty('colour');
});

test('a value of the wrong type is invalid', async () => {
  expect(await olive.get('projects?page=first')).toAnswer(400, { error: 'page is invalid' });
  expect(await olive.get('projects?archived=perhaps')).toAnswer(400, {
    error: 'archived is invalid',
  });
});

test('answers are typed exactly application/json, which python-gitlab compares whole', async () => {
  for (const path of ['user', 'groups', `groups/${MISSING_ID}`]) {
    expect((await olive.get(path)).headers.get('content-type')).toBe('application/json');
  }
});

test('a JSON content type needs no body', async () => {
  const client = olive.with({ 'content-type': 'application/json' });
  const route = routeOf(await createProject(olive, group));
  expect(await client.get(route)).toAnswer(200);
  expect(await client.post(`${route}/archive`)).toAnswer(201);
  expect(await client.delete(route)).toAnswer(202);
});

test('an id of digits alone is never a path', async () => {
  const path = String(Date.now());
  await createGroup(canopy.root, org, { path });
  expect(await olive.get(`groups/${path}`)).toAnswer(404, { message: '404 Group Not Found' });
});

test('what only a Git host has is no route', async () => {
  const route = routeOf(await createProject(olive, group));
  expect(await olive.get(`${route}/push_rule`)).toAnswer(404, { error: '404 Not Found' });
});

test('an error carries a stable code beside its body', async () => {
  expect((await olive.get(`groups/${MISSING_ID}`)).headers.get('x-error-code')).toMatch(/^\w+$/);
});

describe('If-Unmodified-Since', () => {
  const targets: [string, number, () => Promise<string>][] = [
    ['group', 202, async () => routeOf(await createSubgroup(olive, group))],
    ['project', 202, async () => routeOf(await createProject(olive, group))],
    ['user', 204, async () => `users/${(await canopy.person()).id}`],
    [
      'member',
      204,
      async () => `${routeOf(await createSubgroup(olive, group))}/members/${olive.id}`,
    ],
  ];

  test.each(targets)(
    'it keeps a %s that has changed since from being deleted',
    async (_, status, create) => {
      const path = await create();
      const since = (date: string) =>
        canopy.root.with({ 'if-unmodified-since': new Date(date).toUTCString() });
      expect(await since(day(-1)).delete(path)).toAnswer(412, {
        message: '412 Precondition Failed',
      });
      expect(await since(day(2)).delete(path)).toAnswer(status);
    },
  );
});
