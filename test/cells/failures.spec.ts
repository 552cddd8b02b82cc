import { ok, question } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  DEVELOPER,
  MAINTAINER,
  share,
} from '../support/fixtures';
import { unique, type Person } from '../support/installation';
import {
  leftovers,
  move,
  outcomeOf,
  rowsIn,
  startMove,
  stopBefore,
  transfer,
} from '../support/relocations';
import { Stack } from '../support/stack';
import { eventually } from '../support/wait';

// Each stopped operation holds one of identity's connections.
const stack = new Stack(['--cells', '2'], { CANOPY_DATABASE_POOL_SIZE: '20' });
let ada: Person;

beforeAll(async () => {
  await stack.start();
  ada = await stack.person('ada');
});
afterEach(() => stack.ready());
afterAll(() => stack.destroy());

async function furnished(cell: string) {
  const organization = await createOrganization(stack.root, { cell });
  const group = await createGroup(stack.root, organization);
  const project = await createProject(stack.root, group);
  await addMember(stack.root, project, ada, DEVELOPER);
  return { organization, group, project };
}

test('a new organization goes to the open cell that has the fewest', async () => {
  const next = async () => (await createOrganization(stack.root)).cell;
  const setOpen = (name: string, open: boolean) =>
    ok(stack.root.put(`admin/cells/${name}`, { open }));
  expect(await next()).toBe('cell-2');
  expect(await next()).toBe('cell-1');
  await setOpen('cell-2', false);
  expect(await next()).toBe('cell-1');
  await setOpen('cell-1', false);
  expect(await stack.root.post('organizations', { name: 'a', path: unique('a') })).toAnswer(
    400,
    /No cell is open/,
  );
  await Promise.all([setOpen('cell-1', true), setOpen('cell-2', true)]);
  expect(await stack.root.get('admin/cells')).toAnswer(200, [
    { name: 'cell-1', open: true, healthy: true, organizations: 3 },
    { name: 'cell-2', open: true, healthy: true, organizations: 1 },
  ]);
});

test("subgroups, projects and memberships among existing Users write nothing to the cluster's database", async () => {
  const { organization, group } = await furnished('cell-2');
  const owner = await stack.person('owner');
  await addUser(stack.root, organization, owner, 'owner');
  // A token's first use is noted, and after that one use in ten minutes.
  await Promise.all([owner.get('user'), ada.get('user')]);
  const identity = { service: 'identity' };
  await stack.audited();
  // Every write takes a transaction id, and nothing else does.
  const nextId = async () =>
    (await stack.sql(identity, 'select pg_snapshot_xmax(pg_current_snapshot())::text as id'))[0].id;
  await stack.sql(identity, 'alter system set autovacuum = off');
  await stack.sql(identity, 'select pg_reload_conf()');
  const before = await nextId();

  for (let round = 0; round < 5; round++) {
    const subgroup = await createSubgroup(owner, group);
    const project = await createProject(owner, subgroup);
    await addMember(owner, subgroup, ada, DEVELOPER);
    await ok(owner.put(`groups/${subgroup.id}/members/${ada.id}`, { access_level: MAINTAINER }));
    await share(
      owner,
      await createProject(ada, subgroup),
      await createSubgroup(ada, subgroup),
      DEVELOPER,
    );
    await ok(owner.put(`projects/${project.id}/transfer`, { namespace: group.id }));
    await ok(owner.delete(`groups/${subgroup.id}/members/${ada.id}`));
  }
  expect(await nextId()).toBe(before);

  await createGroup(owner, organization);
  expect(await nextId()).not.toBe(before);
});

