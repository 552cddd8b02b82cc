import { Client, ok, type Json } from '../support/client';
import {
  addMember,
  createGroup,
  createProject,
  createSubgroup,
  day,
  DEVELOPER,
  ids,
  MAINTAINER,
  OWNER,
  REPORTER,
  routeOf,
  share,
} from '../support/fixtures';
import { canopy, type Person } from '../support/installation';
import { column, company } from '../support/company';

let org: Json, olive: Person, dev: Person, stranger: Person;
let alpha: Json, beta: Json, deep: Json, open: Json, saw: Json, rake: Json, lent: Json;

// Each test reads this one tree: alpha > beta > deep, with hidden, open, old and doomed beside it.
beforeAll(async () => {
  ({
    org,
    people: [olive, dev, stranger],
  } = await company('olive', 'dev', 'stranger'));
  const top = (name: string, visibility = 'private') =>
    createGroup(olive, org, { name, visibility });
  open = await top('open', 'public');
  alpha = await top('alpha');
  beta = await createSubgroup(olive, alpha, { name: 'beta', path: 'zz' });
  deep = await createSubgroup(olive, beta, { name: 'deep', path: 'aa' });
  const [hidden, old, doomed] = await Promise.all([
    top('hidden'),
    top('old'),
    top('doomed'),
    top('inside', 'internal'),
  ]);
  await createProject(olive, open, { path: 'flyer', visibility: 'public', topics: ['paper'] });
  saw = await createProject(olive, alpha, { path: 'saw', topics: ['tool', 'sharp'] });
  rake = await createProject(olive, beta, { path: 'rake', topics: ['tool'] });
  lent = await createProject(olive, hidden, { path: 'lent' });
  await createProject(olive, old, { path: 'relic' });
  await addMember(olive, beta, dev, DEVELOPER);
  await addMember(olive, deep, dev, OWNER);
  await share(olive, lent, beta, REPORTER);
  await ok(olive.post(`${routeOf(old)}/archive`));
  await ok(olive.delete(routeOf(doomed)));
});

/** Names in the order given, without the suffix that a scheduled deletion adds. */
async function names(caller: Client, path: string) {
  const all = await column(caller.in(org), path, 'name');
  return all.map((name) => name.replace(/-deletion_scheduled-\d+$/, '')).join(' ');
}

describe('groups', () => {
  test("the default is one's own groups, and those above one's groups and projects", async () => {
    expect(await names(dev, 'groups')).toBe('alpha beta deep hidden');
    expect(await names(stranger, 'groups')).toBe('');
  });

  test('all_available adds public and internal groups', async () => {
    expect(await names(stranger, 'groups?all_available=true')).toBe('inside open');
    expect(await names(canopy.anonymous, 'groups')).toBe('open');
    expect(await names(canopy.root, 'groups')).toBe(
      'alpha beta deep doomed hidden inside old open',
    );
  });

  test("owned and min_access_level look at the caller's role", async () => {
    expect(await names(dev, 'groups?owned=true')).toBe('deep');
    expect(await names(dev, `groups?min_access_level=${DEVELOPER}`)).toBe('beta deep');
    expect(await names(dev, `groups?min_access_level=${MAINTAINER}`)).toBe('deep');
  });

  test.each([
    ['search=BET', 'beta'],
    ['search=%25%25%25', ''],
    ['top_level_only=true', 'alpha doomed hidden inside old open'],
    ['visibility=internal', 'inside'],
    ['archived=true', 'old'],
    ['archived=false', 'alpha beta deep doomed hidden inside open'],
    ['active=true', 'alpha beta deep hidden inside open'],
    ['active=false', 'doomed old'],
    ['sort=desc', 'open old inside hidden doomed deep beta alpha'],
    ['search=alpha&order_by=similarity', 'alpha'],
  ])('%s gives "%s"', async (query, expected) => {
    expect(await names(olive, `groups?${query}`)).toBe(expected);
  });

  test('groups are filtered by id and by the day they were scheduled for deletion', async () => {
    expect(await names(dev, `groups?skip_groups[]=${alpha.id}&skip_groups[]=${deep.id}`)).toBe(
      'beta hidden',
    );
    expect(await names(olive, `groups?marked_for_deletion_on=${day(0)}`)).toBe('doomed');
    expect(await names(olive, `groups?marked_for_deletion_on=${day(-1)}`)).toBe('');
  });

  test('subgroups are the children, and descendants are all that is below', async () => {
    const route = routeOf(alpha);
    expect(await names(olive, `${route}/subgroups`)).toBe('beta');
    expect(await names(olive, `${route}/descendant_groups`)).toBe('beta deep');
    expect(await names(olive, `${route}/descendant_groups?order_by=path`)).toBe('deep beta');
    expect(await names(olive, `${route}/descendant_groups?order_by=id&sort=desc`)).toBe(
      'deep beta',
    );
    expect(await names(olive, `${route}/descendant_groups?search=dee`)).toBe('deep');
    expect(await stranger.get(`${route}/subgroups`)).toAnswer(404);
    expect(await olive.get('groups?order_by=colour')).toAnswer(400, {
      error: 'order_by does not have a valid value',
    });
  });
});

