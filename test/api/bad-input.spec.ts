import { ok } from '../support/client';
import {
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { call, operations, requiredFields } from '../support/openapi';

let owner: Person, organization, group;
beforeAll(async () => {
  owner = await canopy.person();
  organization = await createOrganization(owner);
  group = await createGroup(owner, organization);
});

const nested = (depth: number) => `{"name":${'['.repeat(depth)}${']'.repeat(depth)}}`;

test.each([
  ['malformed JSON', '{"name": "a", ', 400, /not valid JSON/],
  ['JSON that is not an object', '[1]', 400, /must be a JSON object/],
  ['bytes that are not UTF-8', Buffer.from('{"name":"\xe9"}', 'latin1'), 400, /not valid UTF-8/],
  ['missing parameters', {}, 400, /name is missing, path is missing/],
  ['a wrong type', { name: { a: 1 }, path: 'ok' }, 400, /name is invalid/],
  [
    'a value outside its choices',
    { name: 'a', path: 'ok', visibility: 'secret' },
    400,
    /visibility does not have a valid value/,
  ],
  ['a NUL byte', { name: 'a\0b', path: 'ok' }, 400, /name contains a NUL byte/],
  ['half a surrogate pair', '{"name":"\\ud800","path":"ok"}', 400, /name is not valid Unicode/],
  [
    'an id beyond 64 bits',
    '{"name":"a","path":"ok","parent_id":99999999999999999999999}',
    400,
    /parent_id is too large/,
  ],
  ['an over-long name', { name: 'a'.repeat(256), path: 'ok' }, 400, /name.*is too long/],
  [
    'an over-long description',
    { name: 'a', path: 'ok', description: 'a'.repeat(2_001) },
    400,
    /description is too long/,
  ],
  ['a reserved path', { name: 'a', path: 'Admin' }, 400, /Admin is a reserved name/],
  ['a malformed path', { name: 'a', path: 'a..b' }, 400, /can only include/],
  ["a username's path", { name: 'a', path: 'ROOT' }, 400, /has already been taken/],
  ['absurd nesting', nested(100_000), 400, /nested more than 16 levels/],
  ['an oversized body', { name: 'a'.repeat(1_100_000) }, 413, /larger than 1 MB/],
])('%s is refused with its cause', async (_, body, status, cause) => {
  const response = await owner.post('groups', body);
  expect(response).toAnswer(status, cause);
  expect(response.headers.get('x-error-code')).toMatch(/^[a-z_]+$/);
});

test.each([
  ['groups/99999999999999999999999', 404],
  ['groups/0', 404],
  ['groups/a%00b', 400],
  ['groups/%E0%A4%A', 400],
  [`groups/${'a'.repeat(3_000)}`, 400],
  ['users/99999999999999999999999', 400],
  ['groups?search=%00', 400],
  ['groups?page=99999999999', 400],
  ['groups?per_page=0', 400],
  ['organizations?cursor=nonsense', 400],
  [`organizations?order_by=id&cursor=${Buffer.from('["text",1]').toString('base64url')}`, 400],
  [`organizations?cursor=${Buffer.from('["\\u0000",1]').toString('base64url')}`, 400],
  ['projects?marked_for_deletion_on=2026-02-30', 400],
  ['no/such/route', 404],
])('GET %.60s answers %i', async (path, status) => {
  expect(await owner.get(path)).toAnswer(status);
});

test('headers that are too long are refused with the cause, and the client is told not to reuse the connection', async () => {
  const response = await owner.get(`groups?search=${'a'.repeat(200_000)}`);
  expect(response).toAnswer(431, /longer than 16 KB/);
  expect(response.headers.get('connection')).toBe('close');
});

test('a body of an unknown type is refused, and a byte-order mark is not', async () => {
  expect(
    await owner.with({ 'content-type': 'text/xml' }).put(`groups/${group.id}`, '<a/>'),
  ).toAnswer(415, /not supported/);
  expect(
    await owner.with({ 'content-type': 'multipart/form-data' }).put(`groups/${group.id}`, 'x'),
  ).toAnswer(400, /multipart/);
  expect(await owner.put(`groups/${group.id}`, '\ufeff{"description":"kept"}')).toAnswer(200, {
    description: 'kept',
  });
});

test('no value of any parameter of any route gives a 500', async () => {
  const HOSTILE = [
    '',
    -1,
    2 ** 31,
    1e30,
    '\'%\\_"',
    'é'.repeat(300),
    '0000-00-00',
    [],
    [[]],
    { a: null },
    null,
  ];
  const subject = await canopy.person();
  const { token } = await ok(
    canopy.root.post('user/personal_access_tokens', { name: 'sweep', scopes: ['api'] }),
  );
  const admin = canopy.root.with({ 'private-token': token });
  const place = await createOrganization(admin);
  const top = await createGroup(admin, place);
  const targets = {
    organizations: place.id,
    groups: top.id,
    namespaces: top.id,
    projects: (await createProject(admin, top)).id,
  };
  // These would change the installation, or the token in use, under the other tests.
  const spared = /application\/settings|\/self|\/user\/avatar/;

  const failures = [];
  for (const route of await operations(admin)) {
    if (route.method !== 'GET' && (spared.test(route.path) || route.method === 'DELETE')) continue;
    const inPath = {
      id: targets[route.path.split('/')[3]],
      user_id: subject.id,
      user: subject.id,
      token_id: 2 ** 40,
      key: 'default_branch',
    };
    // A sample id would be that of another test's organization.
    const own = route.required.includes('organization_id') && { organization_id: place.id };
    // Fields with the same schema go the same way, so one of each kind is enough.
    const distinct = new Map(
      Object.entries(route.fields).map(([name, schema]) => [
        schema.type === 'boolean' || schema.enum ? schema.type : name,
        name,
      ]),
    );
    for (const name of distinct.values()) {
      const responses = await Promise.all(
        HOSTILE.map((value) =>
          call(admin, route, inPath, { ...requiredFields(route), ...own, [name]: value }),
        ),
      );
      failures.push(
        ...responses.flatMap(({ status }, at) =>
          status >= 500
            ? `${route.method} ${route.path} ${name}=${JSON.stringify(HOSTILE[at])}: ${status}`
            : [],
        ),
      );
    }
  }
  expect(failures).toEqual([]);
});

describe('names in any script', () => {
  const NAMES = ['alpha', 'Équipe', 'Eve', 'Zebra', 'Ομάδας', 'команда', 'हिन्दी', '조직'];
  let parent;
  const found = async (query: string) =>
    (await owner.all(`groups/${parent.id}/subgroups?${query}`)).map(({ name }) => name);

  beforeAll(async () => {
    parent = await createSubgroup(owner, group);
    for (const name of NAMES.toReversed()) await createSubgroup(owner, parent, { name });
  });

  test('are stored as they are and sorted as a dictionary would', async () => {
    expect(await found('per_page=3')).toEqual(NAMES);
  });

  test.each([
    ['équipe', ['Équipe']],
    ['EQUIPE', ['Équipe']],
    ['E\u0301quipe', ['Équipe']],
    ['ΟΜΑΔΑΣ', ['Ομάδας']],
    ['КОМАНД', ['команда']],
    ['조', ['조직']],
    ['조직'.normalize('NFD'), ['조직']],
    ['%', []],
    ['_', []],
  ])('are found by %s', async (term, names) => {
    expect(await found(`search=${encodeURIComponent(term)}`)).toEqual(names);
  });
});

test('groups nest under at most 20 others', async () => {
  let deepest = await createGroup(owner, organization, { path: unique('d') });
  for (let ancestors = 1; ancestors <= 20; ancestors++)
    deepest = await createSubgroup(owner, deepest, { path: `l${ancestors}` });
  expect(await owner.post('groups', { name: 'x', path: 'xx', parent_id: deepest.id })).toAnswer(
    400,
    /too deep level of nesting/,
  );
  expect(await owner.post('projects', { path: 'leaf', namespace_id: deepest.id })).toAnswer(201);
});
