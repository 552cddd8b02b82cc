import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Webhook } from 'standardwebhooks';
import { Client, ok } from '../support/client';
import { DnsServer } from '../support/dns';
import {
  addMember,
  createGroup,
  createOrganization,
  createProject,
  GUEST,
  ids,
} from '../support/fixtures';
import { ROOT_TOKEN, unique } from '../support/installation';
import { Receiver } from '../support/receiver';
import { freePort, Stack } from '../support/stack';
import { eventually } from '../support/wait';

/* An installation of its own, since these change its settings and kill its processes. */

const dns = new DnsServer();
let stack: Stack;
const receivers: Receiver[] = [];
let organization, group, at: string;

beforeAll(async () => {
  stack = new Stack([], { CANOPY_DNS_SERVERS: await dns.start() });
  await stack.start();
});
afterAll(() => Promise.all([stack.destroy(), dns.stop()]));
beforeEach(async () => {
  await stack.ready();
  organization = await createOrganization(stack.root);
  group = await createGroup(stack.root, organization);
  at = `organizations/${organization.id}/audit_destinations`;
});
afterEach(() => receivers.splice(0).forEach((receiver) => receiver.stop()));

const allow = (addresses: string[]) =>
  ok(stack.root.put('application/settings', { outbound_local_requests_whitelist: addresses }));
const create = (path: string, parent = group) => createProject(stack.root, parent, { path });
const pathsAt = ({ received }: Receiver) =>
  received.map(({ body }) => body.entity_path.split('/').at(-1));
const delivery = async ({ id }) => (await ok(stack.root.get(`${at}/${id}`))).delivery;

async function destination(fields: object = {}, host = '127.0.0.1') {
  const receiver = await new Receiver().start();
  receivers.push(receiver);
  const settings = {
    destination_url: receiver.url.replace('127.0.0.1', host),
    event_type_filters: ['project_created'],
    ...fields,
  };
  return { receiver, ...(await ok(stack.root.post(at, settings))) };
}

describe('an audit destination', () => {
  beforeEach(() => allow(['127.0.0.1']));

  test("gets filtered entries in order, with GitLab's headers, its own, and a Standard Webhooks signature", async () => {
    const headers = [
      { key: 'Authorization', value: 'Bearer the-secret-value' },
      { key: 'X-Off', value: 'x', active: false },
    ];
    const { receiver, verification_token, signing_secret } = await destination({
      headers,
      namespace_filter: group.path,
    });
    await create(
      'elsewhere',
      await createGroup(stack.root, organization, { path: `${group.path}-2` }),
    );
    for (const path of ['a', 'b']) await create(path);
    await eventually(() => expect(pathsAt(receiver)).toEqual(['a', 'b']));

    const [{ text, headers: sent }] = receiver.received;
    expect(sent).toMatchObject({
      authorization: 'Bearer the-secret-value',
      'x-gitlab-event-streaming-token': verification_token,
      'x-gitlab-audit-event-type': 'project_created',
    });
    expect(sent['x-off']).toBeUndefined();
    expect(new Webhook(signing_secret).verify(text, sent as Record<string, string>)).toMatchObject({
      id: expect.any(String),
      author_name: 'Administrator',
    });

    const kept = JSON.stringify([
      await stack.sql({ service: 'audit' }, 'select * from destinations, audit_events'),
      await stack.root.all(at),
      stack.logs(),
    ]);
    for (const secret of ['the-secret-value', verification_token, signing_secret])
      expect(kept.includes(secret)).toBe(false);
  });

  test('that fails shows why, and is retried in order across a restart', async () => {
    const { receiver, ...made } = await destination();
    receiver.answer = (response) => response.writeHead(500).end();
    for (const path of ['a', 'b']) await create(path);
    await eventually(async () =>
      expect(await delivery(made)).toMatchObject({
        state: 'failing',
        failures: 2,
        last_error: 'It answered 500',
      }),
    );

    await stack.kill('audit');
    receiver.received.length = 0;
    receiver.answer = (response) => response.end();
    await eventually(async () =>
      expect(await delivery(made)).toMatchObject({ state: 'up_to_date', failures: 0, pending: 0 }),
    );
    expect(pathsAt(receiver)).toEqual(['a', 'b']);
  });

  test('that hangs delays no other, and one that redirects is not followed', async () => {
    const [slow, moved, quick] = [await destination(), await destination(), await destination()];
    slow.receiver.answer = () => {};
    moved.receiver.answer = (response) =>
      response.writeHead(307, { location: quick.receiver.url }).end();
    for (const path of ['a', 'b', 'c']) await create(path);

    await eventually(async () =>
      expect((await delivery(moved)).last_error).toMatch(/redirects are not followed/),
    );
    await eventually(() => expect(pathsAt(quick.receiver)).toEqual(['a', 'b', 'c']));
    expect(await delivery(slow)).toMatchObject({ state: 'delivering', failures: 0 });
  });

  test('whose name gets no answer from DNS delays no other', async () => {
    dns.silent.add('silent.example');
    dns.hosts.add('quick.example');
    const slow = [];
    while (slow.length < 3)
      slow.push(await destination({ name: unique('slow') }, 'silent.example'));
    const quick = await destination({}, 'quick.example');
    await create('a');
    await eventually(() => expect(pathsAt(quick.receiver)).toEqual(['a']));
    for (const each of slow)
      expect(await delivery(each)).toMatchObject({ state: 'delivering', failures: 0 });
  });

  test('that offers to switch protocols has failed', async () => {
    const made = await destination();
    made.receiver.answer = (response) =>
      response.writeHead(101, { connection: 'upgrade', upgrade: 'other' }).end();
    await create('a');
    await eventually(async () =>
      expect((await delivery(made)).last_error).toMatch(/without an answer/),
    );
  });

  test('that is corrected during an attempt does not sit out the backoff', async () => {
    const [wrong, right] = [await destination(), await destination({ active: false })];
    const hanging = new Promise<{ destroy(): void }>(
      (resolve) => (wrong.receiver.answer = resolve),
    );
    await stack.sql(
      { service: 'audit' },
      `update destinations set failures = 20 where id = ${wrong.id}`,
    );
    await create('a');
    const attempt = await hanging;
    await ok(stack.root.put(`${at}/${wrong.id}`, { destination_url: right.receiver.url }));
    attempt.destroy();
    await eventually(() => expect(pathsAt(right.receiver)).toEqual(['a']));
  });

  test('is refused on loopback unless that is allowed, also at the moment of connecting', async () => {
    dns.hosts.add('inside.example');
    const made = [
      await destination(),
      await destination({}, 'localhost'),
      await destination({}, 'inside.example'),
    ];
    await allow([]);
    for (const { receiver } of made)
      expect(await stack.root.post(at, { destination_url: receiver.url })).toAnswer(
        400,
        /has not allowed/,
      );
    await create('a');
    for (const each of made) {
      await eventually(async () =>
        expect((await delivery(each)).last_error).toMatch(/has not allowed/),
      );
      expect(each.receiver.received).toEqual([]);
      await ok(stack.root.put(`${at}/${each.id}`, { active: false }));
    }
  });

  test.each([
    [{ destination_url: 'file:///etc/hostname' }, /http/],
    [{ headers: [{ key: 'X-A', value: 'a\r\nX-B: b' }] }, /printable/],
    [{ headers: [{ key: 'Webhook-Signature', value: 'x' }] }, /cannot set/],
    [{ event_type_filters: ['project_creatde'] }, /unknown type/],
  ])('with %j is refused', async (fields, cause) => {
    await expect(destination(fields)).rejects.toThrow(cause);
  });
});

