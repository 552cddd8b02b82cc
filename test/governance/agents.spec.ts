import { ok } from '../support/client';
import {
  addMember,
  createGroup,
  createProject,
  DEVELOPER,
  MAINTAINER,
  REPORTER,
} from '../support/fixtures';
import { estate } from '../support/governance';
import { canopy, type Person } from '../support/installation';

let owner: Person, ada: Person, bob: Person;
beforeAll(async () => void ([owner, ada, bob] = await canopy.people('owner', 'ada', 'bob')));

async function withAgent() {
  const made = await estate(owner);
  const home = await createProject(owner, await createGroup(owner, made.organization));
  const agent = await ok(owner.post(`projects/${home.id}/cluster_agents`, { name: 'production' }));
  const route = `projects/${home.id}/cluster_agents/${agent.id}`;
  return {
    ...made,
    home,
    agent,
    route,
    configure: (config: object) => ok(owner.put(`${route}/config`, JSON.stringify(config))),
  };
}

const allowed = async ({ id }, query = '', client = owner) =>
  (await ok(client.get(`projects/${id}/allowed_agents?${query}`))).allowed_agents;

test('the nearest grant decides, and one whose restrictions fail does not fall back to a broader one', async () => {
  const { group, team, project, home, agent, configure } = await withAgent();
  const sibling = await createProject(owner, group);
  const grantedBy = (query = '') =>
    Promise.all(
      [project, sibling, home].map(async (each) => (await allowed(each, query))[0]?.granted_by),
    );
  expect(await grantedBy()).toEqual([undefined, undefined, 'configuration_project']);

  await configure({
    ci_access: {
      instance: {},
      groups: [{ id: team.full_path.toUpperCase(), environments: ['review/*'] }],
    },
  });
  expect(await grantedBy()).toEqual([undefined, 'organization', 'configuration_project']);
  expect(await grantedBy('environment=review/one')).toEqual([
    'group',
    'organization',
    'configuration_project',
  ]);

  const protectedOnly = {
    id: project.path_with_namespace,
    protected_branches_only: true,
    access_as: { ci_job: {} },
  };
  await configure({
    ci_access: {
      groups: [{ id: group.full_path }],
      projects: [{ id: project.path_with_namespace }, protectedOnly],
    },
  });
  expect(await grantedBy('branch=topic')).toEqual([undefined, 'group', 'configuration_project']);
  expect(
    await allowed(project, 'branch=main&job_id=7&environment=Prod&environment_tier=production'),
  ).toMatchObject([
    {
      id: agent.id,
      granted_by: 'project',
      context: `${home.path_with_namespace}:production`,
      impersonation: {
        username: 'gitlab:ci_job:7',
        groups: expect.arrayContaining([
          `gitlab:group:${team.id}`,
          `gitlab:project_env:${project.id}:prod`,
          `gitlab:group_env_tier:${group.id}:production`,
        ]),
      },
    },
  ]);
});

test('no grant reaches another organization, and what is there is warned of as what is missing', async () => {
  const [{ home, route, configure }, foreign] = await Promise.all([withAgent(), estate(owner)]);
  const { warnings, grants } = await configure({
    ci_access: { instance: {}, groups: [{ id: foreign.group.full_path }, { id: 'no/such' }] },
    observability: {},
  });
  expect(warnings.map(({ message }) => message).sort()).toEqual([
    ...Array(2).fill('is not a group of this organization, and is granted nothing'),
    'is not enforced by Canopy',
  ]);
  expect(grants).toMatchObject([{ to: { type: 'organization' } }]);
  expect(await allowed(foreign.project)).toEqual([]);

  expect(await owner.put(`${route}/config`, 'ci_access:\n  project: []')).toAnswer(400, {
    errors: [{ line: 2, field: 'ci_access.project' }],
  });
  expect(await owner.post(`projects/${home.id}/cluster_agents`, { name: 'production' })).toAnswer(
    400,
    /already been taken/,
  );
  expect(await owner.post(`projects/${home.id}/cluster_agents`, { name: 'Not valid' })).toAnswer(
    400,
    /lower-case/,
  );
  await addMember(owner, home, ada, MAINTAINER);
  expect(await ada.put(`${route}/config`, 'ci_access: { instance: {} }')).toAnswer(200);
  expect(
    await ada.put(`${route}/config`, 'ci_access: { instance: { access_as: { ci_job: {} } } }'),
  ).toAnswer(403, /Only an Owner/);
  await ok(owner.delete(route));
  expect(await allowed(home)).toEqual([]);
});

test('a person may use an agent while they are a Developer in a listed project or group', async () => {
  const { org, group, project, home, route, configure } = await withAgent();
  await Promise.all([
    addMember(owner, project, ada, MAINTAINER),
    addMember(owner, group, bob, REPORTER),
    addMember(owner, home, bob, DEVELOPER),
  ]);
  const ask = ({ id }, client = owner) => client.get(`${route}/user_access?user_id=${id}`);
  expect(await ask(ada)).toAnswer(200, { allowed: false });

  await configure({
    user_access: {
      access_as: { user: {} },
      projects: [{ id: project.path_with_namespace }],
      groups: [{ id: group.full_path }],
    },
  });
  const roles = ['reporter', 'developer', 'maintainer'].map(
    (role) => `gitlab:project_role:${project.id}:${role}`,
  );
  expect(await ask(ada)).toAnswer(200, {
    allowed: true,
    impersonation: { username: `gitlab:user:${ada.username}`, groups: ['gitlab:user', ...roles] },
  });
  expect(await ask(bob, bob)).toAnswer(200, { allowed: false });
  expect(await ask(ada, bob)).toAnswer(403);
  expect(await bob.put(`${route}/config`, 'user_access:')).toAnswer(403);
  await ok(owner.post(`${org}/users/${ada.id}/ban`));
  expect(await ask(ada)).toAnswer(200, { allowed: false });
});
