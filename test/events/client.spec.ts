import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Canopy, FellBehindError, type Subscription } from 'canopy-orgs/client';

import {
  addMember,
  createGroup,
  createOrganization,
  createProject,
  DEVELOPER,
  ids,
} from '../support/fixtures';
import { canopy, ROOT_TOKEN, unique } from '../support/installation';
import { connectTo } from '../support/nats';
import { freePort } from '../support/stack';
import { eventually } from '../support/wait';

const client = new Canopy({
  url: canopy.url,
  token: ROOT_TOKEN,
  events: canopy.runtime.subscribers.map(({ url }) => url),
});
const open: Subscription[] = [];
let organization, group, name: string;

beforeEach(async () => {
  organization = await createOrganization(canopy.root);
  group = await createGroup(canopy.root, organization);
  name = unique('subscriber');
});
afterEach(() => Promise.all(open.splice(0).map((subscription) => subscription.close())));

const create = (path: string) => createProject(canopy.root, group, { path });

/** Subscribes to this test's new projects, and lists the paths that were handled. */
async function follow(
  options: object = {},
  check: (path: string) => void = () => {},
  paths: string[] = [],
) {
  const all = {
    name,
    types: ['project.created' as const],
    organization: organization.id,
    firstRetryMs: 10,
    onError: () => {},
    ...options,
  };
  const subscription = await client.subscribe(all, ({ data }) => {
    check(data.after.path);
    paths.push(data.after.path);
  });
  open.push(subscription);
  return { paths, subscription };
}