describe('projects', () => {
  test('the default is everything visible, newest first', async () => {
    expect(await names(olive, 'projects')).toBe('relic lent rake saw flyer');
    expect(await names(dev, 'projects')).toBe('lent rake flyer');
    expect(await names(canopy.anonymous, 'projects')).toBe('flyer');
  });

  test("membership, owned and min_access_level look at the caller's role", async () => {
    expect(await names(dev, 'projects?membership=true')).toBe('lent rake');
    expect(await names(dev, `projects?min_access_level=${DEVELOPER}`)).toBe('rake');
    expect(await names(dev, 'projects?owned=true')).toBe('');
    expect(await names(olive, 'projects?owned=true')).toBe('relic lent rake saw flyer');
  });

  test.each([
    ['search=RAK', 'rake'],
    ['search=beta', ''],
    ['search=beta&search_namespaces=true', 'rake'],
    ['visibility=public', 'flyer'],
    ['archived=true', 'relic'],
    ['archived=false', 'lent rake saw flyer'],
    ['active=true', 'lent rake saw flyer'],
    ['active=false', 'relic'],
    ['topic=tool', 'rake saw'],
    ['topic=tool,sharp', 'saw'],
    ['order_by=name&sort=asc', 'flyer lent rake relic saw'],
    ['order_by=path', 'saw relic rake lent flyer'],
    ['order_by=id&sort=asc', 'flyer saw rake lent relic'],
    ['search=saw&order_by=similarity', 'saw'],
    ['topic=paper&order_by=star_count', 'flyer'],
    ['topic=tool&order_by=updated_at', 'rake saw'],
    ['topic=tool&order_by=last_activity_at', 'rake saw'],
  ])('%s gives "%s"', async (query, expected) => {
    expect(await names(olive, `projects?${query}`)).toBe(expected);
  });

  test('id_after and id_before leave out their bounds', async () => {
    expect(await names(olive, `projects?id_after=${saw.id}&id_before=${lent.id}`)).toBe('rake');
  });

  test("a group's projects include shared ones, and those of subgroups on request", async () => {
    expect(await names(olive, `${routeOf(alpha)}/projects`)).toBe('saw');
    expect(
      await names(olive, `${routeOf(alpha)}/projects?include_subgroups=true&with_shared=false`),
    ).toBe('rake saw');
    expect(await names(dev, `${routeOf(beta)}/projects`)).toBe('lent rake');
    expect(await names(dev, `${routeOf(beta)}/projects?min_access_level=${DEVELOPER}`)).toBe(
      'rake',
    );
    expect(await names(dev, `${routeOf(beta)}/projects?search=len&simple=true`)).toBe('lent');
    expect(await names(dev, `${routeOf(beta)}/projects/shared`)).toBe('lent');
    expect(await names(dev, `${routeOf(alpha)}/projects`)).toBe('');
    expect(await names(canopy.anonymous, `${routeOf(open)}/projects`)).toBe('flyer');
  });

  test('a project lists its users, its ancestors and the groups it invited', async () => {
    expect(ids(await dev.all(`${routeOf(rake)}/users`))).toEqual(ids([olive, dev]));
    expect(await names(olive, `${routeOf(lent)}/users?search=${dev.username}`)).toBe('dev');
    expect(ids(await olive.all(`${routeOf(rake)}/groups`))).toEqual(ids([alpha, beta]));
    expect(await names(olive, `${routeOf(lent)}/groups`)).toBe('hidden');
    expect(await names(olive, `${routeOf(lent)}/groups?with_shared=true&search=beta`)).toBe('beta');
    expect(await names(olive, `${routeOf(lent)}/invited_groups`)).toBe('beta');
  });
});
