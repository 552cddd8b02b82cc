import { Client, ok, type Json } from '../support/client';
import {
  addMember,
  createGroup,
  createProject,
  createSubgroup,
  DEVELOPER,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { column, company, encodedPath, lacking } from '../support/company';

const FIELDS =
  'id name path kind full_path parent_id avatar_url web_url projects_count root_repository_size';
let org: Json, olive: Person, dev: Person, stranger: Person, top: Json, sub: Json;

beforeAll(async () => {
  ({
    org,
    people: [olive, dev, stranger],
  } = await company('olive', 'dev', 'stranger'));
  top = await createGroup(olive, org, { visibility: 'public' });
  sub = await createSubgroup(olive, top, { name: 'Kitchen', path: 'kitchen' });
  await createProject(olive, sub);
  await addMember(olive, top, dev, DEVELOPER);
});

const listed = async (caller: Client, query = '') =>
  (await column(caller.in(org), `namespaces?${query}`, 'full_path')).sort();

test('a group is a namespace, found by id or by path', async () => {
  const namespace = await ok(dev.get(`namespaces/${sub.id}`));
  expect(lacking(namespace, `${FIELDS} members_count_with_descendants`)).toEqual([]);
  expect(namespace).toMatchObject({
    kind: 'group',
    parent_id: top.id,
    projects_count: 1,
    web_url: `${canopy.url}/groups/${sub.full_path}`,
  });
  expect(await dev.get(`namespaces/${encodedPath(sub)}`)).toAnswer(200, { id: sub.id });
  expect(await dev.get(`namespaces/${top.id}`)).toAnswer(200, {
    members_count_with_descendants: 2,
  });
});

test('only members read a namespace, even that of a public group', async () => {
  expect(await stranger.get(`namespaces/${top.id}`)).toAnswer(404, {
    message: '404 Namespace Not Found',
  });
  expect(await stranger.get(`namespaces/${olive.username}`)).toAnswer(404);
  expect(await canopy.anonymous.get('namespaces')).toAnswer(401);
});

test('a new account has a personal namespace at home, which its record names', async () => {
  const person = await canopy.person();
  const { namespace_id } = await ok(canopy.root.get(`users/${person.id}`));
  const personal = {
    id: namespace_id,
    kind: 'user',
    path: person.username,
    parent_id: null,
    web_url: `${canopy.url}/${person.username}`,
  };
  expect(await person.get(`namespaces/${person.username}`)).toAnswer(200, personal);
  expect(await person.all('namespaces')).toMatchObject([personal]);
});

test("the list holds one's own namespaces in the current organization", async () => {
  const personal = `${dev.username}~${org.id}`;
  expect(await listed(dev)).toEqual([personal, top.full_path, sub.full_path]);
  expect(await listed(dev, 'owned_only=true')).toEqual([personal]);
  expect(await listed(dev, 'top_level_only=true')).toEqual([personal, top.full_path]);
  expect(await listed(stranger)).toEqual([`${stranger.username}~${org.id}`]);
  expect(await listed(canopy.root)).toEqual(expect.arrayContaining([personal, sub.full_path]));
});

test('a search looks at full paths only when asked to', async () => {
  expect(await listed(dev, 'search=kitch')).toEqual([sub.full_path]);
  expect(await listed(dev, `search=${top.path}`)).toEqual([top.full_path]);
  expect(await listed(dev, `search=${top.path}&full_path_search=true`)).toEqual([
    top.full_path,
    sub.full_path,
  ]);
});

test('a taken path comes with a suggestion', async () => {
  const exists = (path: string, query = '') => ok(olive.get(`namespaces/${path}/exists?${query}`));
  expect(await exists(top.path)).toEqual({ exists: true, suggests: [`${top.path}1`] });
  expect(await exists(dev.username)).toMatchObject({ exists: true });
  expect(await exists(unique('free'))).toEqual({ exists: false, suggests: [] });
  expect(await exists('kitchen', `parent_id=${top.id}`)).toEqual({
    exists: true,
    suggests: ['kitchen1'],
  });
  expect(await exists('kitchen', `parent_id=${sub.id}`)).toMatchObject({ exists: false });
});
