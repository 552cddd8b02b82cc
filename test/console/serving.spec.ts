import { ok } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  day,
  DEVELOPER,
  ids,
  MAINTAINER,
  REPORTER,
  share,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { eventually } from '../support/wait';

let owner: Person, member: Person, guest: Person;
let organization, route: string, top, team, project, contractors;

beforeAll(async () => {
  [owner, member, guest] = await canopy.people('owner', 'member', 'guest');
  organization = await createOrganization(owner, { visibility: 'internal' });
  route = `organizations/${organization.id}`;
  top = await createGroup(owner, organization, { path: unique('a') });
  contractors = await createGroup(owner, organization, { path: unique('b') });
  team = await createSubgroup(owner, top, { path: 'team' });
  project = await createProject(owner, team);
  await addMember(owner, team, member, MAINTAINER, { expires_at: day(5) });
  await addMember(owner, contractors, guest, DEVELOPER);
  await share(owner, project, contractors, REPORTER);
});

describe("the console's page", () => {
  test('is the same at every path, under a policy that allows no inline script and no other origin', async () => {
    const pages = await Promise.all(
      [top.web_url, '/no/such/thing', '/-/reset/secret'].map(canopy.anonymous.get),
    );
    const nonces = pages.map(
      ({ headers }) => /nonce-([^']+)/.exec(headers.get('content-security-policy'))[1],
    );
    expect(new Set(nonces).size).toBe(3);
    expect(
      new Set(pages.map(({ status, body }, at) => status + body.replace(nonces[at], ''))).size,
    ).toBe(1);
    expect(pages[0].headers.get('content-security-policy')).toMatch(
      /^default-src 'none'; script-src 'self';/,
    );
    expect(pages[0].headers.get('content-security-policy')).not.toMatch(/unsafe|https?:|\*/);
  });

  test("never stands in for the API's 404, nor serves a file from outside its build", async () => {
    for (const path of [
      '/api/v4/nothing',
      '/api/v3/user',
      '/access/v1/nothing',
      '/-/assets/..%2F..%2Fgateway%2Fmain.js',
    ])
      expect(await canopy.anonymous.get(path)).toAnswer(404, { error: '404 Not Found' });
  });
});

test('each role in members/all has its source, which names no group that the caller cannot see', async () => {
  const sources = async (caller: Person) =>
    (await caller.all(`projects/${project.id}/members/all?user_ids=${member.id},${guest.id}`)).map(
      ({ source }) => [source.type, source.group?.id],
    );
  expect(await sources(owner)).toEqual([
    ['inherited', team.id],
    ['shared', contractors.id],
  ]);
  expect(await sources(member)).toEqual([
    ['inherited', team.id],
    ['shared', undefined],
  ]);
  expect(await owner.get(`groups/${team.id}/members/all/${member.id}`)).toAnswer(200, {
    source: { type: 'direct', group: null },
  });
});

test('an access review lists what decisions allow, and is for Owners and for oneself', async () => {
  const review = `${route}/users/${member.id}/access`;
  expect(await owner.all(`${review}?per_page=1&pagination=keyset`)).toMatchObject([
    { id: top.id, access_level: 0, rule: 'project_below', source: null },
    {
      id: team.id,
      access_level: MAINTAINER,
      rule: 'role',
      source: { type: 'direct' },
      expires_at: day(5),
    },
    { id: project.id, type: 'project', source: { type: 'inherited', group: { id: team.id } } },
  ]);
  expect(ids(await member.all(`${review}?with_role=true`))).toEqual(ids([team, project]));
  expect(await guest.get(review)).toAnswer(403);

  const leaver = await canopy.person();
  await addMember(owner, team, leaver, DEVELOPER);
  await ok(owner.post(`${route}/users/${leaver.id}/ban`));
  expect(await owner.all(`${route}/users/${leaver.id}/access`)).toEqual([]);
});

test('the roots of the tree include a group whose parent is hidden', async () => {
  const person = await canopy.person();
  const empty = await createSubgroup(owner, contractors);
  await createSubgroup(owner, empty);
  await addMember(owner, empty, person, REPORTER);
  expect(ids(await person.all(`${route}/groups?roots_only=true`))).toEqual([empty.id]);
  expect(ids(await owner.all(`${route}/groups?roots_only=true`))).toEqual(ids([top, contractors]));
});

test("the daily counts are those of the caller's own feed", async () => {
  const outsider = await canopy.person();
  await addUser(owner, organization, outsider);
  const counted = async (caller: Person) => {
    const days = await ok(caller.get(`${route}/activity/daily?days=3`));
    expect(days.map(({ date }) => date)).toEqual([day(-2), day(-1), day(0)]);
    const total = days.reduce((sum, { count }) => sum + count, 0);
    expect(total).toBe((await caller.all(`${route}/activity`)).length);
    return total;
  };
  await eventually(async () => expect(await counted(owner)).toBeGreaterThan(5));
  expect(await counted(outsider)).toBe(1);
});

test('a path leads to its holder, and a hidden one answers as a free one', async () => {
  const holderOf = (caller, path: string) => caller.get(`routes?path=${encodeURIComponent(path)}`);
  expect(await holderOf(member, project.path_with_namespace.toUpperCase())).toAnswer(200, {
    type: 'project',
    id: project.id,
    organization_id: organization.id,
  });
  expect(await holderOf(canopy.anonymous, member.username)).toAnswer(200, {
    type: 'user',
    id: member.id,
    organization_id: null,
  });
  for (const path of [contractors.path, unique('free'), String(team.id)])
    expect(await holderOf(member, path)).toAnswer(404, { message: '404 Not found' });

  const username = unique('managed');
  await ok(
    owner.post(`${route}/enterprise_users`, {
      username,
      name: 'Managed',
      email: `${username}@example.com`,
    }),
  );
  expect(await holderOf(owner, username)).toAnswer(200, { organization_id: organization.id });
  expect(await holderOf(member, username)).toAnswer(200, { organization_id: null });
});

test("an organization's path can be checked before it is used", async () => {
  const check = (path: string) => guest.get(`organization_paths?path=${path}`);
  expect(await check(organization.path)).toAnswer(200, {
    exists: true,
    suggests: [`${organization.path}1`],
    problem: null,
  });
  expect(await check(unique('free'))).toAnswer(200, { exists: false, problem: null });
  expect(await check('123')).toAnswer(200, /digits/);
});

test('a level says which settings are its own, and how visible its contents may be', async () => {
  await ok(owner.put(`${route}/settings/default_project_visibility`, { value: 'public' }));
  expect(await ok(owner.get(`${route}/own_settings`))).toEqual(['default_project_visibility']);
  expect(await ok(owner.get(`groups/${top.id}/own_settings`))).toEqual([]);
  expect(await member.get(`${route}/visibility_limits`)).toAnswer(200, {
    max: 'internal',
    group: 'private',
    project: 'internal',
  });
  expect(await member.get(`groups/${team.id}/visibility_limits`)).toAnswer(200, {
    max: 'private',
    project: 'private',
  });
});

test('a request to join is read by its sender and by managers, and by nobody else', async () => {
  const open = await createGroup(owner, organization, { visibility: 'internal' });
  await ok(guest.post(`groups/${open.id}/access_requests`));
  const request = `groups/${open.id}/access_requests/${guest.id}`;
  for (const [caller, status] of [
    [guest, 200],
    [owner, 200],
    [member, 403],
  ] as const)
    expect(await caller.get(request)).toAnswer(status);
});