test('with the coordinator killed at each step of a move and of a transfer, the data ends whole in one place', async () => {
  const steps = [
    ...['preparing', 'copying', 'catching_up', 'pausing', 'switching', 'cleaning', 'done'].map(
      (step) => ['move', step, 'cell-2'],
    ),
    ...['preparing', 'copying', 'switching', 'cleaning', 'admitting', 'done'].map((step) => [
      'transfer',
      step,
      'cell-2',
    ]),
    ['transfer', 'cleaning', 'cell-1'],
  ];
  const cases = [];
  for (const [kind, step, cell] of steps) {
    const [made, target] = await Promise.all([
      furnished('cell-1'),
      kind === 'transfer' && createOrganization(stack.root, { cell }),
    ]);
    cases.push({ kind, step, cell, target, ...made });
  }
  const stop = await stopBefore(
    stack,
    cases.map(({ organization, step }) => [organization, step]),
  );
  for (const each of cases)
    each.started = await (each.kind === 'move'
      ? startMove(stack, each.organization, each.cell)
      : ok(transfer(stack.root, each.group, each.target)));
  await stop.reached();
  for (const { project } of cases) expect(await ada.get(`projects/${project.id}`)).toAnswer(200);

  await stack.kill('identity');
  await stop.release();

  for (const { kind, step, cell, organization, target, group, project, started } of cases) {
    const home = target || organization;
    expect({ kind, step, ...(await outcomeOf(stack.root, started)) }).toMatchObject({
      kind,
      step,
      state: 'succeeded',
    });
    const copies = [];
    for (const where of ['cell-1', 'cell-2']) {
      const rows = await stack.sql(
        { service: 'namespace', cell: where },
        `
        select organization_id::int, (select count(*)::int from members where node_id = n.id) as members
        from nodes n where id in (${group.id}, ${project.id})`,
      );
      copies.push(...rows.map((row) => ({ where, ...row })));
    }
    expect({ kind, step, copies }).toEqual({
      kind,
      step,
      copies: Array(2).fill({ where: cell, organization_id: home.id, members: 1 }),
    });
    expect(await ada.can(ada, 'push_code', 'project', project)).toBe(true);
    await createProject(stack.root, group);

    const type = kind === 'move' ? 'organization_move_completed' : 'group_transfer_received';
    await eventually(async () =>
      expect(
        await stack.root.all(`organizations/${home.id}/audit_events?event_type=${type}`),
      ).toHaveLength(1),
    );
    expect(await stack.root.get(`organizations/${home.id}/audit_events/verification`)).toAnswer(
      200,
      { valid: true },
    );
    const left = await rowsIn(stack, 'cell-1', organization);
    expect(
      kind === 'move'
        ? Object.keys(left)
        : leftovers(left).filter((name) => !name.endsWith('outbox')),
    ).toEqual([]);
  }
});

test('a move finishes while its old cell cannot be told, and that cell grants nothing stale', async () => {
  const { organization, group, project } = await furnished('cell-1');
  expect(await ada.get(`projects/${project.id}`)).toAnswer(200);
  const stop = await stopBefore(stack, [[organization, 'switching']]);
  const started = await startMove(stack, organization, 'cell-2');
  await stop.reached();
  // The old cell goes on answering reads, and the coordinator's calls to it get no reply.
  const blocker = await stack.connect({ service: 'namespace', cell: 'cell-1' });
  await blocker.query(
    `begin; select from residences where organization_id = ${organization.id} for update`,
  );
  try {
    await stop.release();
    expect(await outcomeOf(stack.root, started)).toMatchObject({ state: 'succeeded' });
    await createProject(stack.root, group);
    await ok(stack.root.delete(`organizations/${organization.id}/users/${ada.id}`));
    // The gateway still remembers that the project was in the old cell.
    expect(await stack.root.can(ada, 'push_code', 'project', project)).toBe(false);
  } finally {
    await blocker.end();
  }
  await eventually(async () => expect(await rowsIn(stack, 'cell-1', organization)).toEqual({}));
});

test('a move whose target dies in the pause lets writes through again, and finishes once it is back', async () => {
  const { organization, group } = await furnished('cell-1');
  const stop = await stopBefore(stack, [[organization, 'pausing']]);
  const started = await startMove(stack, organization, 'cell-2');
  await stop.reached();
  await stack.whileFrozen(
    'namespace',
    async () => {
      await stop.release();
      await eventually(async () =>
        expect(await stack.root.get(`operations/${started.operation_id}`)).toAnswer(200, {
          progress: { step: 'undoing' },
        }),
      );
      await eventually(() => createProject(stack.root, group));
    },
    'cell-2',
  );
  expect(await outcomeOf(stack.root, started)).toMatchObject({ state: 'succeeded', error: null });
  expect(await stack.root.get(`organizations/${organization.id}/statistics`)).toAnswer(200, {
    projects: 2,
  });
});

