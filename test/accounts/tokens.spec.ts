import { Client, ok } from '../support/client';
import { day } from '../support/fixtures';
import { canopy, type Person } from '../support/installation';
import { eventually } from '../support/wait';
import { column, issueToken, lacking, MISSING_ID, TIMESTAMP } from '../support/company';

const FIELDS = `id name description revoked active created_at scopes user_id last_used_at
  last_used_ips granular expires_at`;
const REVOKED = {
  error: 'invalid_token',
  error_description: 'Token was revoked. You have to re-authorize from the user.',
};
const TOO_NARROW = { error: 'insufficient_scope' };
const SELF = 'personal_access_tokens/self';

const { root, anonymous } = canopy;
let ann: Person, ben: Person;

beforeAll(async () => {
  [ann, ben] = await canopy.people('ann', 'ben');
});

describe('creating', () => {
  test('the secret is shown once, and the token lasts a year by default', async () => {
    const { record, client } = await issueToken(ann, ['api'], { description: 'For backups' });
    expect(lacking(record, `${FIELDS} token`)).toEqual([]);
    expect(record).toMatchObject({
      user_id: ann.id,
      description: 'For backups',
      active: true,
      revoked: false,
      last_used_at: null,
      expires_at: day(365),
    });
    expect(await ok(client.get(SELF))).not.toHaveProperty('token');
    await eventually(
      async () =>
        expect(await ann.get(`personal_access_tokens/${record.id}`)).toAnswer(200, {
          last_used_at: expect.stringMatching(TIMESTAMP),
        }),
      10_000,
    );
  });

  test('only an administrator creates tokens for others', async () => {
    const fields = { name: 'own', scopes: 'read_api,read_user' };
    expect(await ann.post(`users/${ben.id}/personal_access_tokens`, fields)).toAnswer(403);
    expect(await ann.post('user/personal_access_tokens', fields)).toAnswer(201, {
      user_id: ann.id,
      scopes: ['read_api', 'read_user'],
    });
  });

  test('a token needs a name and known scopes, and cannot outlast a year', async () => {
    const create = (fields: object) => root.post(`users/${ann.id}/personal_access_tokens`, fields);
    expect(await create({})).toAnswer(400, { error: 'name is missing, scopes is missing' });
    expect(await create({ name: 'x', scopes: ['everything'] })).toAnswer(400, /scopes/);
    const { status } = await create({ name: 'x', scopes: ['api'], expires_at: day(400) });
    expect([400, 422]).toContain(status);
  });
});

describe('presenting', () => {
  test('a token is accepted in either header and either parameter', async () => {
    const self = { id: ann.id };
    expect(await anonymous.with({ authorization: `Bearer ${ann.token}` }).get('user')).toAnswer(
      200,
      self,
    );
    expect(await anonymous.get(`user?private_token=${ann.token}`)).toAnswer(200, self);
    expect(await anonymous.get(`user?access_token=${ann.token}`)).toAnswer(200, self);
  });

  test('a token cannot come as both a bearer header and a parameter', async () => {
    const bearer = anonymous.with({ authorization: `Bearer ${ann.token}` });
    expect(await bearer.get(`user?access_token=${ann.token}`)).toAnswer(400);
  });

  test('an unknown token is refused even where none is needed', async () => {
    expect(await new Client(canopy.url, 'unknown').get('projects')).toAnswer(401, {
      message: '401 Unauthorized',
    });
    expect(await anonymous.get('personal_access_tokens')).toAnswer(401);
  });

  test('a token dies as its date begins', async () => {
    const { record, client } = await issueToken(ann, ['api'], { expires_at: day(1) });
    expect(await client.get('user')).toAnswer(200);
    await canopy.sql({ service: 'identity' }, 'update tokens set expires_at = $2 where id = $1', [
      record.id,
      day(0),
    ]);
    // A gateway briefly reuses an authentication, and hears nothing of a change made in SQL.
    await eventually(
      async () =>
        expect(await client.get('user')).toAnswer(401, {
          error: 'invalid_token',
          error_description:
            'Token is expired. You can either do re-authorization or token refresh.',
        }),
      5_000,
    );
    expect(await ann.get(`personal_access_tokens/${record.id}`)).toAnswer(200, {
      active: false,
      revoked: false,
    });
  });
});

describe('scopes', () => {
  test('read_api reads and never writes', async () => {
    const { client } = await issueToken(ann, ['read_api']);
    expect(await client.get('groups')).toAnswer(200);
    expect(await client.send('HEAD', 'groups')).toAnswer(200);
    expect(await client.post('projects', { path: 'denied' })).toAnswer(403, TOO_NARROW);
    expect(await client.post(`${SELF}/rotate`)).toAnswer(403, TOO_NARROW);
  });

  test('read_user reads people and nothing else', async () => {
    const { client } = await issueToken(ann, ['read_user']);
    expect(await client.get('user')).toAnswer(200);
    expect(await client.get(`users/${ben.id}`)).toAnswer(200);
    expect(await client.get('groups')).toAnswer(403, TOO_NARROW);
    expect(
      await client.post('user/personal_access_tokens', { name: 'wider', scopes: ['api'] }),
    ).toAnswer(403, TOO_NARROW);
  });

  test.each(['read_repository', 'write_registry', 'k8s_proxy', 'self_rotate'])(
    '%s may read and revoke its own token',
    async (scope) => {
      const { record, client } = await issueToken(ann, [scope]);
      expect(await client.get('projects')).toAnswer(403, TOO_NARROW);
      expect(await client.get(SELF)).toAnswer(200, { id: record.id });
      expect(await client.delete(SELF)).toAnswer(204);
      expect(await client.get(SELF)).toAnswer(401, REVOKED);
    },
  );

  test('authorize cannot even read its own token', async () => {
    const { client } = await issueToken(ann, ['authorize']);
    expect(await client.get(SELF)).toAnswer(403, TOO_NARROW);
    expect(await client.get('user')).toAnswer(403, TOO_NARROW);
  });
});

