import { Client, ok, question } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  DEVELOPER,
  MAINTAINER,
  REPORTER,
  share,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { eventually } from '../support/wait';

let owner: Person, developer: Person, user: Person, outsider: Person;
let organization, group, project, open, inner, elsewhere;

beforeAll(async () => {
  [owner, developer, user, outsider] = await canopy.people(
    'owner',
    'developer',
    'user',
    'outsider',
  );
  organization = await createOrganization(owner, { visibility: 'public' });
  group = await createGroup(owner, organization, { visibility: 'public' });
  [project, open, inner] = await Promise.all(
    ['private', 'public', 'internal'].map((visibility) =>
      createProject(owner, group, { visibility }),
    ),
  );
  await addMember(owner, group, developer, DEVELOPER);
  await addUser(owner, organization, user);
  const cell = (await canopy.cellOf(organization)) === 'cell-1' ? 'cell-2' : 'cell-1';
  elsewhere = await createProject(
    canopy.root,
    await createGroup(canopy.root, await createOrganization(canopy.root, { cell })),
  );
  await addMember(canopy.root, elsewhere, developer, REPORTER);
});

const evaluate = (client: Client, body: object) => client.post('/access/v1/evaluation', body);
const batch = (client: Client, body: object) => client.post('/access/v1/evaluations', body);

async function search(client: Client, kind: string, body: object, limit = 100) {
  const results = [];
  let token: string;
  do {
    const page = await ok(
      client.post(`/access/v1/search/${kind}`, { ...body, page: { limit, token } }),
    );
    expect(page.results.length).toBeLessThanOrEqual(limit);
    results.push(...page.results.map(({ id, name }) => name ?? Number(id)));
    token = page.page.next_token;
  } while (token);
  return results;
}

