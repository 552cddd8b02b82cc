import { ok, question, type Client } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  DEVELOPER,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { eventually } from '../support/wait';

/*
 * These tests hold the number of bus calls, database round trips, statements and commits of the
 * busiest requests, as the services log them. If a change must raise a number, run the benchmark.
 */

let owner: Person, user: Person, colleague: Person, newcomer: Person, org: string, project;
beforeAll(async () => {
  [owner, user, colleague, newcomer] = await canopy.people(
    'owner',
    'user',
    'colleague',
    'newcomer',
  );
  const organization = await createOrganization(owner);
  org = `organizations/${organization.id}`;
  const group = await createGroup(owner, organization);
  for (let made = 0; made < 5; made++) project = await createProject(owner, group);
  await addUser(owner, organization, colleague);
  for (const person of [user, colleague]) await addMember(owner, group, person, DEVELOPER);
  await eventually(async () => (await user.all(`${org}/activity`)).length >= 8);
});

/** Lookups are left out of the database's counts, because they share their batch with other requests. */
const LOOKUP = 'namespace.access.facts';

async function workOf(client: Client, request: (client: Client) => Promise<unknown>) {
  const requestId = unique('counted');
  await request(client.with({ 'x-request-id': requestId }));
  return () => {
    const calls = Object.entries(canopy.logs())
      .flatMap(([, log]) => log.match(new RegExp(`^.*${requestId}.*"msg":"call".*$`, 'gm')) ?? [])
      .map((line) => JSON.parse(line))
      .filter(({ call }) => !call.includes('authenticate'));
    const own = calls.filter(({ call }) => call !== LOOKUP);
    const sum = (name: string) => own.reduce((total, each) => total + each[name], 0);
    return [calls.length, sum('roundTrips'), sum('statements'), sum('commits')];
  };
}

test('the busiest requests take a fixed number of calls, round trips, statements and commits', async () => {
  const get = (path: string) => (client: Client) => ok(client.get(path));
  const post = (path: string, body: object) => (client: Client) => ok(client.post(path, body));
  const { subject, action, resource } = question(user, 'push_code', 'project', project);
  const requests = {
    'a decision': [canopy.root, post('/access/v1/evaluation', { subject, action, resource })],
    'a page of decisions': [
      canopy.root,
      post('/access/v1/evaluations', {
        subject,
        action,
        evaluations: Array(100).fill({ resource }),
      }),
    ],
    'one project': [user, get(`projects/${project.id}`)],
    groups: [user, get(`${org}/groups`)],
    projects: [user, get(`${org}/projects`)],
    'members/all': [user, get(`projects/${project.id}/members/all`)],
    users: [user, get(`${org}/users`)],
    activity: [user, get(`${org}/activity`)],
    'adding a member': [
      owner,
      post(`projects/${project.id}/members`, { user_id: colleague.id, access_level: 40 }),
    ],
    'adding a User': [owner, post(`${org}/users`, { user_id: newcomer.id })],
  } as const;
  const counters = [];
  for (const [name, [client, request]] of Object.entries(requests)) {
    // The gateway then knows the cell of each resource, and asks no other.
    for (const path of [org, `projects/${project.id}`]) await ok(client.get(path));
    counters.push([name, await workOf(client, request)]);
  }

  await eventually(() => {
    expect(Object.fromEntries(counters.map(([name, count]) => [name, count()]))).toEqual({
      'a decision': [1, 0, 0, 0],
      'a page of decisions': [1, 0, 0, 0],
      'one project': [2, 1, 2, 0],
      groups: [2, 2, 3, 0],
      projects: [2, 2, 4, 0],
      'members/all': [3, 2, 3, 0],
      users: [2, 1, 1, 0],
      activity: [4, 3, 3, 0],
      'adding a member': [4, 7, 15, 1],
      'adding a User': [6, 31, 34, 6],
    });
  }, 15_000);
});
