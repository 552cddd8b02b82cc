import { ok, type Client, type Json } from '../support/client';
import { addUser, createOrganization, ids } from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';

const { root, anonymous } = canopy;
const stem = unique('filtered');
let org: Json, owner: Person, shy: Person, open: Person, blocked: Person, outsider: Person;

const found = async (caller: Client, query: string) => ids(await caller.all(`users?${query}`));

beforeAll(async () => {
  // The accounts are created one by one, so that the private profile lies between the others.
  const people = [];
  for (const name of ['owner', 'shy', 'open', 'blocked', 'outsider'])
    people.push(await canopy.person(`${stem}${name}`));
  [owner, shy, open, blocked, outsider] = people;
  org = await createOrganization(owner);
  for (const person of [shy, open, blocked]) await addUser(owner, org, person);
  await ok(root.put(`users/${shy.id}`, { private_profile: true }));
  for (const person of [open, outsider])
    await ok(root.put(`users/${person.id}`, { public_email: person.email }));
  await ok(root.post(`users/${blocked.id}/block`));
});

describe.each([
  ['an administrator', () => root],
  ["an organization's Owner", () => owner.in(org)],
])('%s', (_, caller) => {
  const among = async (query: string) =>
    (await found(caller(), `search=${stem}&${query}`)).filter((id) => id !== outsider.id);

  test('finds a whole public email address in any case, and no private one', async () => {
    expect(await found(caller(), `public_email=${open.email.toUpperCase()}`)).toEqual([open.id]);
    for (const email of [shy.email, open.email.slice(1), 'nobody@example.com'])
      expect(await found(caller(), `public_email=${email}`)).toEqual([]);
  });

  test.each([
    'auditors=true',
    'exclude_humans=true',
    'exclude_active=true&active=true',
    'created_before=2001-01-01',
    'created_after=2999-01-01',
  ])('finds nobody with %s', async (query) => {
    expect(await among(query)).toEqual([]);
  });

  test.each([
    'without_project_bots=true',
    'public_email=&two_factor=&admins=false&auditors=false&without_projects=false',
  ])('finds everybody with %s', async (query) => {
    expect(await among(query)).toEqual(ids([owner, shy, open, blocked]));
  });

  test('finds those who are not active', async () => {
    expect(await among('exclude_active=true')).toEqual([blocked.id]);
  });
});

test('only an administrator filters by two-factor authentication', async () => {
  expect(await found(root, `search=${stem}&two_factor=enabled`)).toEqual([]);
  expect(await found(root, `search=${stem}&two_factor=disabled`)).toEqual(
    ids([owner, shy, open, blocked, outsider]),
  );
  expect(await owner.in(org).get('users?two_factor=disabled')).toAnswer(400, /administrators only/);
});

describe('a caller who is not an administrator', () => {
  test('filters by the creation of an account, but never finds a private profile so', async () => {
    const { created_at: at } = await ok(owner.get(`users/${open.id}`));
    const caller = owner.in(org);
    expect(await found(caller, 'created_after=2001-01-01')).toEqual(ids([owner, open, blocked]));
    expect(await found(caller, `created_after=${at}`)).toEqual(ids([open, blocked]));
    expect(await found(caller, `created_before=${at}`)).toEqual(ids([owner, open]));
    expect(await found(caller, `username=${open.username}&created_before=${at}`)).toEqual([
      open.id,
    ]);
    expect(await found(caller, `username=${open.username}&created_before=2001-01-01`)).toEqual([]);

    const ofShy = `username=${shy.username}&created_after=2001-01-01`;
    expect(await found(caller, ofShy)).toEqual([]);
    expect(await found(shy, ofShy)).toEqual([shy.id]);
    expect(await found(shy.in(org), 'created_after=2001-01-01')).toEqual([shy.id]);
  });

  test('finds nobody outside the organization by a public email address', async () => {
    expect(await found(owner.in(org), `public_email=${outsider.email}`)).toEqual([]);
  });

  test('narrows a username by a search, which cannot test a private email address', async () => {
    const search = (person: Person, text: string) =>
      found(anonymous, `username=${person.username}&search=${text}`);
    expect(await search(shy, stem)).toEqual([shy.id]);
    expect(await search(shy, shy.email)).toEqual([]);
    expect(await search(open, open.email)).toEqual([open.id]);
    expect(await search(open, 'somebody-else')).toEqual([]);
  });

  test('is refused a filter on what that caller cannot read', async () => {
    for (const query of ['admins=true', 'admins=true&username=root']) {
      expect(await owner.get(`users?${query}`)).toAnswer(400, {
        error: 'admins is a filter for administrators only',
      });
    }
    expect(await anonymous.get('users?username=root&created_after=2001-01-01')).toAnswer(400, {
      error: 'created_after is a filter for callers who are signed in',
    });
  });
});