describe('rotating and revoking', () => {
  test('rotation revokes the token, and gives a new one that lasts a week', async () => {
    const { record, client } = await issueToken(ann, ['read_api']);
    const rotate = () => ann.post(`personal_access_tokens/${record.id}/rotate`);
    const rotated = await rotate();
    expect(rotated).toAnswer(200, { name: record.name, scopes: ['read_api'], expires_at: day(7) });
    expect(rotated.body.id).not.toBe(record.id);
    expect(await new Client(canopy.url, rotated.body.token).get('user')).toAnswer(200);
    expect(await client.get('user')).toAnswer(401, REVOKED);
    expect(await rotate()).toAnswer(400);
  });

  test('self_rotate rotates its own token and no other', async () => {
    const [own, other] = await Promise.all([
      issueToken(ann, ['self_rotate']),
      issueToken(ann, ['api']),
    ]);
    expect(await own.client.post(`personal_access_tokens/${other.record.id}/rotate`)).toAnswer(
      403,
      TOO_NARROW,
    );
    expect(await own.client.post(`${SELF}/rotate`, { expires_at: day(30) })).toAnswer(200, {
      expires_at: day(30),
    });
  });

  test("a foreign or missing token is 401, while an administrator reaches anyone's", async () => {
    const { record, client } = await issueToken(ann, ['api']);
    const path = `personal_access_tokens/${record.id}`;
    expect(await ben.get(path)).toAnswer(401);
    expect(await ben.post(`${path}/rotate`)).toAnswer(401);
    expect(await ben.get(`personal_access_tokens/${MISSING_ID}`)).toAnswer(401);
    expect(await ben.get(`personal_access_tokens?user_id=${ann.id}`)).toAnswer(401);
    expect((await ben.delete(path)).status).toBeGreaterThanOrEqual(400);
    expect(await client.get('user')).toAnswer(200);
    expect(await root.delete(path)).toAnswer(204);
    expect(await root.get(path)).toAnswer(200, { revoked: true, active: false });
  });
});

describe('listing', () => {
  let person: Person;
  beforeAll(async () => {
    person = await canopy.person();
    await issueToken(person, ['api'], { name: 'brief', expires_at: day(3) });
    const { record } = await issueToken(person, ['api'], {
      name: 'withdrawn',
      expires_at: day(30),
    });
    await ok(person.delete(`personal_access_tokens/${record.id}`));
  });

  test.each([
    ['', ['brief', 'tests', 'withdrawn']],
    ['state=active', ['brief', 'tests']],
    ['state=inactive', ['withdrawn']],
    ['revoked=true', ['withdrawn']],
    ['revoked=false', ['brief', 'tests']],
    ['search=brie', ['brief']],
    [`expires_before=${day(10)}`, ['brief']],
    [`expires_after=${day(100)}`, ['tests']],
    [`created_before=${day(-1)}T00:00:00Z`, []],
    [`created_after=${day(2)}T00:00:00Z`, []],
    [`last_used_after=${day(-1)}T00:00:00Z`, ['tests']],
    [`last_used_before=${day(-1)}T00:00:00Z`, []],
  ])('filter %# gives the matching tokens of the caller', async (query, names) => {
    expect((await column(person, `personal_access_tokens?${query}`, 'name')).sort()).toEqual(names);
  });

  test("an administrator lists a person's tokens in the order asked for", async () => {
    const sorted = (sort: string) =>
      column(root, `personal_access_tokens?user_id=${person.id}&sort=${sort}`, 'name');
    expect(await sorted('name_desc')).toEqual(['withdrawn', 'tests', 'brief']);
    expect(await sorted('expires_asc')).toEqual(['brief', 'withdrawn', 'tests']);
  });
});

test('an administrator issues, lists and revokes impersonation tokens', async () => {
  const path = `users/${ben.id}/impersonation_tokens`;
  const created = await root.post(path, { name: 'support', scopes: ['api'], expires_at: day(2) });
  expect(created).toAnswer(201, { impersonation: true, user_id: ben.id, expires_at: day(2) });
  const { id, token } = created.body;
  const asBen = new Client(canopy.url, token);
  expect(await asBen.get('user')).toAnswer(200, { id: ben.id });
  expect(await column(root, path, 'id')).toEqual([id]);
  expect(await ok(root.get(`${path}/${id}`))).not.toHaveProperty('token');
  expect(await root.get(`users/${ann.id}/impersonation_tokens/${id}`)).toAnswer(404);
  expect(await ben.get(path)).toAnswer(403);
  expect(await ben.post(path, { name: 'own', scopes: ['api'] })).toAnswer(403);

  expect(await root.delete(`${path}/${id}`)).toAnswer(204);
  expect(await asBen.get('user')).toAnswer(401, REVOKED);
  expect(await column(root, `${path}?state=active`, 'id')).toEqual([]);
  expect(await column(root, `${path}?state=inactive`, 'id')).toEqual([id]);
});
