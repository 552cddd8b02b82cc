import { ok, type Json } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  day,
  DEVELOPER,
  GUEST,
  MAINTAINER,
  routeOf,
  share,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';

const { root } = canopy;
let owner: Person, ada: Person, organization: Json, group: Json, org: string;

beforeAll(async () => {
  [owner, ada] = await canopy.people('owner', 'ada');
  organization = await createOrganization(owner);
  org = `organizations/${organization.id}`;
  group = await createGroup(owner, organization);
  await addUser(owner, organization, ada);
});

const address = () => `${unique('someone')}@example.com`;

describe('the zero values that Go clients send for what is unset', () => {
  test('count as absent when a group or project is created', async () => {
    const [name, path] = [unique('name'), unique('path')];
    const unset = { default_branch: '', visibility: '', topics: null };
    const here = owner.in(organization);
    expect(await here.post('projects', { ...unset, name, path: '', namespace_id: 0 })).toAnswer(
      201,
      { path: name, default_branch: 'main', namespace: { kind: 'user' } },
    );
    expect(
      await here.post('projects', { ...unset, name: '', path, namespace_id: group.id }),
    ).toAnswer(201, { name: path });
    expect(
      await here.post('groups', { ...unset, name, path, parent_id: 0, organization_id: 0 }),
    ).toAnswer(201, { parent_id: null, organization_id: organization.id });
    expect(await here.post('projects', { name: '', path: '' })).toAnswer(
      400,
      /name, path are missing/,
    );
  });

  test('change nothing in an edit, except where empty text clears a field', async () => {
    const fields = { description: 'Old', default_branch: 'trunk' };
    const project = await createProject(owner, group, { ...fields, topics: ['go'] });
    const unset = { name: '', path: '', default_branch: '', description: '' };
    for (const node of [project, await createSubgroup(owner, group, fields)]) {
      expect(await owner.put(routeOf(node), { default_branch: '' })).toAnswer(200, fields);
      expect(await owner.put(routeOf(node), unset)).toAnswer(200, {
        name: node.name,
        path: node.path,
        default_branch: 'trunk',
        description: '',
      });
    }
    expect(await owner.put(routeOf(project), { topics: '' })).toAnswer(200, { topics: [] });
    expect(await owner.put(org, unset)).toAnswer(200, {
      name: organization.name,
      path: organization.path,
    });

    const rule = await ok(
      owner.post(`${org}/approval_rules`, { name: 'Two', approvals_required: 2 }),
    );
    expect(
      await owner.put(`${org}/approval_rules/${rule.id}`, { name: '', approvals_required: 0 }),
    ).toAnswer(200, { name: 'Two', approvals_required: 0 });
    const { id, color } = await ok(
      owner.post(`${org}/compliance_frameworks`, { name: 'SOC', color: '' }),
    );
    expect(await owner.put(`${org}/compliance_frameworks/${id}`, { name: '', color: '' })).toAnswer(
      200,
      { name: 'SOC', color },
    );
  });

  test('count as absent for accounts, tokens, members and invitations', async () => {
    const named = { username: unique('go'), name: 'Go', email: address() };
    const unset = { password: '', provider: '', extern_uid: '' };
    expect(await root.post('users', { ...named, ...unset })).toAnswer(
      400,
      /password.* are missing/,
    );
    const { id } = await ok(root.post('users', { ...named, ...unset, reset_password: true }));
    expect(
      await root.put(`users/${id}`, {
        ...unset,
        username: '',
        name: '',
        email: '',
        projects_limit: 0,
      }),
    ).toAnswer(200, { ...named, projects_limit: 0 });
    expect(
      await root.post(`users/${id}/personal_access_tokens`, {
        name: 'go',
        scopes: ['api'],
        organization_id: 0,
        expires_at: '0001-01-01T00:00:00Z',
      }),
    ).toAnswer(201, { organization_id: null, active: true });
    expect(await root.post(`${org}/users`, { user_id: 0, username: named.username })).toAnswer(201);

    const at = routeOf(await createProject(owner, group));
    for (const who of [
      { user_id: id, username: '' },
      { user_id: 0, username: ada.username },
    ])
      expect(
        await owner.post(`${at}/members`, { ...who, access_level: GUEST, expires_at: '' }),
      ).toAnswer(201, { expires_at: null });
    const email = address();
    expect(
      await owner.post(`${at}/invitations`, { email, user_id: 0, access_level: GUEST }),
    ).toAnswer(201, { status: 'success' });
    expect(
      await owner.put(`${at}/invitations/${email}`, { access_level: 0, expires_at: day(3) }),
    ).toAnswer(200, { access_level: GUEST });
  });
});

