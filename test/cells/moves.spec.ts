import { findRelocationFaults, Queries, sendingSingly } from '@canopy/database';
import { Canopy } from 'canopy-orgs/client';
import { ok, question, type Response } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  DEVELOPER,
  ids,
  REPORTER,
  share,
} from '../support/fixtures';
import { canopy, ROOT_TOKEN, unique, type Person } from '../support/installation';
import { MailFolder } from '../support/mail';
import { leftovers, move, outcomeOf, rowsIn, startMove, stopBefore } from '../support/relocations';
import { eventually } from '../support/wait';

let owner: Person, ada: Person;

beforeAll(async () => void ([owner, ada] = await canopy.people('owner', 'ada')));

async function furnished() {
  const organization = await createOrganization(canopy.root, { cell: 'cell-1' });
  await addUser(canopy.root, organization, owner, 'owner');
  const group = await createGroup(owner, organization);
  const project = await createProject(owner, group);
  await addMember(owner, project, ada, DEVELOPER);
  return { organization, group, project, route: `organizations/${organization.id}` };
}

const subscriber = () =>
  new Canopy({
    url: canopy.url,
    token: ROOT_TOKEN,
    events: canopy.runtime.subscribers.map(({ url }) => url),
  });

test.each(canopy.runtime.databases.filter(({ cell }) => cell === 'cell-1'))(
  'every table of $service is fenced, and can be moved',
  async ({ service, cell }) => {
    const client = await canopy.connect({ service, cell });
    const faults = () => findRelocationFaults(new Queries(sendingSingly(client as never)));
    try {
      expect(await faults()).toEqual([]);
      await client.query(
        'begin; create table extra (organization_id bigint); create policy isolation on extra using (true)',
      );
      expect(await faults()).toEqual([
        expect.stringMatching(/no primary key/),
        ...Array(2).fill(expect.stringMatching(/guard_tables/)),
      ]);
    } finally {
      await client.end();
    }
  },
);

test('under concurrent writers, there and back: no read fails, and every acknowledged write and event is found', async () => {
  const { organization, group, project, route } = await furnished();
  const events = [];
  const subscription = await subscriber().subscribe(
    { name: unique('follower'), organization: organization.id },
    (event) => void events.push(event),
  );
  const [kept, dropped, failures] = [[], [], []];
  let isOver = false;
  let latest = 0;

  /** A write is acknowledged, or refused with 503 and Retry-After. */
  const acknowledged = ({ status, headers, request, body }: Response) => {
    if (status >= 300 && !(status === 503 && headers.has('retry-after')))
      failures.push([request, status, body]);
    return status < 300;
  };
  const repeat = async (step: () => Promise<unknown>) => {
    while (!isOver) await step();
  };
  const other = owner.through(canopy.otherUrl);
  const workers = [
    repeat(async () => {
      const created = await other.post('projects', { path: unique('p'), namespace_id: group.id });
      if (!acknowledged(created)) return;
      const added = await owner.post(`projects/${created.body.id}/members`, {
        user_id: ada.id,
        access_level: REPORTER,
      });
      kept.push({ id: created.body.id, hasMember: acknowledged(added) });
    }),
    repeat(async () => {
      const created = await owner.post('groups', {
        name: unique('g'),
        path: unique('g'),
        parent_id: group.id,
      });
      if (!acknowledged(created) || !acknowledged(await other.delete(`groups/${created.body.id}`)))
        return;
      if (
        acknowledged(
          await owner.delete(
            `groups/${created.body.id}?permanently_remove=true&full_path=${created.body.full_path}`,
          ),
        )
      )
        dropped.push(created.body.id);
    }),
    repeat(async () => {
      if (
        acknowledged(await owner.put(`projects/${project.id}`, { description: String(latest + 1) }))
      )
        latest++;
      const read = await ada.through(canopy.otherUrl).get(`projects/${project.id}`);
      if (Number(read.body.description) !== latest)
        failures.push([read.request, read.status, read.body.description, latest]);
    }),
    repeat(async () => {
      const reads = await Promise.all([
        other.get(route),
        other.get(`${route}/audit_events?per_page=1`),
        ada.get(`${route}/projects?per_page=1`),
        ada.post(
          '/access/v1/evaluation',
          question(ada, 'push_code', 'project', { id: project.path_with_namespace }),
        ),
      ]);
      for (const { status, request, body } of reads)
        if (status !== 200 || body.length === 0 || body.decision === false)
          failures.push([request, status, body]);
    }),
  ];

  try {
    for (const cell of ['cell-2', 'cell-1']) {
      const before = latest;
      await eventually(() => latest > before);
      await move(canopy, organization, cell);
      expect(await canopy.cellOf(organization)).toBe(cell);
      expect(await rowsIn(canopy, cell === 'cell-1' ? 'cell-2' : 'cell-1', organization)).toEqual(
        {},
      );
    }
  } finally {
    isOver = true;
    await Promise.all(workers);
  }

  expect(failures).toEqual([]);
  expect(Math.min(kept.length, dropped.length)).toBeGreaterThan(2);
  const projects = await owner.all(`${route}/projects?per_page=100&simple=true`);
  expect(ids(projects)).toEqual(ids([project, ...kept]));
  expect(ids(await ada.all(`${route}/projects?per_page=100&simple=true`))).toEqual(
    ids([project, ...kept.filter(({ hasMember }) => hasMember)]),
  );
  expect(
    ids(await owner.all(`${route}/groups?per_page=100`)).filter((id) => dropped.includes(id)),
  ).toEqual([]);

  const counted = Array.from({ length: latest }, (_, at) => String(at + 1));
  await eventually(() => {
    const edits = events.filter(
      ({ type, data }) => type === 'canopy.project.updated.v1' && data.entity.id === project.id,
    );
    expect([...new Set(edits.map(({ data }) => data.after.description))]).toEqual(counted);
  }).finally(() => subscription.close());
  await eventually(async () => {
    expect(
      await owner.all(`${route}/audit_events?event_type=project_created&per_page=100`),
    ).toHaveLength(projects.length);
    expect(
      await owner.all(`${route}/audit_events?event_type=project_updated&per_page=100`),
    ).toHaveLength(latest);
  });
  expect(await owner.get(`${route}/audit_events/verification`)).toAnswer(200, { valid: true });
});

