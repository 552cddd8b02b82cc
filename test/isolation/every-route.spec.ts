import { ABILITIES, INSTANCE_ABILITIES } from '@canopy/policy';
import { Client, ok, question, type Json, type Response } from '../support/client';
import {
  addMember,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  DEVELOPER,
  share,
} from '../support/fixtures';
import { canopy, PASSWORD, unique, type Person } from '../support/installation';
import { call, operations, requiredFields, type Operation } from '../support/openapi';
import { newSigningKey, SamlProvider } from '../support/saml-provider';
import { Browser } from '../support/browser';

type Kind = 'organization' | 'group' | 'project';
const KINDS: Record<string, Kind> = {
  organizations: 'organization',
  groups: 'group',
  namespaces: 'group',
  projects: 'project',
};

/** Parameters that name a resource. One that looks like a reference and is not listed fails a test. */
const REFERENCES: Record<string, Kind | null> = {
  organization_id: 'organization',
  parent_id: 'group',
  group_id: 'group',
  namespace_id: 'group',
  namespace: 'group',
  project_id: 'project',
  // These name accounts or rows that are looked up inside the route's own target, or narrow a list.
  user_id: null,
  user_ids: null,
  group_ids: null,
  organization_pages_user_ids: null,
  author_id: null,
  entity_id: null,
  token_id: null,
  domain_id: null,
  connection_id: null,
  test_id: null,
  client_id: null,
  scim_id: null,
  session_id: null,
  passkey_id: null,
  email_id: null,
  destination_id: null,
  audit_event_id: null,
  approval_rule_id: null,
  security_report_id: null,
  vulnerability_id: null,
  framework_id: null,
  framework_ids: null,
  agent_id: null,
  approver_ids: null,
  committer_ids: null,
  protected_branch_ids: null,
  job_id: null,
  pipeline_id: null,
  theme_id: null,
  color_scheme_id: null,
};

const MISSING = 987_654_321_987;
const SECRET = unique('confidential');

let routes: Operation[];
let owner: Person, stranger: Person;
let hidden: Record<Kind, { id: number; path: string }>;
let own: Record<Kind, Json>;
let strangers: Record<string, Client>;

async function tree(person: Person, name: string) {
  const organization = await createOrganization(person, { name, path: name });
  const top = await createGroup(person, organization, { name, path: name });
  return { organization, group: top, project: await createProject(person, top, { path: name }) };
}

async function providerSession(organization: Json) {
  const provider = new SamlProvider(await newSigningKey());
  const connection = await provider.connect(owner, organization);
  const subject = { nameId: 'owner' };
  await ok(
    (
      await provider.link(
        await new Browser(canopy.url).signIn(owner.username, PASSWORD),
        connection,
        subject,
        PASSWORD,
      )
    ).response,
  );
  const browser = new Browser(canopy.url);
  await provider.signIn(browser, connection, subject);
  return browser.api();
}

beforeAll(async () => {
  routes = await operations(canopy.anonymous);
  [owner, stranger] = [
    await canopy.person('owner', { password: PASSWORD }),
    await canopy.person('stranger'),
  ];
  const { organization, group, project } = await tree(owner, SECRET);
  await addMember(owner, project, await canopy.person(), DEVELOPER);
  await share(owner, project, await createSubgroup(owner, group), DEVELOPER);
  hidden = { organization, group, project: { id: project.id, path: project.path_with_namespace } };
  own = await tree(stranger, unique('own'));

  const elsewhere = await createOrganization(owner);
  const bound = (client: Client) =>
    ok(
      client.post('user/personal_access_tokens', {
        name: 'bound',
        scopes: ['api'],
        organization_id: elsewhere.id,
      }),
    );
  strangers = {
    anonymous: canopy.anonymous,
    'the Owner of another organization': stranger,
    'its own Owner, with a token bound elsewhere': new Client(
      canopy.url,
      (await bound(owner)).token,
    ),
    "its own Owner, signed in by another organization's provider": await providerSession(elsewhere),
    'its own Owner, in another current organization': owner.in(elsewhere),
    'an administrator, with a token bound elsewhere': new Client(
      canopy.url,
      (await bound(canopy.root)).token,
    ),
  };
});

function observable({ status, body, headers }: Response) {
  // The links repeat the query that was sent.
  const varying = ['x-request-id', 'date', 'link'];
  return {
    status,
    body,
    headers: Object.fromEntries(
      [...headers].filter(([name]) => !varying.includes(name) && !name.startsWith('ratelimit-')),
    ),
  };
}

/** Asks about the hidden resource and a missing one, by id and by path. Gives the former's statuses. */
async function expectAlike(
  kind: Kind,
  ask: (key: string | number) => Promise<Response>,
  label: string,
  { byPath = true } = {},
) {
  const pairs = [
    [hidden[kind].id, MISSING],
    ...(byPath
      ? [[hidden[kind].path, hidden[kind].path.replaceAll('confidential', 'nonexistence')]]
      : []),
  ];
  const statuses = [];
  for (const [real, missing] of pairs) {
    const [forHidden, forMissing] = await Promise.all([ask(real), ask(missing)]);
    expect({ label, ...observable(forHidden) }).toEqual({ label, ...observable(forMissing) });
    expect({ label, status: forHidden.status }).not.toEqual({ label, status: 500 });
    statuses.push(forHidden.status);
  }
  return statuses;
}