test('an expiry date that has begun in UTC is refused wherever access is given', async () => {
  const at = routeOf(await createProject(owner, group));
  const expires_at = day(0);
  const terms = { access_level: GUEST, expires_at };
  const begun = /has already begun in UTC/;
  const email = address();
  for (const who of [{ email }, { user_id: ada.id }])
    expect(await owner.post(`${at}/invitations`, { ...who, ...terms })).toAnswer(201, begun);
  expect(await owner.post(`${org}/invitations`, { email, expires_at })).toAnswer(201, begun);
  expect(await owner.post(`${at}/members`, { user_id: ada.id, ...terms })).toAnswer(400, begun);
  const invited = await createGroup(owner, organization);
  for (const route of [at, routeOf(group)]) {
    const { status, body } = await owner.post(`${route}/share`, {
      group_id: invited.id,
      group_access: GUEST,
      expires_at,
    });
    expect([status >= 400, body.message]).toEqual([true, expect.stringMatching(begun)]);
  }
  expect(
    await ada.post('user/personal_access_tokens', { name: 'brief', scopes: ['api'], expires_at }),
  ).toAnswer(400, begun);
  expect(await ada.post('personal_access_tokens/self/rotate', { expires_at })).toAnswer(400, begun);

  await ok(owner.post(`${at}/members`, { user_id: ada.id, access_level: DEVELOPER }));
  await ok(owner.post(`${at}/invitations`, { email, access_level: GUEST }));
  expect(await owner.put(`${at}/members/${ada.id}`, terms)).toAnswer(400, begun);
  expect(await owner.put(`${at}/invitations/${email}`, terms)).toAnswer(400, begun);
  expect(await owner.post(`${at}/invitations`, { user_id: ada.id, ...terms })).toAnswer(201, begun);
  expect(await ada.get(at)).toAnswer(200);
});

test("a project's permissions include a share, up to the share's role", async () => {
  const [project, team] = await Promise.all([
    createProject(owner, group),
    createGroup(owner, organization),
  ]);
  await addMember(owner, team, ada, MAINTAINER);
  await share(owner, project, team, DEVELOPER);
  const group_access = { access_level: DEVELOPER };
  expect(await ada.get(routeOf(project))).toAnswer(200, {
    permissions: { project_access: null, group_access },
  });

  await addMember(owner, project, ada, GUEST);
  const listed = await ada.in(organization).all('projects?membership=true');
  expect(listed.find(({ id }) => id === project.id).permissions).toMatchObject({
    project_access: { access_level: GUEST },
    group_access,
  });
});

test('a project shows the deletion date of any group above it, until that is restored', async () => {
  const doomed = await createSubgroup(owner, group);
  const middle = await createSubgroup(owner, doomed);
  const project = await createProject(owner, middle);
  const marked = (on: string | null) => ({
    marked_for_deletion_at: on,
    marked_for_deletion_on: on,
  });
  await ok(owner.delete(routeOf(doomed)));
  expect(await owner.get(routeOf(project))).toAnswer(200, marked(day(0)));
  expect(await owner.all(`${routeOf(middle)}/projects`)).toMatchObject([marked(day(0))]);
  await ok(owner.post(`${routeOf(doomed)}/restore`));
  expect(await owner.get(routeOf(project))).toAnswer(200, marked(null));
});

test('unblocking an active account answers false', async () => {
  expect(await root.post(`users/${ada.id}/unblock`)).toMatchObject({ status: 201, body: false });
});

test("an empty file replaces an agent's config, but a form with no file does not", async () => {
  const agents = `${routeOf(await createProject(owner, group))}/cluster_agents`;
  const config = `${agents}/${(await ok(owner.post(agents, { name: 'edge' }))).id}/config`;
  const form = (field: string) => {
    const parts = new FormData();
    parts.set(field, new Blob([]), 'config.yaml');
    return parts;
  };
  for (const empty of ['', form('file')]) {
    await ok(owner.put(config, 'ci_access: {}'));
    expect(await owner.put(config, empty)).toAnswer(200, { content: '' });
  }
  expect(await owner.put(config, form('upload'))).toAnswer(400, /is missing/);
});

describe('an AuthZEN client', () => {
  const asked = () => ({
    subject: { type: 'user', id: owner.username },
    action: { name: 'read_group' },
    resource: { type: 'group', id: String(group.id) },
  });

  test('gets a denial with an error for each incomplete item of a batch', async () => {
    const gaps = {
      resource: { resource: undefined },
      'resource[id]': { resource: { type: 'group' } },
      subject: { subject: null },
      'subject[id]': { subject: { type: 'user' } },
      'action[name]': { action: {} },
    };
    const evaluations = [...Object.values(gaps), {}].map((gap) => ({ ...asked(), ...gap }));
    expect(await ok(owner.post('/access/v1/evaluations', { evaluations }))).toEqual({
      evaluations: [
        ...Object.keys(gaps).map((part) => ({
          decision: false,
          context: { error: { status: 400, message: `${part} is missing` } },
        })),
        { decision: true },
      ],
    });
  });

  test('may put its own organization into the context, and gets a long request id back', async () => {
    const id = unique('trace').padEnd(1_000, 'x');
    const question = { ...asked(), context: { organization: { name: 'Theirs' } } };
    const response = await owner
      .with({ 'x-request-id': id })
      .post('/access/v1/evaluation', question);
    expect([response.body, response.headers.get('x-request-id')]).toEqual([{ decision: true }, id]);
    expect(await ok(owner.post('/access/v1/evaluations', { evaluations: [question] }))).toEqual({
      evaluations: [{ decision: true }],
    });
  });

  test('is challenged for a bearer token with a 401', async () => {
    const { status, headers } = await canopy.anonymous.post('/access/v1/evaluation', asked());
    expect([status, headers.get('www-authenticate')]).toEqual([401, 'Bearer realm="Canopy"']);
  });
});
