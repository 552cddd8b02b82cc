import { Client, ok, question } from '../support/client';
import { createGroup, createOrganization, createProject } from '../support/fixtures';
import { canopy, type Person } from '../support/installation';
import { runGateway } from '../support/processes';
import { eventually } from '../support/wait';

let owner: Person;
beforeAll(async () => void (owner = await canopy.person()));

const times = <T>(count: number, ask: () => T) => Array.from({ length: count }, ask);

describe('with low rate limits, behind a proxy', () => {
  let gateway;
  beforeAll(async () => {
    gateway = await runGateway(canopy, {
      CANOPY_RATE_LIMIT_PER_TOKEN: '3',
      CANOPY_RATE_LIMIT_PER_ADDRESS: '2',
      CANOPY_TRUSTED_PROXIES: '127.0.0.1',
    });
  });
  afterAll(() => gateway?.stop());

  const statusesOf = async (count: number, ask) => {
    const statuses = [];
    while (statuses.length < count) statuses.push((await ask()).status);
    return statuses;
  };
  const withScopes = async (...scopes: string[]) =>
    new Client(
      gateway.url,
      (await ok(owner.post('user/personal_access_tokens', { name: 'a', scopes }))).token,
    );

  test("each token has its own limit, told in GitLab's headers", async () => {
    const [one, other] = await Promise.all([withScopes('api'), withScopes('api')]);
    expect(await statusesOf(3, () => one.get('user'))).toEqual([200, 200, 200]);
    const refused = await one.get('user');
    expect(refused).toAnswer(429);
    expect(Object.fromEntries(refused.headers)).toMatchObject({
      'ratelimit-name': 'throttle_authenticated_api',
      'ratelimit-limit': '3',
      'ratelimit-observed': '4',
      'ratelimit-remaining': '0',
      'ratelimit-resettime': new Date(
        Number(refused.headers.get('ratelimit-reset')) * 1_000,
      ).toUTCString(),
      'retry-after': expect.stringMatching(/^([1-5]?\d|60)$/),
    });
    expect((await other.get('user')).headers.get('ratelimit-remaining')).toBe('2');
  });

  test("a service's decisions are not throttled, and a person's are", async () => {
    const ask = (client) => () =>
      client.post(
        '/access/v1/evaluation',
        question(owner, 'read_organization', 'organization', { id: 1 }),
      );
    expect(await statusesOf(5, ask(await withScopes('authorize')))).toEqual(Array(5).fill(200));
    expect(await statusesOf(4, ask(await withScopes('api')))).toEqual([200, 200, 200, 429]);
  });

  test('visitors and bad tokens count against the address that the proxy names', async () => {
    const from = (address: string, token?: string) =>
      new Client(gateway.url, token).with({ 'x-forwarded-for': address });
    expect(await statusesOf(3, () => from('192.0.2.1', 'wrong').get('user'))).toEqual([
      401, 401, 429,
    ]);
    // What stands before the proxy's own entry is the client's claim.
    expect(await from('192.0.2.9, 192.0.2.1').get('organizations/default')).toAnswer(429);
    expect(await from('192.0.2.2').get('organizations/default')).toAnswer(200);
    for (const [host, status] of [
      [1, 200],
      [2, 200],
      [3, 429],
    ])
      expect(await from(`2001:db8::${host}`).get('organizations/default')).toAnswer(status);
  });
});

test('with no proxy configured, a forwarded address is ignored', async () => {
  const { id } = await createOrganization(owner.with({ 'x-forwarded-for': '192.0.2.1' }));
  const [entry] = await eventually(async () => {
    const entries = await owner.all(
      `organizations/${id}/audit_events?event_type=organization_created`,
    );
    return entries.length > 0 && entries;
  });
  expect(entry.details.ip_address).toBe('127.0.0.1');
});

test("one organization's writers, all stuck, leave connections for the others", async () => {
  const [flooded, calm] = await Promise.all(
    times(2, () => createOrganization(canopy.root, { cell: 'cell-1' })),
  );
  const [group, other] = await Promise.all(
    [flooded, calm].map((each) => createGroup(canopy.root, each)),
  );
  const blocker = await canopy.connect({ service: 'namespace', cell: 'cell-1' });
  await blocker.query('select pg_advisory_lock($1::bigint)', [flooded.id]);
  const stuck = async () =>
    (
      await blocker.query(
        'select from pg_locks where not granted and pg_backend_pid() = any (pg_blocking_pids(pid))',
      )
    ).rowCount;

  const flood = times(20, () => canopy.root.put(`groups/${group.id}`, { description: 'again' }));
  try {
    await eventually(async () => (await stuck()) >= 7);
    await createProject(canopy.root, other);
    expect(await stuck()).toBe(7);
  } finally {
    await blocker.end();
  }
  expect(
    (await Promise.all(flood)).filter(({ status }) => status !== 200 && status !== 503),
  ).toEqual([]);
});