test('the log keeps its order when audit is killed with events in hand', async () => {
  const logged = async () =>
    (
      await stack.sql(
        { service: 'audit' },
        `select data -> 'after' ->> 'path' as path from audit_events
       where organization_id = ${organization.id} and event_type = 'project_created' order by position`,
      )
    ).map(({ path }) => path);
  await create('a');
  await eventually(async () => expect(await logged()).toEqual(['a']));

  const blocker = await stack.connect({ service: 'audit' });
  try {
    await blocker.query(`select pg_advisory_lock(${organization.id})`);
    await create('b');
    await eventually(
      async () =>
        (await blocker.query(`select from pg_locks where locktype = 'advisory' and not granted`))
          .rowCount > 0,
    );
    await stack.kill('audit');
  } finally {
    await blocker.end();
  }
  await create('c');
  await eventually(async () => (await logged()).length === 3);
  expect(await logged()).toEqual(['a', 'b', 'c']);
});

test('while audit, a producer and NATS are killed, every acknowledged write reaches the log once, and the example service', async () => {
  const before = await create('before');
  const [port, reader] = [await freePort(), await stack.person()];
  await addMember(stack.root, before, reader, GUEST);
  execFileSync(process.execPath, [
    '--input-type=module',
    '-e',
    `await (await import('./tools/bundle.mjs')).bundle(['examples/project-index/main.ts'], 'dist/examples')`,
  ]);
  const env = {
    CANOPY_URL: stack.url,
    CANOPY_TOKEN: ROOT_TOKEN,
    CANOPY_EVENTS: stack.runtime.subscribers[0].url,
    PORT: String(port),
    TABLE: join(stack.dataDir, 'example.json'),
  };
  const example = spawn(process.execPath, ['dist/examples/main.js'], { env, stdio: 'ignore' });
  const as = (user: string) => new Client(`http://127.0.0.1:${port}`).with({ 'x-user': user });

  const acknowledged = [before];
  let writing = true;
  const write = async () => {
    while (writing) {
      const { status, body } = await stack.root.post('projects', {
        path: unique('p'),
        namespace_id: group.id,
      });
      if (status === 201) acknowledged.push(body);
      else await stack.ready();
    }
  };
  const progress = () => {
    const goal = acknowledged.length + 20;
    return eventually(() => acknowledged.length >= goal);
  };

  try {
    await eventually(async () =>
      expect(await as(reader.username).get(`/projects/${before.id}`)).toAnswer(200, {
        path: before.path_with_namespace,
      }),
    );
    const writers = [write(), write()];
    for (const victim of ['audit', 'namespace', 'nats']) {
      await progress();
      await stack.kill(victim);
    }
    await progress();
    writing = false;
    await Promise.all(writers);

    // A write that was cut off may have been stored without an answer.
    const stored = ids(
      await stack.root.all(`groups/${group.id}/projects?simple=true&per_page=100`),
    );
    expect(stored).toEqual(expect.arrayContaining(ids(acknowledged)));
    await eventually(async () => {
      const log = await stack.root.all(
        `organizations/${organization.id}/audit_events?event_type=project_created&per_page=100`,
      );
      expect(ids(log.map(({ entity_id }) => ({ id: entity_id })))).toEqual(stored);
      expect(ids(await ok(as('root').get(`/organizations/${organization.id}`)))).toEqual(stored);
    });
    for (const log of [`organizations/${organization.id}/`, ''])
      expect(await stack.root.get(`${log}audit_events/verification`)).toAnswer(200, {
        valid: true,
      });
    expect(await as(reader.username).get(`/projects/${stored.at(-1)}`)).toAnswer(404);
  } finally {
    writing = false;
    example.kill('SIGKILL');
    await once(example, 'exit');
  }
});