/** Side by side, since the gateway then joins their lookups into one message, which costs less. */
function asEachStranger(walk: (client: Client, who: string) => Promise<void>) {
  return Promise.all(Object.entries(strangers).map(([who, client]) => walk(client, who)));
}

const targetOf = ({ path }: Operation) => KINDS[/^\/api\/v4\/(\w+)\/\{id\}/.exec(path)?.[1]];
const namesIn = (route: Operation) => [
  ...Object.keys(route.fields),
  ...[...route.path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name),
];

test('every route declares an ability that the policy knows', () => {
  const known = [INSTANCE_ABILITIES, ...Object.values(ABILITIES)].flatMap(Object.keys);
  expect(routes.length).toBeGreaterThan(100);
  for (const { method, path, spec } of routes) {
    const unknown = spec['x-ability'].split(' ').filter((ability) => !known.includes(ability));
    expect({ method, path, unknown }).toEqual({ method, path, unknown: [] });
  }
});

test('every parameter that looks like a reference is known to this test', () => {
  const names = new Set(routes.flatMap(namesIn).filter((name) => /_ids?$/.test(name)));
  expect([...names].filter((name) => !(name in REFERENCES))).toEqual([]);
});

test("on every route, another organization's private resource answers exactly as a missing one", async () => {
  const targeted = routes.filter(targetOf);
  expect(targeted.length).toBeGreaterThan(70);
  await asEachStranger(async (client, who) => {
    for (const route of targeted) {
      const ask = (id) =>
        call(client, route, { id, user_id: owner.id, user: owner.id }, requiredFields(route));
      const label = `${who}: ${route.method} ${route.path}`;
      for (const status of await expectAlike(targetOf(route), ask, label))
        expect([401, 403, 404]).toContain(status);
    }
  });
});

test('the same routes do find the resource for its Owner', async () => {
  for (const route of routes.filter((each) => each.method === 'GET' && targetOf(each))) {
    const response = await call(owner, route, { id: hidden[targetOf(route)].id }, {});
    expect(`${route.path} ${JSON.stringify(response.body)}`).not.toMatch(
      /404 (Organization|Group|Project|Namespace) Not Found/,
    );
  }
});

test('a private resource named in a parameter answers exactly as a missing one', async () => {
  let tried = 0;
  for (const route of routes) {
    for (const name of namesIn(route).filter((each) => REFERENCES[each])) {
      const ask = (key) => {
        const inPath = {
          id: own[targetOf(route)]?.id,
          user_id: stranger.id,
          path: 'sample',
          [name]: key,
        };
        return call(stranger, route, inPath, {
          name: 'sample',
          ...requiredFields(route),
          [name]: key,
        });
      };
      await expectAlike(REFERENCES[name], ask, `${route.method} ${route.path} ${name}`, {
        byPath: route.fields[name]?.type === 'string',
      });
      tried++;
    }
  }
  expect(tried).toBeGreaterThan(12);
});

test('on every route, a private organization in the header answers exactly as a missing one', async () => {
  for (const route of routes) {
    for (const client of [canopy.anonymous, stranger]) {
      const ask = (id) =>
        call(client.in({ id }), route, { id: own[targetOf(route)]?.id }, requiredFields(route));
      await expectAlike('organization', ask, `${route.method} ${route.path}`);
    }
  }
});

test('no list or search that a stranger can call mentions the private organization', async () => {
  await asEachStranger(async (client) => {
    for (const route of routes.filter(({ method }) => method === 'GET')) {
      for (const fields of [
        { all_available: true, per_page: 100 },
        { all_available: true, search: 'confidential' },
      ]) {
        const { body } = await call(
          client,
          route,
          { id: own[targetOf(route)]?.id, user_id: owner.id },
          fields,
        );
        // An Owner's list of their own organizations is the one list that spans them.
        if (client.token === owner.token && route.path === '/api/v4/organizations') continue;
        expect({ path: route.path, leaks: JSON.stringify(body).includes(SECRET) }).toEqual({
          path: route.path,
          leaks: false,
        });
      }
    }
  });
});

test('decisions and searches about a private resource answer exactly as about a missing one', async () => {
  const decisionRoutes = routes.filter(({ path }) => path.startsWith('/access/'));
  expect(decisionRoutes).toHaveLength(5);
  await asEachStranger(async (client, who) => {
    for (const route of decisionRoutes) {
      for (const kind of ['organization', 'group', 'project'] as const) {
        for (const subject of [owner, stranger, null]) {
          const ask = (id) => {
            const context = {
              explain: true,
              ...(kind === 'organization' && { organization: String(id) }),
            };
            return client.post(route.path, {
              ...question(subject, `read_${kind}`, kind, { id }),
              context,
            });
          };
          await expectAlike(kind, ask, `${who}: ${route.path} ${kind}`);
        }
      }
    }
  });
});