test('with the first cell wholly dead, the other works, and its own organizations are 503 and never 404', async () => {
  const [lost, safe] = await Promise.all([furnished('cell-1'), furnished('cell-2')]);
  const unseen = await createProject(stack.root, safe.group);
  const pids = stack.runtime.processes
    .filter(({ cell }) => cell === 'cell-1')
    .map(({ pid }) => pid);
  // The supervisor would bring them back.
  stack.supervisor.kill('SIGSTOP');
  try {
    for (const pid of pids) process.kill(pid, 'SIGKILL');
    await eventually(async () => (await ada.get(`projects/${lost.project.id}`)).status === 503);

    const { organization, group, project } = lost;
    for (const path of [
      `organizations/${organization.path}`,
      `groups/${group.path}`,
      `projects/${project.id}/members`,
      'groups',
      'projects/987654321',
    ])
      expect(await ada.get(path)).toAnswer(503);
    expect(
      await ada.post('/access/v1/evaluation', question(ada, 'push_code', 'project', project)),
    ).toAnswer(503);

    expect(
      await stack.root.get(`projects/${encodeURIComponent(unseen.path_with_namespace)}`),
    ).toAnswer(200);
    expect(await stack.root.in(safe.organization).get('projects/987654321')).toAnswer(404);
    expect(
      await stack.root.post('groups', {
        name: 'a',
        path: unique('a'),
        organization_id: safe.organization.id,
      }),
    ).toAnswer(201);
    expect(
      await stack.root.post(`groups/${safe.group.id}/members`, {
        user_id: ada.id,
        access_level: MAINTAINER,
      }),
    ).toAnswer(201);
    for (let count = 0; count < 2; count++)
      expect((await createOrganization(stack.root)).cell).toBe('cell-2');

    const evaluations = [project, safe.project].map((each) =>
      question(ada, 'push_code', 'project', each),
    );
    expect(await ada.post('/access/v1/evaluations', { evaluations })).toAnswer(200, {
      evaluations: [{ decision: false, context: { error: { status: 503 } } }, { decision: true }],
    });
    const lists = await Promise.all([
      ada.get('organizations?per_page=100'),
      stack.root.get(`users/${ada.id}/memberships?per_page=100`),
      stack.root.get('audit_events'),
    ]);
    expect(lists.map(({ status, headers }) => [status, headers.get('x-partial-results')])).toEqual([
      [200, null],
      [200, 'true'],
      [200, 'true'],
    ]);
    expect(lists[0].body.map(({ id }) => id)).toContain(organization.id);
    expect(lists[1].body.map(({ source_id }) => source_id)).toContain(safe.project.id);
    expect(await stack.root.get('admin/cells')).toAnswer(200, [
      { healthy: false },
      { healthy: true },
    ]);
    expect(
      await stack.root.post(`admin/organizations/${safe.organization.id}/move`, { cell: 'cell-1' }),
    ).toAnswer(503);
  } finally {
    stack.supervisor.kill('SIGCONT');
  }
  await eventually(async () => expect(await ada.get(`projects/${lost.project.id}`)).toAnswer(200));
});

test('the default organization can be moved too, and takes new accounts there', async () => {
  await move(stack, { id: 1 }, 'cell-2');
  const person = await stack.person();
  expect(await createGroup(person, { id: 1 })).toMatchObject({ organization_id: 1 });
});

test('a list that a transfer overtakes is 503, and not empty', async () => {
  const { organization, group } = await furnished('cell-1');
  const target = await createOrganization(stack.root, { cell: 'cell-1' });
  const stop = await stopBefore(stack, [[organization, 'switching']]);
  const started = await ok(transfer(stack.root, group, target));
  await stop.reached();
  await stack.audited();

  // The guard finds the group, and the list then waits in a service that the transfer does not need.
  const blocker = await stack.connect({ service: 'audit', cell: 'cell-1' });
  await blocker.query('begin; lock table audit_events');
  const list = stack.root.get(`groups/${group.id}/audit_events?event_type=project_deleted`);
  await eventually(
    async () =>
      (
        await blocker.query(
          `select from pg_locks where relation = 'audit_events'::regclass and not granted`,
        )
      ).rowCount > 0,
  );
  await stop.release();
  await eventually(
    async () => (await stack.root.get(`groups/${group.id}`)).body.organization_id === target.id,
  );
  await blocker.end();

  expect(await list).toAnswer(503);
  await outcomeOf(stack.root, started);
});
