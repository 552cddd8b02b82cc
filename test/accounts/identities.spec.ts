import { ok } from '../support/client';
import { canopy, unique, type Person } from '../support/installation';

const { root } = canopy;
let ada: Person, bob: Person;
beforeAll(async () => void ([ada, bob] = await canopy.people('ada', 'bob')));

const newIdentity = (provider = 'ldapmain') => ({
  provider,
  extern_uid: `CN=Zoë ${unique('uid')},DC=example`,
});
const create = (fields: object, username = unique('linked')) =>
  root.post('users', {
    username,
    name: 'Linked',
    email: `${username}@example.com`,
    reset_password: true,
    ...fields,
  });
const query = (identity: Record<string, string>) => `users?${new URLSearchParams(identity)}`;

test('an account keeps one identity for each provider, until that is removed', async () => {
  const [first, second, saml] = [newIdentity(), newIdentity(), newIdentity('saml')];
  const { id, identities } = await ok(create(first));
  expect(identities).toEqual([first]);
  expect(await root.put(`users/${id}`, saml)).toAnswer(200, { identities: [first, saml] });
  expect(await root.put(`users/${id}`, second)).toAnswer(200, { identities: [second, saml] });
  expect(await root.put(`users/${id}`, { name: 'Renamed' })).toAnswer(200, {
    identities: [second, saml],
  });

  expect(await root.delete(`users/${id}/identities/ldapmain`)).toAnswer(204);
  expect(await root.delete(`users/${id}/identities/ldapmain`)).toAnswer(404, /Identity Not Found/);
  expect(await root.get(`users/${id}`)).toAnswer(200, { identities: [saml] });
});

test('an administrator finds an account by its identity, in any case', async () => {
  const identity = newIdentity();
  const { id } = await ok(create(identity));
  const shouted = { ...identity, extern_uid: identity.extern_uid.toUpperCase() };
  expect(await ok(root.get(query(shouted)))).toMatchObject([{ id, identities: [identity] }]);
  expect(await ok(root.get(query({ ...identity, provider: 'saml' })))).toEqual([]);
});

test('only the holder and administrators see an identity, and only administrators change it', async () => {
  const identity = newIdentity();
  await ok(root.put(`users/${ada.id}`, identity));
  expect(await ada.get('user')).toAnswer(200, { identities: [identity] });
  expect(await ok(bob.get(`users/${ada.id}`))).not.toHaveProperty('identities');
  expect(await bob.get(query({ ...identity, username: ada.username }))).toAnswer(403);
  expect(await ada.delete(`users/${ada.id}/identities/ldapmain`)).toAnswer(403);
});

test('an identity belongs to one account, even in a race, and is freed with that account', async () => {
  const identity = newIdentity();
  const answers = await Promise.all([create(identity), create(identity)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 400]);

  const taken = { message: { 'identities.extern_uid': ['has already been taken'] } };
  const lower = { ...identity, extern_uid: identity.extern_uid.toLowerCase() };
  const username = unique('late');
  expect(await create(lower, username)).toAnswer(400, taken);
  expect(await ok(root.get(`users?username=${username}`))).toEqual([]);
  expect(await root.put(`users/${bob.id}`, lower)).toAnswer(400, taken);
  expect(await root.put(`users/${bob.id}`, { ...identity, provider: 'saml' })).toAnswer(200);

  await ok(root.delete(`users/${answers.find(({ status }) => status === 201).body.id}`));
  expect(await root.put(`users/${bob.id}`, identity)).toAnswer(200);
});

test('half an identity, or one that is too long, is refused', async () => {
  expect(await create({ provider: 'saml' })).toAnswer(400, /all or none/);
  expect(await root.put(`users/${bob.id}`, { extern_uid: '7' })).toAnswer(400, /all or none/);
  expect(await root.get('users?provider=saml')).toAnswer(400, /all or none/);
  expect(await create({ provider: 'saml', extern_uid: 'x'.repeat(256) })).toAnswer(
    400,
    /extern_uid is too long/,
  );
});
