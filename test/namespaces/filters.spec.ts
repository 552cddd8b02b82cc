import { ok, type Client, type Json } from '../support/client';
import { column, company } from '../support/company';
import {
  addMember,
  createGroup,
  createProject,
  createSubgroup,
  DEVELOPER,
  GUEST,
  ids,
  REPORTER,
  share,
} from '../support/fixtures';
import { canopy, type Person } from '../support/installation';

let org: Json, founder: Person, guest: Person, top: Json, sub: Json, open: Json, closed: Json;

const paths = async (caller: Client, path: string) => (await column(caller.in(org), path)).sort();

beforeAll(async () => {
  ({
    org,
    founder,
    people: [guest],
  } = await company('guest'));
  const visibility = 'public';
  top = await createGroup(founder, org, { visibility });
  sub = await createSubgroup(founder, top, { visibility });
  const withFeatures = (path: string, level: string) =>
    createProject(founder, sub, {
      ...{ path, visibility },
      ...{ issues_access_level: level, merge_requests_access_level: level },
    });
  open = await createProject(founder, top, { path: 'open', visibility });
  closed = await withFeatures('closed', 'private');
  await withFeatures('off', 'disabled');
  await addMember(founder, closed, guest, GUEST);
});

test('every list of projects filters by the last activity', async () => {
  const lists = ['projects', `organizations/${org.id}/projects`, `groups/${top.id}/projects`];
  for (const list of lists) {
    expect(await paths(guest, `${list}?last_activity_before=2001-01-01T00:00:00Z`)).toEqual([]);
    expect(await paths(guest, `${list}?last_activity_after=2001-01-01`)).toContain('open');
    expect(await paths(guest, `${list}?last_activity_after=2999-01-01`)).toEqual([]);
  }
});

test('the bounds of an update include their own instant, and those of activity do not', async () => {
  const { updated_at: at } = await ok(founder.put(`projects/${open.id}`, { description: 'New' }));
  expect(await paths(guest, `projects?updated_after=${at}`)).toEqual(['open']);
  expect(await paths(guest, `projects?updated_before=${at}`)).toEqual(['closed', 'off', 'open']);
  expect(await paths(guest, 'projects?updated_before=2001-01-01')).toEqual([]);
  expect(await paths(guest, `projects?last_activity_after=${at}`)).toEqual([]);
  expect(await paths(guest, `projects?last_activity_before=${at}`)).toEqual(['closed', 'off']);
});

test('a filter by feature lists the projects in which the caller can use the feature', async () => {
  const issues = 'projects?with_issues_enabled=true';
  const mergeRequests = 'projects?with_merge_requests_enabled=true';
  expect(await paths(canopy.anonymous, issues)).toEqual(['open']);
  expect(await paths(guest, issues)).toEqual(['closed', 'open']);
  expect(await paths(guest, mergeRequests)).toEqual(['open']);
  expect(await paths(founder, mergeRequests)).toEqual(['closed', 'open']);
  await ok(founder.put(`projects/${closed.id}/members/${guest.id}`, { access_level: REPORTER }));
  expect(await paths(guest, mergeRequests)).toEqual(['closed', 'open']);
});

test('a false flag and an empty time filter nothing', async () => {
  const query = 'with_issues_enabled=false&starred=false&last_activity_before=';
  expect(await paths(guest, `projects?${query}`)).toEqual(['closed', 'off', 'open']);
});

test("a group's projects can include those of the groups above, if the caller sees them", async () => {
  await createProject(founder, top, { path: 'secret', visibility: 'private' });
  const list = `groups/${sub.id}/projects`;
  expect(await paths(guest, list)).toEqual(['closed', 'off']);
  expect(await paths(guest, `${list}?include_ancestor_groups=true`)).toEqual([
    'closed',
    'off',
    'open',
  ]);
});

test('invited groups are filtered by the access level of their share', async () => {
  const [low, high] = [await createGroup(founder, org), await createGroup(founder, org)];
  await share(founder, open, low, GUEST);
  await share(founder, open, high, DEVELOPER);
  const found = async (path: string) => ids(await founder.all(`projects/${open.id}/${path}`));
  const atLeast = `shared_min_access_level=${DEVELOPER}`;
  expect(await found('groups?with_shared=true')).toEqual(ids([top, low, high]));
  expect(await found(`groups?with_shared=true&${atLeast}`)).toEqual(ids([top, high]));
  expect(await found(`invited_groups?${atLeast}`)).toEqual([high.id]);
});