describe('an evaluation', () => {
  test('answers with the decision alone, and echoes the request id', async () => {
    const response = await evaluate(
      canopy.root.with({ 'x-request-id': 'a b/c' }),
      question(developer, 'push_code', 'project', project),
    );
    expect([response.status, response.body, response.headers.get('x-request-id')]).toEqual([
      200,
      { decision: true },
      'a b/c',
    ]);
  });

  test('about a User takes one call to namespace and none to organization', async () => {
    const id = unique('hop');
    await canopy.root.with({ 'x-request-id': id }).can(developer, 'push_code', 'project', project);
    const cell = await canopy.cellOf(organization);
    const calls = () =>
      Object.entries(canopy.logs()).flatMap(([file, log]) =>
        log
          .split('\n')
          .filter((line) => line.includes(id))
          .map((line) => `${file} ${JSON.parse(line).call}`),
      );
    await eventually(() =>
      expect(calls().filter((call) => call.startsWith(cell))).toEqual([
        `${cell}-namespace.log namespace.access.facts`,
      ]),
    );
    expect(calls().filter((call) => call.includes('accounts'))).toEqual([]);
  });

  test('denies what is unknown, and refuses an unknown action or a missing part', async () => {
    const asked = question(developer, 'read_project', 'project', open);
    for (const change of [
      { subject: { type: 'user', id: 'nobody-at-all' } },
      { subject: { type: 'robot', id: '1' } },
      { resource: { type: 'project', id: '99999999999999999999999' } },
      { resource: { type: 'project', id: String(group.id) } },
      { resource: { type: 'pipeline', id: '1' } },
      { action: { name: 'admin_group' } },
    ]) {
      expect(await evaluate(canopy.root, { ...asked, ...change })).toAnswer(200, {
        decision: false,
      });
    }
    expect(await evaluate(canopy.root, { ...asked, action: { name: 'constructor' } })).toAnswer(
      400,
      /not a known action/,
    );
    expect(await evaluate(canopy.root, { ...asked, subject: { type: 'user' } })).toAnswer(
      400,
      /subject\[id\] is missing/,
    );
    expect(await evaluate(canopy.anonymous, asked)).toAnswer(401);
  });

  test('gives Non-Users what non-members get on a public project, and nothing on an internal one', async () => {
    const allowed = async (subject, resource) =>
      (
        await search(
          canopy.root,
          'action',
          question(subject, 'read_project', 'project', resource),
          7,
        )
      ).sort();
    expect(await allowed(outsider, open)).toEqual(
      expect.arrayContaining(['read_code', 'create_issue', 'create_note', 'fork_project']),
    );
    expect(await allowed(outsider, open)).toEqual(await allowed(user, inner));
    expect(await allowed(null, open)).not.toContain('create_issue');
    expect(await allowed(outsider, inner)).toEqual([]);
  });

  test('follows the feature switches of a project', async () => {
    const switched = await createProject(owner, group, {
      visibility: 'public',
      repository_access_level: 'private',
      issues_enabled: false,
    });
    expect(await canopy.root.can(outsider, 'read_code', 'project', switched)).toBe(false);
    expect(await canopy.root.can(developer, 'read_code', 'project', switched)).toBe(true);
    expect(await canopy.root.can(owner, 'read_issue', 'project', switched)).toBe(false);
    await ok(owner.delete(`projects/${switched.id}`));
    await ok(
      owner.delete(
        `projects/${switched.id}?permanently_remove=true&full_path=${switched.path_with_namespace}`,
      ),
    );
  });

  test('is for oneself, for Owners within their organization, and for administrators', async () => {
    expect(
      await developer.can(
        { id: developer.username.toUpperCase() },
        'push_code',
        'project',
        project,
      ),
    ).toBe(true);
    expect(await owner.can(developer, 'push_code', 'project', project)).toBe(true);
    expect(await evaluate(developer, question(owner, 'push_code', 'project', project))).toAnswer(
      403,
    );
    expect(await owner.can(developer, 'read_project', 'project', elsewhere)).toBe(false);
    expect(await canopy.root.can(developer, 'read_project', 'project', elsewhere)).toBe(true);
  });

  test('explains the chain of grants and the rule', async () => {
    const [team, partners] = [
      await createGroup(owner, organization),
      await createGroup(owner, organization),
    ];
    const squad = await createSubgroup(owner, team);
    const partner = await canopy.person();
    const target = await createProject(owner, partners);
    const crew = await createGroup(owner, organization);
    await addMember(owner, crew, partner, MAINTAINER);
    await share(owner, team, crew, DEVELOPER);
    await share(owner, target, squad, REPORTER);

    expect(
      await evaluate(partner, {
        ...question(partner, 'push_code', 'project', target),
        context: { explain: true },
      }),
    ).toAnswer(200, {
      decision: false,
      context: {
        rule: 'role_lacks_ability',
        access_level: REPORTER,
        grants: [
          {
            role: 'Reporter',
            chain: [
              { type: 'membership', on: { path: crew.path }, access_level: MAINTAINER },
              {
                type: 'group_share',
                on: { path: team.path },
                with: { path: crew.path },
                access_level: DEVELOPER,
              },
              {
                type: 'project_share',
                on: { type: 'project', id: String(target.id) },
                with: { path: squad.full_path },
                access_level: REPORTER,
              },
            ],
          },
        ],
      },
    });
  });
});

test('an authorize token asks what its holder may ask, and does nothing else', async () => {
  const mint = async (client: Client) =>
    new Client(
      canopy.url,
      (await ok(client.post('user/personal_access_tokens', { name: 't', scopes: ['authorize'] })))
        .token,
    );
  const service = await mint(canopy.root);
  expect(await service.can(developer, 'push_code', 'project', project)).toBe(true);
  for (const path of ['user', `projects/${open.id}`, 'personal_access_tokens/self']) {
    expect(await service.get(path)).toAnswer(403, { error: 'insufficient_scope' });
  }
  expect(
    await evaluate(await mint(user), question(developer, 'push_code', 'project', open)),
  ).toAnswer(403);
});