test('an event whose handler costs the connection is not handled again, and holds up no other', async () => {
  const cell = await canopy.cellOf(organization);
  const direct = new URL(canopy.runtime.subscribers.find((each) => each.cell === cell).url);
  const sockets: Socket[] = [];
  const proxy = createServer((near) => {
    const far = connect(Number(direct.port), direct.hostname);
    for (const socket of [near, far]) sockets.push(socket.on('error', () => {}));
    near.pipe(far).pipe(near);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const events = [direct.href.replace(/:\d+\/?$/, `:${proxy.address()['port']}`)];
  const paths: string[] = [];
  const subscription = await new Canopy({ url: canopy.url, token: ROOT_TOKEN, events }).subscribe(
    { name, types: ['project.created'], organization: organization.id, onError: () => {} },
    ({ data }) => {
      paths.push(data.after.path);
      if (data.after.path === 'slow') for (const socket of sockets) socket.destroy();
    },
  );
  try {
    await create('slow');
    await create('next');
    await eventually(() => paths.length > 1);
    expect(paths).toEqual(['slow', 'next']);
  } finally {
    await subscription.close();
    proxy.close();
  }
});

test('the built client is importable by its package name, with no NestJS in it', () => {
  const script = `const { Canopy } = require('canopy-orgs/client'); console.log(typeof Canopy + ' ' + Object.keys(require.cache).some((path) => /nestjs|zod/.test(path)))`;
  expect(execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' })).toBe(
    'function false\n',
  );
});

test('the REST client pages through a list, and throws with the code of a refusal', async () => {
  const made = [await create('a'), await create('b'), await create('c')];
  const rows = [];
  for await (const row of client.all(
    client.rest.GET('/api/v4/groups/{id}/projects', {
      params: { path: { id: group.path }, query: { per_page: 2 } },
    }),
  ))
    rows.push(row);
  expect(ids(rows)).toEqual(ids(made));
  await expect(
    client.rest.GET('/api/v4/projects/{id}', { params: { path: { id: 'no/such' } } }),
  ).rejects.toMatchObject({ status: 404, code: 'not_found' });
});

test('questions asked together travel together, and a bad one fails alone', async () => {
  const [project, member] = [await create('a'), await canopy.person()];
  await addMember(canopy.root, project, member, DEVELOPER);
  const resource = { type: 'project', id: project.id } as const;
  const sent = jest.spyOn(globalThis, 'fetch');
  const subjects = Array.from({ length: 1_500 }, (_, at) => (at % 2 ? null : member.id));
  expect(
    await Promise.all(subjects.map((subject) => client.can(subject, 'push_code', resource))),
  ).toEqual(subjects.map(Boolean));
  expect(sent).toHaveBeenCalledTimes(2);
  sent.mockRestore();

  const [good, bad] = await Promise.allSettled(
    ['push_code', 'no_such_action'].map((action) => client.can(member.username, action, resource)),
  );
  expect([good, bad]).toMatchObject([{ value: true }, { reason: { status: 400 } }]);
});

describe('a subscription', () => {
  test('carries on where it stopped', async () => {
    const first = await follow();
    await create('a');
    await eventually(() => expect(first.paths).toEqual(['a']));
    await first.subscription.close();
    await create('b');
    const second = await follow();
    await eventually(() => expect(second.paths).toEqual(['b']));
  });

  test('is shared between replicas, and keeps its order through retries', async () => {
    const [paths, wanted] = [[], ['a', 'b', 'c', 'd', 'e', 'f']];
    const tries = [0, 0];
    let failures = 3;
    for (const replica of [0, 1]) {
      const flaky = (path: string) => {
        tries[replica]++;
        if (path === 'b' && failures-- > 0) throw new Error('not yet');
      };
      await follow({}, flaky, paths);
    }
    for (const path of wanted) await create(path);
    await eventually(() => expect(paths).toEqual(wanted));
    expect([tries[0] + tries[1], Math.min(...tries) > 0]).toEqual([9, true]);
  });

  test('sets aside an event that keeps failing, goes on, and can retry it', async () => {
    let broken = true;
    const { paths, subscription } = await follow({ maxAttempts: 3 }, (path) => {
      if (broken && path === 'poison') throw new Error('cannot digest');
    });
    await create('poison');
    await create('after');
    await eventually(() => expect(paths).toEqual(['after']));
    expect(await subscription.setAside()).toMatchObject([
      { error: 'cannot digest', event: { data: { after: { path: 'poison' } } } },
    ]);

    broken = false;
    await subscription.retrySetAside();
    expect([paths, await subscription.setAside()]).toEqual([['after', 'poison'], []]);
  });

  test('can begin at the start, and replay from a time', async () => {
    await create('a');
    const { paths, subscription } = await follow({ from: 'start' });
    await eventually(() => expect(paths).toEqual(['a']));
    const time = new Date();
    await create('b');
    await eventually(() => expect(paths).toEqual(['a', 'b']));
    await subscription.replay(time);
    await eventually(() => expect(paths).toEqual(['a', 'b', 'b']));
  });

  test('follows every cell, and gets an account event once', async () => {
    const seen = [];
    open.push(
      await client.subscribe(
        { name, types: ['user.created', 'canopy.organization.created.v1'] },
        ({ data }) => void seen.push(data.target.details),
      ),
    );
    const { username } = await canopy.person();
    const made = [
      await createOrganization(canopy.root, { cell: 'cell-1' }),
      await createOrganization(canopy.root, { cell: 'cell-2' }),
    ];
    const wanted = [username, ...made.map(({ path }) => path)];
    await eventually(() =>
      expect(seen.filter((each) => wanted.includes(each)).sort()).toEqual(wanted.sort()),
    );
  });

  test('misses nothing that happens during its snapshot, and takes one only once', async () => {
    const snapshot = jest.fn(async () => void (await create('during')));
    const first = await follow({ snapshot });
    await eventually(() => expect(first.paths).toEqual(['during']));
    await first.subscription.close();
    await follow({ snapshot });
    expect(snapshot.mock.calls).toEqual([['new']]);
  });

  test("cannot take over the audit service's consumer", async () => {
    await expect(follow({ name: 'audit' })).rejects.toThrow(/Permissions Violation/);
  });
});

test('a subscriber that has fallen behind the retention is told so', async () => {
  // A server of its own, whose stream keeps only two events.
  const { pid } = canopy.runtime.processes.find((each) => each.name === 'nats');
  const [program] = execFileSync('ps', ['-o', 'args=', '-p', String(pid)], {
    encoding: 'utf8',
  }).split(' --config');
  const [port, store] = [await freePort(), mkdtempSync(join(tmpdir(), 'canopy-test-'))];
  const server = spawn(program, ['-js', '-sd', store, '-a', '127.0.0.1', '-p', String(port)], {
    stdio: 'ignore',
  });
  const url = `nats://127.0.0.1:${port}`;
  try {
    const connection = await eventually(() => connectTo(url));
    await (
      await connection.jetstreamManager()
    ).streams.add({ name: 'CANOPY_EVENTS', subjects: ['canopy.events.>'], max_msgs: 2 });
    const handled = [];
    const subscribe = (options = {}) =>
      new Canopy({ url: canopy.url, token: '', events: [url] }).subscribe(
        { name, onError: () => {}, ...options },
        ({ id }) => void handled.push(id),
      );
    await (await subscribe()).close();
    for (const id of ['1', '2', '3'])
      await connection
        .jetstream()
        .publish(
          'canopy.events.1.a.b',
          JSON.stringify({ specversion: '1.0', id, type: 'a', data: {} }),
        );
    await connection.close();

    await expect(subscribe()).rejects.toBeInstanceOf(FellBehindError);
    const snapshot = jest.fn();
    const recovered = await subscribe({ snapshot });
    await eventually(() => expect(handled).toEqual(['2', '3']));
    await recovered.close();
    expect(snapshot.mock.calls).toEqual([['fell_behind']]);
  } finally {
    server.kill();
    await once(server, 'exit');
    rmSync(store, { recursive: true });
  }
});
