import { PARAMETER_TABLES } from '../../apps/gateway/src/compatibility/tables';
import { ok, type Json } from '../support/client';
import { createGroup, createOrganization, createProject } from '../support/fixtures';
import { canopy, unique } from '../support/installation';
import { call, operations, type Operation } from '../support/openapi';

/** The routes with parameters that are Canopy's own, and for which GitLab documents nothing. */
const OWN_ROUTES = [
  /^\w+ (admin|auth|invitations|organizations\/:id|vulnerabilities)\b/,
  /^\w+ (organization_paths|routes|session|user\/email|user\/password|audit_events\/export)$/,
  /^\w+ (session\/passkey|user\/(passkeys|sso_identities|two_factor))\b/,
  /^(PUT|DELETE) user$/,
  /^GET (organizations|groups\/:id\/dependencies)$/,
  /\/:id\/(settings|vulnerabilities|dependencies\/export|cluster_agents\/:agent_id)\b/,
  /\/:id\/(security_policy|security_reports|compliance_frameworks|compliance_status)$/,
  /\/:id\/(allowed_agents|required_scans|merge_request_evaluations|transfer_to_organization)$/,
];
const PAGING = ['page', 'per_page', 'pagination', 'cursor'];

const entries = PARAMETER_TABLES.flatMap(({ routes, honoured = [], refused = [], ignored = [] }) =>
  routes.map((route) => ({
    route,
    honoured,
    refused: refused.flatMap(({ names, unless }) => names.map((name) => ({ name, unless }))),
    ignored: ignored.flatMap(({ names }) => names),
  })),
);

let served: Map<string, Operation>, org: Json, group: Json, project: Json, userId: number;

beforeAll(async () => {
  served = new Map(
    (await operations(canopy.root))
      .filter(({ path }) => path.startsWith('/api/v4/'))
      .map((each) => [`${each.method} ${each.path.slice(8).replace(/\{(\w+)\}/g, ':$1')}`, each]),
  );
  userId = (await canopy.person()).id;
  org = await createOrganization(canopy.root);
  group = await createGroup(canopy.root, org);
  project = await createProject(canopy.root, group);
});

/** Sends no required parameter, so that a route that creates something refuses to. */
function send(route: string, fields: Record<string, unknown>) {
  const { id } = / organizations/.test(route) ? org : / groups/.test(route) ? group : project;
  const where = route.startsWith('POST projects') ? { namespace_id: group.id } : {};
  const inPath = { id, user_id: userId };
  return call(canopy.root.in(org), served.get(route), inPath, { ...where, ...fields });
}

test('each listed route is served, and declares its honoured parameters and none of the rest', () => {
  const faults = entries.flatMap(({ route, honoured, refused, ignored }) => {
    if (!served.has(route)) return [`${route} is not served`];
    const { fields } = served.get(route);
    const rest = [...refused.map(({ name }) => name), ...ignored];
    return [
      ...honoured.filter((name) => !(name in fields)).map((name) => `${route} lacks ${name}`),
      ...rest.filter((name) => name in fields).map((name) => `${route} declares ${name}`),
    ];
  });
  expect(faults).toEqual([]);
});

test('no parameter is listed twice for one route', () => {
  const listed = entries.flatMap(({ route, honoured, refused, ignored }) =>
    [...honoured, ...refused.map(({ name }) => name), ...ignored].map((name) => `${route} ${name}`),
  );
  expect(listed.filter((each, at) => listed.indexOf(each) !== at)).toEqual([]);
});

test("every route with parameters is listed, unless it is Canopy's own", () => {
  const unlisted = [...served]
    .filter(([, { fields }]) => Object.keys(fields).some((name) => !PAGING.includes(name)))
    .map(([route]) => route)
    .filter((route) => !entries.some((entry) => entry.route === route))
    .filter((route) => !OWN_ROUTES.some((pattern) => pattern.test(route)));
  expect(unlisted).toEqual([]);
});

test('a list reads each of its honoured parameters, and names one that is malformed', async () => {
  for (const { route, honoured } of entries.filter(({ route }) => route.startsWith('GET'))) {
    await Promise.all(
      honoured.map(async (name) =>
        expect(await send(route, { [`${name}[key]`]: 'value' })).toAnswer(400, {
          error: expect.stringContaining(name),
        }),
      ),
    );
  }
});

test('each refused parameter is refused by name', async () => {
  for (const { route, refused } of entries) {
    await Promise.all(
      refused.map(async ({ name, unless }) =>
        expect(await send(route, { [name]: unless === false ? true : 7 })).toAnswer(400, {
          error: expect.stringMatching(`^${name} is not supported, because .`),
        }),
      ),
    );
  }
});

test('a refused parameter is accepted while it asks for nothing', async () => {
  for (const { route, refused } of entries.filter(({ refused }) => refused.length > 0)) {
    const plain = await send(route, route === 'PUT projects/:id' ? { description: '' } : {});
    for (const blank of [true, false]) {
      const fields = refused.map(({ name, unless = '' }) => [name, blank ? '' : unless]);
      const answer = await send(route, Object.fromEntries(fields));
      expect([route, answer.status, answer.body.error]).toEqual([
        route,
        plain.status,
        plain.body.error,
      ]);
    }
  }
});

test('each ignored parameter is named in a header, and leaves the answer as it was', async () => {
  for (const { route, ignored } of entries.filter(({ ignored }) => ignored.length > 0)) {
    const plain = await send(route, route === 'PUT projects/:id' ? { description: '' } : {});
    const answer = await send(route, Object.fromEntries(ignored.map((name) => [name, true])));
    expect(plain.headers.get('x-ignored-parameters')).toBeNull();
    expect([route, answer.status, answer.headers.get('x-ignored-parameters')]).toEqual([
      route,
      plain.status,
      ignored.join(', '),
    ]);
  }
});

test('a filter with a key, or with a word that only a flag reads as false, is refused', async () => {
  for (const query of ['custom_attributes[team]=', 'with_programming_language=f'])
    expect(await canopy.root.get(`projects?${query}`)).toAnswer(400);
  expect(await canopy.root.in(org).get('projects?starred=False&imported=0')).toAnswer(200);
});

test('a refused write changes nothing', async () => {
  const changes = { description: unique('text'), ip_restriction_ranges: '192.0.2.0/24' };
  expect(await canopy.root.put(`groups/${group.id}`, changes)).toAnswer(400);
  expect((await ok(canopy.root.get(`groups/${group.id}`))).description).toBe(group.description);
});

test('an edit of a project still needs some parameter of GitLab', async () => {
  expect(await canopy.root.put(`projects/${project.id}`, { colour: 'green' })).toAnswer(400, {
    error: expect.stringContaining('at least one parameter must be provided'),
  });
});

test('a setting of the installation that Canopy lacks is refused by name', async () => {
  const settings = { password_authentication_enabled_for_web: false, home_page_url: '' };
  expect(await canopy.root.put('application/settings', settings)).toAnswer(400, {
    error:
      'password_authentication_enabled_for_web is not supported, because Canopy has no such setting',
  });
});

test('a caller who may not see a group gets 404, and not the refusal', async () => {
  expect(await canopy.anonymous.get(`groups/${group.id}/projects?starred=true`)).toAnswer(404);
});