describe('a batch', () => {
  const decisions = async (client: Client, body: object) =>
    (await ok(batch(client, body))).evaluations.map(({ decision }) => decision);
  const pushes = (...projects) => ({
    ...question(developer, 'push_code', 'project', project),
    evaluations: projects.map(({ id }) => ({ resource: { type: 'project', id: String(id) } })),
  });

  test('takes 1,000 questions across organizations and cells, and no more', async () => {
    const thousand = Array.from({ length: 1_000 }, (_, at) => (at % 3 ? project : elsewhere));
    expect(await decisions(canopy.root, pushes(...thousand))).toEqual(
      thousand.map((each) => each === project),
    );
    expect(await batch(canopy.root, pushes(...thousand, project))).toAnswer(400, /maximum is 1000/);
  });

  test.each([
    ['execute_all', [true, false, true]],
    ['deny_on_first_deny', [true, false]],
    ['permit_on_first_permit', [true]],
  ])('with %s answers %j', async (evaluations_semantic, expected) => {
    expect(
      await decisions(developer, {
        ...pushes(project, elsewhere, open),
        options: { evaluations_semantic },
      }),
    ).toEqual(expected);
  });

  test('with no items is a single evaluation, which is refused if it is incomplete', async () => {
    expect((await batch(developer, pushes())).body).toEqual({ decision: true });
    expect(await batch(developer, { ...pushes(), subject: undefined })).toAnswer(
      400,
      /subject is missing/,
    );
  });

  test('fails only the item that the caller may not ask', async () => {
    const evaluations = [developer, owner].map((subject) =>
      question(subject, 'push_code', 'project', project),
    );
    expect(await batch(developer, { evaluations })).toAnswer(200, {
      evaluations: [{ decision: true }, { decision: false, context: { error: { status: 403 } } }],
    });
  });
});

describe('a search', () => {
  const sorted = (...entities) => entities.map(({ id }) => id).sort((a, b) => a - b);

  test('for resources looks in the named organization, or the current one', async () => {
    const asked = question(user, 'read_project', 'project', { id: 'ignored' });
    expect(
      await search(user, 'resource', { ...asked, context: { organization: organization.path } }, 1),
    ).toEqual(sorted(open, inner));
    expect(await search(user.in(organization), 'resource', asked)).toEqual(sorted(open, inner));
  });

  test("for subjects shows an Owner the organization's Users, and an administrator everyone", async () => {
    const asked = question(user, 'push_code', 'project', project);
    expect(await search(owner, 'subject', asked, 1)).toEqual(sorted(owner, developer));
    expect(await search(canopy.root, 'subject', asked, 2)).toEqual(
      expect.arrayContaining([1, owner.id, developer.id]),
    );
    expect(
      await search(canopy.root, 'subject', question(user, 'read_code', 'project', open)),
    ).toContain(outsider.id);
    expect(
      await search(owner, 'subject', question(user, 'read_code', 'project', open)),
    ).not.toContain(outsider.id);
    expect(await developer.post('/access/v1/search/subject', asked)).toAnswer(403);
  });

  test('refuses the page token of another search', async () => {
    const { page } = await ok(
      owner.post('/access/v1/search/subject', {
        ...question(user, 'push_code', 'project', project),
        page: { limit: 1 },
      }),
    );
    const other = {
      ...question(user, 'read_code', 'project', project),
      page: { token: page.next_token },
    };
    expect(await owner.post('/access/v1/search/subject', other)).toAnswer(400, /page\[token\]/);
  });
});

test('discovery names endpoints that answer', async () => {
  const { policy_decision_point, ...endpoints } = await ok(
    canopy.anonymous.get('/.well-known/authzen-configuration'),
  );
  expect(policy_decision_point).toBe(canopy.url);
  expect(Object.keys(endpoints)).toHaveLength(5);
  for (const url of Object.values<string>(endpoints))
    expect(
      await owner.in(organization).post(url, question(user, 'push_code', 'project', project)),
    ).toAnswer(200);
});