test('every row arrives as it was, pending work goes along, and the old cell is fenced', async () => {
  const { organization, group, project, route } = await furnished();
  const email = `${unique('invited')}@example.com`;
  await Promise.all([
    share(owner, project, await createSubgroup(owner, group), REPORTER),
    ok(owner.put(`${route}/settings/default_branch`, { value: 'a"b,(c)', locked: true })),
    ok(owner.put(`${route}/users/${ada.id}/profile`, { job_title: 'Ünïcode \\ "quoted" 🌳' })),
    ok(owner.post(`${route}/domains`, { domain: `${unique('moved')}.example` })),
    ok(owner.post(`${route}/invitations`, { email })),
  ]);
  const mail = new MailFolder(canopy);
  await mail.next(email);
  const namespace = { service: 'namespace', cell: 'cell-1' };
  const isQuiet = async () => leftovers(await rowsIn(canopy, 'cell-1', organization)).length === 0;
  await eventually(isQuiet);
  await canopy.sql(
    namespace,
    `
    insert into operations (organization_id, name, payload, origin, queued, run_after)
    values (${organization.id}, 'send_invitation', '1', '{}', true, now() + interval '1 day')`,
  );

  const {
    'audit.audit_events': log,
    'namespace.operations': _,
    ...before
  } = await rowsIn(canopy, 'cell-1', organization);
  const { paused_ms: pausedMs } = await move(canopy, organization, 'cell-2');
  const {
    'audit.audit_events': logAfter,
    'namespace.operations': pending,
    ...after
  } = await rowsIn(canopy, 'cell-2', organization);
  expect(after).toEqual(before);
  expect(logAfter).toEqual(expect.arrayContaining(log));
  expect(pending).toEqual([expect.stringContaining('send_invitation')]);
  expect(pausedMs).toBeGreaterThan(0);
  expect(
    await canopy.root.all(`organizations?all_available=true&search=${organization.path}`),
  ).toMatchObject([{ cell: 'cell-2' }]);

  const stale = `set canopy.organization_id = ${organization.id};
    insert into organizations (name, path, visibility, deleted, version, updated_at) values ('a', 'a', 'private', false, 1, now())`;
  await expect(canopy.sql({ ...namespace, as: 'service' }, stale)).rejects.toThrow(
    /takes no writes here/,
  );

  // What identity does to an account follows the organization.
  const leaver = await canopy.person();
  await addMember(owner, project, leaver, DEVELOPER);
  expect(await canopy.root.post(`users/${leaver.id}/block`)).toAnswer(201);
  expect(await owner.can(leaver, 'read_project', 'project', project)).toBe(false);
});

