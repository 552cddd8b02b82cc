import { recovery } from '../drill/faults';
import { judge } from '../drill/verdict';
import { Workload } from '../drill/workload';
import { ok, question } from '../support/client';
import {
  addMember,
  createGroup,
  createOrganization,
  createProject,
  DEVELOPER,
} from '../support/fixtures';
import { unique, type Person } from '../support/installation';
import { Stack } from '../support/stack';
import { eventually } from '../support/wait';
import { fuzz } from '../api/fuzz';

const stack = new Stack();
let owner: Person, organization, group, project;

beforeAll(async () => {
  await stack.start();
  owner = await stack.person();
  organization = await createOrganization(owner);
  group = await createGroup(owner, organization);
  project = await createProject(owner, group);
});
afterEach(() => stack.ready());
afterAll(() => stack.destroy());

const decision = () =>
  owner.post('/access/v1/evaluation', question(owner, 'push_code', 'project', project));
const auditLog = () => owner.get(`organizations/${organization.id}/audit_events?per_page=100`);
const activity = () => owner.get(`organizations/${organization.id}/activity`);
const operationsOf = (service: string) => stack.sql({ service }, 'select name from operations');

function expectUnavailable(response) {
  expect(response).toAnswer(503);
  expect([response.headers.get('retry-after'), response.headers.get('x-error-code')]).toEqual([
    '1',
    'unavailable',
  ]);
}

test('with audit frozen its routes give 503, its breaker opens, and it catches up on what it missed', async () => {
  const missed = await stack.whileFrozen('audit', async () => {
    for (const response of await Promise.all(Array.from({ length: 20 }, activity)))
      expectUnavailable(response);
    expectUnavailable(await auditLog());
    await eventually(() =>
      stack.logs()['gateway-1.log'].includes('"breaker":"cell-1/audit","msg":"breaker opened"'),
    );
    expect(await stack.anonymous.get('/-/readiness')).toAnswer(503);
    expect(await stack.anonymous.get('/-/liveness')).toAnswer(200);
    expect(await decision()).toAnswer(200, { decision: true });
    return createProject(owner, group);
  });

  await eventually(async () => {
    const entries = (await ok(auditLog())).filter(({ entity_id }) => entity_id === missed.id);
    expect(entries.map(({ event_type }) => event_type)).toEqual(['project_created']);
  });
});

test('refusals never open a breaker', async () => {
  const refusals = await Promise.all(
    Array.from({ length: 40 }, () => owner.put(`groups/${group.id}`, { visibility: 'public' })),
  );
  expect(new Set(refusals.map(({ status }) => status))).toEqual(new Set([400]));
  expect(await decision()).toAnswer(200);
});

test('with namespace down, decisions are 503 and never a denial, and accounts still work', async () => {
  await stack.whileFrozen('namespace', async () => {
    expectUnavailable(await decision());
    expectUnavailable(await owner.get(`projects/${project.id}`));
    expect(await owner.get('user')).toAnswer(200);
  });
});

test('a write whose copy cannot be applied answers 202, grants nothing early, and is finished unaided', async () => {
  const newcomer = await stack.person();
  await stack.whileFrozen('organization', async () => {
    expect(
      await owner.post(`groups/${group.id}/members`, {
        user_id: newcomer.id,
        access_level: DEVELOPER,
      }),
    ).toAnswer(202);
    expect(await newcomer.get(`groups/${group.id}`)).toAnswer(404);
    await stack.kill('namespace');
  });
  await eventually(async () => expect(await newcomer.get(`groups/${group.id}`)).toAnswer(200));
  await eventually(async () => expect(await operationsOf('namespace')).toEqual([]));
});

test('a creation that is killed between claiming its path and committing gives the path back', async () => {
  const fields = { name: 'x', path: unique('claimed'), organization_id: organization.id };
  const isClaimed = async () =>
    (await stack.sql({ service: 'identity' }, 'select from paths where key = $1', [fields.path]))
      .length > 0;
  const blocker = await stack.connect({ service: 'namespace' });
  await blocker.query('select pg_advisory_lock($1::bigint)', [organization.id]);

  const creation = owner.post('groups', fields);
  await eventually(isClaimed);
  await stack.kill('namespace');
  await blocker.end();
  expectUnavailable(await creation);

  await eventually(async () => !(await isClaimed()));
  await stack.ready();
  expect(await owner.post('groups', fields)).toAnswer(201);
});

test('a removal that is killed while it holds the person back is undone', async () => {
  const member = await stack.person();
  await addMember(owner, group, member, DEVELOPER);
  const holds = () => stack.sql({ service: 'namespace' }, 'select from holds');
  const blocker = await stack.connect({ service: 'organization' });
  await blocker.query(
    `begin; select from organizations where organization_id = ${organization.id} for no key update`,
  );

  const removal = owner.delete(`organizations/${organization.id}/users/${member.id}`);
  await eventually(async () => (await holds()).length === 1);
  await stack.kill('organization');
  await blocker.end();
  expectUnavailable(await removal);

  await eventually(async () => (await holds()).length === 0);
  expect(await member.get(`groups/${group.id}`)).toAnswer(200);
});

test('a service that is told to stop finishes the call that it has begun', async () => {
  const blocker = await stack.connect({ service: 'namespace' });
  await blocker.query('select pg_advisory_lock($1::bigint)', [organization.id]);
  const edit = owner.put(`projects/${project.id}/settings/default_branch`, { value: 'kept' });
  await eventually(
    async () =>
      (await blocker.query(`select from pg_locks where locktype = 'advisory' and not granted`))
        .rowCount > 0,
  );

  process.kill(stack.pidOf('namespace'), 'SIGTERM');
  await eventually(async () => (await decision()).status === 503);
  await blocker.end();
  expect(await edit).toAnswer(200, { value: 'kept' });
});

test('the short drill: under load, each process is killed, and nothing is lost, wrongly granted or audited twice', async () => {
  const workload = (await new Workload(stack).prepare()).run({ writers: 1 });
  try {
    await recovery(workload);
    // Those that stand side by side die together, which spares most of the waiting.
    for (const names of [
      /postgres/,
      /nats/,
      /gateway|identity|namespace/,
      /organization|audit|governance/,
    ]) {
      await Promise.all(
        stack.runtime.processes.flatMap(({ name, cell }) =>
          names.test(name) ? stack.kill(name, cell) : [],
        ),
      );
      await recovery(workload);
    }
  } finally {
    await workload.stop();
  }

  expect(workload.failures.length).toBeGreaterThan(0);
  await judge(stack, workload);
  await stack.sql(
    { service: 'namespace' },
    `delete from nodes where id = ${workload.stories[0].project.id}`,
  );
  await expect(judge(stack, workload)).rejects.toThrow(/project of project/);
});

test('no malformed or boundary request to any route gives a 500', async () => {
  const { CANOPY_FUZZ_SEED = 1, CANOPY_FUZZ_REQUESTS = 6 } = process.env;
  const { statuses, faults } = await fuzz(
    stack,
    Number(CANOPY_FUZZ_SEED),
    Number(CANOPY_FUZZ_REQUESTS),
  );

  expect(faults).toEqual([]);
  // Or they would all have been turned away before reaching anything.
  expect(statuses.filter((status) => status < 300).length).toBeGreaterThan(statuses.length / 8);
}, 900_000);