test('a subscriber that lags in the old cell is not overtaken from the new one', async () => {
  const { organization, project } = await furnished();
  const edit = (description: string) => ok(owner.put(`projects/${project.id}`, { description }));
  const [slow, quick] = [[], []];
  let letGo: () => void;
  const heldUp = new Promise<void>((resolve) => (letGo = resolve));
  const follow = (seen: string[], gate?: Promise<void>) =>
    subscriber().subscribe(
      { name: unique('follower'), organization: organization.id, types: ['project.updated'] },
      async ({ data }) => {
        if (data.after.description === 'before') await gate;
        seen.push(data.after.description);
      },
    );
  const subscriptions = await Promise.all([follow(slow, heldUp), follow(quick)]);

  try {
    await edit('before');
    await move(canopy, organization, 'cell-2');
    await edit('after');
    await eventually(() => quick.length === 2);
    letGo();
    await eventually(() => slow.length === 2);
    expect(slow).toEqual(['before', 'after']);
  } finally {
    letGo();
    await Promise.all(subscriptions.map((each) => each.close()));
  }
});

test('a copy that differs is never switched to, and writes pause only for the cutover', async () => {
  const { organization, group, project, route } = await furnished();
  const copied = await stopBefore(canopy, [[organization, 'catching_up']]);
  const frozen = await stopBefore(canopy, [[organization, 'switching']]);
  const started = await startMove(canopy, organization, 'cell-2');
  await copied.reached();
  expect(
    await canopy.root.post(`admin/organizations/${organization.id}/move`, { cell: 'cell-2' }),
  ).toAnswer(409);
  await createProject(owner, group);
  await canopy.sql(
    { service: 'namespace', cell: 'cell-2' },
    `update members set access_level = 50 where node_id = ${project.id}`,
  );
  expect(await owner.can(ada, 'remove_project', 'project', project)).toBe(false);
  await copied.release();

  await frozen.reached();
  expect(await canopy.root.get(`operations/${started.operation_id}`)).toAnswer(
    200,
    /the copy differs from the original, in members/,
  );
  const writes = await Promise.all([
    owner.put(route, { description: 'paused' }),
    owner.post('projects', { path: 'paused', namespace_id: group.id }),
    owner.post(`${route}/enterprise_users`, {
      username: unique('eve'),
      name: 'Eve',
      email: `${unique('eve')}@example.com`,
    }),
  ]);
  expect(writes.map(({ status }) => status)).toEqual([503, 503, 503]);
  expect(await ada.get(`projects/${project.id}`)).toAnswer(200);
  await frozen.release();

  expect(await outcomeOf(canopy.root, started)).toMatchObject({ state: 'succeeded' });
  expect(await owner.get(`projects/${project.id}/members/${ada.id}`)).toAnswer(200, {
    access_level: DEVELOPER,
  });
});

test('only an administrator moves an organization, and only to another cell that exists', async () => {
  const organization = await createOrganization(canopy.root, { cell: 'cell-1' });
  const path = `admin/organizations/${organization.id}/move`;
  for (const refused of [
    owner.post(path, { cell: 'cell-2' }),
    owner.get('admin/cells'),
    owner.get('admin/operations'),
  ])
    expect(await refused).toAnswer(403);
  expect(await canopy.root.post(path, { cell: 'cell-1' })).toAnswer(400, /is in/);
  expect(await canopy.root.post(path, { cell: 'cell-9' })).toAnswer(400, /does not exist/);
  expect(await canopy.root.post('admin/organizations/none/move', { cell: 'cell-2' })).toAnswer(404);
});
