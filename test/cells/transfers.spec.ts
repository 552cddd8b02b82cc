import sharp from 'sharp';
import { ok } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  DEVELOPER,
  GUEST,
  MAINTAINER,
  OWNER,
  REPORTER,
  share,
} from '../support/fixtures';
import { canopy, PASSWORD, unique, type Person } from '../support/installation';
import { MailFolder } from '../support/mail';
import { leftovers, outcomeOf, rowsIn, stopBefore, transfer } from '../support/relocations';
import { eventually } from '../support/wait';

const mail = new MailFolder(canopy);
let owner: Person, ada: Person, bob: Person;

beforeAll(async () => void ([owner, ada, bob] = await canopy.people('owner', 'ada', 'bob')));

async function organizationIn(cell: string, fields: object = {}) {
  const organization = await createOrganization(canopy.root, { cell, ...fields });
  await addUser(canopy.root, organization, owner, 'owner');
  return organization;
}

const eventTypes = async (organization) =>
  (await owner.all(`organizations/${organization.id}/audit_events?per_page=100`)).map(
    ({ event_type }) => event_type,
  );

test.each(['cell-1', 'cell-2'])(
  'groups go from cell-1 to %s whole, with their ids, paths and links',
  async (cell) => {
    const [source, target] = await Promise.all([
      organizationIn('cell-1', { visibility: 'public' }),
      organizationIn(cell, { visibility: 'internal' }),
    ]);
    const oldPath = unique('old');
    const [group, partner, stays] = await Promise.all([
      createGroup(owner, source, { path: oldPath, visibility: 'public' }),
      createGroup(owner, source),
      createGroup(owner, source),
    ]);
    const { path } = await ok(owner.put(`groups/${group.id}`, { path: unique('new') }));
    const team = await createSubgroup(owner, group, { visibility: 'internal' });
    const project = await createProject(owner, team, { default_branch: 'own' });
    const avatar = new FormData();
    avatar.set(
      'avatar',
      new Blob([
        await sharp({ create: { width: 4, height: 4, channels: 3, background: 'red' } })
          .png()
          .toBuffer(),
      ]),
      'a.png',
    );
    const email = `${unique('invited')}@example.com`;
    await Promise.all([
      addMember(owner, team, ada, DEVELOPER),
      addMember(owner, partner, bob, MAINTAINER),
      share(owner, project, partner, REPORTER),
      ok(owner.put(`projects/${project.id}`, avatar)),
      ok(owner.post(`groups/${team.id}/invitations`, { email, access_level: GUEST })),
      ok(owner.put(`groups/${team.id}/settings/project_creation_level`, { value: 'owner' })),
      ok(
        owner.put(`organizations/${target.id}/settings/default_branch`, {
          value: 'trunk',
          locked: true,
        }),
      ),
    ]);
    const { token } = await mail.next(email);

    const dryRun = await transfer(owner, group, target, { group_ids: [partner.id], dry_run: true });
    expect(dryRun).toAnswer(200, { blockers: [] });
    expect(
      dryRun.body.changes.map(({ type, resource, user, to }) => [
        type,
        resource?.id ?? user.id,
        to,
      ]),
    ).toEqual([
      ['visibility_lowered', group.id, 'internal'],
      ...[group, partner]
        .sort((a, b) => a.id - b.id)
        .map(({ id }) => ['setting_overridden', id, 'trunk']),
      ['setting_overridden', project.id, 'trunk'],
      ['user_joins', ada.id, undefined],
      ['user_joins', bob.id, undefined],
    ]);
    expect(await owner.get(`groups/${group.id}`)).toAnswer(200, { organization_id: source.id });

    // A member's access never lapses on the way.
    let isOver = false;
    const watched = (async () => {
      const seen = new Set();
      while (!isOver) seen.add(await ada.can(ada, 'push_code', 'project', project));
      return [...seen];
    })();
    const started = await transfer(owner, group, target, { group_ids: [partner.id] });
    expect(started).toAnswer(202);
    const outcome = await outcomeOf(owner, started.body).finally(() => (isOver = true));
    expect(outcome).toMatchObject({ state: 'succeeded', progress: { percent: 100 } });
    expect(outcome).not.toHaveProperty('to_cell');
    expect(await watched).toEqual([true]);
    expect(await ada.get(`operations/${outcome.id}`)).toAnswer(404);

    const elsewhere = owner.through(canopy.otherUrl);
    expect(await elsewhere.get(`groups/${path}`)).toAnswer(200, {
      id: group.id,
      organization_id: target.id,
      visibility: 'internal',
    });
    expect(await elsewhere.get(`groups/${oldPath}`)).toAnswer(301);
    expect(await bob.get(`projects/${project.id}`)).toAnswer(200, {
      web_url: project.web_url,
      organization_id: target.id,
      default_branch: 'trunk',
    });
    expect(await bob.get(`projects/${project.id}/avatar`)).toAnswer(200);
    expect(await owner.get(`groups/${team.id}`)).toAnswer(200, { project_creation_level: 'owner' });
    expect(await owner.get(`organizations/${target.id}/subscription`)).toAnswer(200, {
      seats_in_use: 3,
    });
    expect(await owner.get(`organizations/${source.id}/subscription`)).toAnswer(200, {
      seats_in_use: 1,
    });
    expect(await owner.all(`organizations/${source.id}/groups`)).toMatchObject([{ id: stays.id }]);
    expect(await owner.in(source).get(`projects/${project.id}`)).toAnswer(404);
    expect((await ada.all('organizations')).map(({ id }) => id)).toContain(target.id);
    expect(
      await canopy.anonymous.post('invitations/accept', {
        token,
        username: unique('new'),
        name: 'New',
        password: PASSWORD,
      }),
    ).toAnswer(201, { organization: { id: target.id } });
    expect(await owner.delete(`organizations/${target.id}/users/${ada.id}`)).toAnswer(204);
    expect(await ada.get(`projects/${project.id}`)).toAnswer(404);

    await eventually(async () => {
      expect(await eventTypes(source)).toEqual(
        expect.arrayContaining([
          'project_created',
          'group_transfer_sent',
          'project_transferred_out',
        ]),
      );
      expect(await eventTypes(target)).toEqual(
        expect.arrayContaining([
          'group_transfer_received',
          'project_transferred_in',
          'organization_user_added',
        ]),
      );
      expect([
        ...leftovers(await rowsIn(canopy, 'cell-1', source)),
        ...leftovers(await rowsIn(canopy, cell, target)),
      ]).toEqual([]);
    });
    expect(await eventTypes(target)).not.toContain('project_created');

    // The path now goes with the target, and not with the source.
    await ok(owner.delete(`organizations/${source.id}`));
    await ok(
      owner.delete(`organizations/${source.id}?permanently_remove=true&full_path=${source.path}`),
    );
    await eventually(async () => !(await ok(owner.get(`namespaces/${stays.path}/exists`))).exists);
    expect(await owner.get(`namespaces/${path}/exists`)).toAnswer(200, { exists: true });
  },
);

test('each blocker is listed, names nothing that the caller cannot see, and stops the transfer', async () => {
  const [source, target] = await Promise.all([
    createOrganization(canopy.root),
    organizationIn('cell-2'),
  ]);
  const [group, hidden] = await Promise.all([
    createGroup(canopy.root, source),
    createGroup(canopy.root, source),
  ]);
  const [outcast, local] = await Promise.all([
    canopy.person('outcast'),
    canopy.person('local', { email: `${unique('local')}@target.example` }),
  ]);
  const [here, there] = [source, target].map(({ id }) => `organizations/${id}`);
  await Promise.all([
    addMember(canopy.root, group, owner, OWNER),
    ...[ada, bob, outcast, local].map((each) => addMember(canopy.root, group, each, DEVELOPER)),
  ]);
  await Promise.all([
    share(canopy.root, group, hidden, GUEST),
    addUser(owner, target, ada),
    ok(canopy.root.post(`${here}/users/${outcast.id}/ban`)),
  ]);
  await ok(owner.post(`${there}/users/${ada.id}/ban`));
  await ok(owner.put(`${there}/settings/allowed_email_domains`, { value: ['target.example'] }));
  await ok(canopy.root.put(`${there}/subscription`, { seat_cap: 2 }));

  const blockers = [
    { type: 'share', shared: { id: group.id }, invited_group: null },
    { type: 'member_banned_in_source', user: { id: outcast.id } },
    { type: 'member_banned', user: { id: ada.id } },
    { type: 'member_not_admitted', user: { id: bob.id } },
    { type: 'seat_cap', seat_cap: 2, seats_needed: 5 },
  ];
  const dryRun = await transfer(owner, group, target, { dry_run: true });
  expect(dryRun).toAnswer(200, {
    blockers,
    changes: [{ type: 'user_joins', user: { id: local.id } }],
  });
  expect(JSON.stringify(dryRun.body)).not.toContain(hidden.path);
  expect(await transfer(owner, group, target)).toAnswer(409, {
    message: 'The transfer is blocked',
    blockers,
  });
});

test('it takes an Owner of every group and of the target, and only top-level groups', async () => {
  const [target, joined, foreign] = await Promise.all([
    organizationIn('cell-2'),
    createOrganization(bob),
    createOrganization(bob),
  ]);
  const [own, others] = await Promise.all([
    createGroup(owner, { id: 1 }),
    createGroup(ada, { id: 1 }),
  ]);
  await Promise.all([addUser(bob, joined, owner), addMember(ada, others, owner, MAINTAINER)]);
  const { token } = await ok(
    owner.post('user/personal_access_tokens', {
      name: 'bound',
      scopes: ['api'],
      organization_id: 1,
    }),
  );

  expect(await transfer(owner, others, target)).toAnswer(403);
  expect(await transfer(owner, own, target, { group_ids: [others.id] })).toAnswer(403);
  expect(
    await transfer(owner, own, target, { group_ids: [(await createGroup(owner, target)).id] }),
  ).toAnswer(404);
  expect(await transfer(owner, own, joined)).toAnswer(403);
  expect(await transfer(owner, own, foreign)).toAnswer(404);
  expect(await transfer(owner.with({ 'private-token': token }), own, target)).toAnswer(404);
  expect(await transfer(owner, own, { id: 1 })).toAnswer(400, /already/);
  expect(await transfer(owner, await createSubgroup(owner, own), target)).toAnswer(
    400,
    /top-level/,
  );

  expect(await outcomeOf(owner, await ok(transfer(owner, own, target)))).toMatchObject({
    state: 'succeeded',
  });
});

describe('what happens during a transfer', () => {
  async function stopped(step: string) {
    const [source, target] = await Promise.all([
      organizationIn('cell-1'),
      organizationIn('cell-2'),
    ]);
    const [group, other] = await Promise.all([
      createGroup(owner, source),
      createGroup(owner, source),
    ]);
    const project = await createProject(owner, group);
    await addMember(owner, project, ada, DEVELOPER);
    const stop = await stopBefore(canopy, [[source, step]]);
    const started = await ok(transfer(owner, group, target));
    await stop.reached();
    const finish = () => stop.release().then(() => outcomeOf(owner, started));
    return { source, target, group, other, project, finish };
  }

  test('a share that is created after the check fails the transfer, and is kept', async () => {
    const { source, group, other, project, target, finish } = await stopped('preparing');
    await share(owner, project, other, REPORTER);
    expect(await transfer(owner, group, target, { group_ids: [other.id] })).toAnswer(
      409,
      /already/,
    );

    expect(await finish()).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('is shared with'),
    });
    expect(await owner.get(`projects/${project.id}`)).toAnswer(200, {
      organization_id: source.id,
      shared_with_groups: [{ group_id: other.id }],
    });
  });

  test('once the groups are held they can be read, and nothing can be attached to them or taken from them', async () => {
    const { target, group, other, project, finish } = await stopped('switching');
    const shareOf = (node, invited) =>
      owner.post(`groups/${node.id}/share`, { group_id: invited.id, group_access: GUEST });
    const refused = await Promise.all([
      shareOf(group, other),
      shareOf(other, group),
      owner.post('projects', { path: 'late', namespace_id: group.id }),
      owner.delete(`projects/${project.id}/members/${ada.id}`),
      owner.put(`projects/${project.id}/transfer`, { namespace: other.id }),
    ]);
    expect(refused.map(({ status, headers }) => [status, headers.get('retry-after')])).toEqual(
      Array(5).fill([503, '1']),
    );
    expect(await ada.get(`projects/${project.id}`)).toAnswer(200);
    await createProject(owner, other);

    expect(await finish()).toMatchObject({ state: 'succeeded' });
    expect(await ada.get(`projects/${project.id}`)).toAnswer(200, { organization_id: target.id });
  });

  test('the target lists its newcomers at once, and takes no writes until the source has let go', async () => {
    const { target, project, finish } = await stopped('cleaning');
    expect(await owner.get(`organizations/${target.id}/users?search=${ada.username}`)).toAnswer(
      200,
      [{ id: ada.id }],
    );
    // This gateway has never found the project in the source, and so asks the target's cell.
    const elsewhere = owner.through(canopy.otherUrl).in(target);
    expect(await elsewhere.put(`projects/${project.id}`, { description: 'early' })).toAnswer(503);
    expect(await finish()).toMatchObject({ state: 'succeeded' });
  });

  test('a ban in the target at the last moment undoes it all', async () => {
    const { source, target, group, project, finish } = await stopped('switching');
    await addUser(owner, target, ada);
    await ok(owner.post(`organizations/${target.id}/users/${ada.id}/ban`));

    expect(await finish()).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('is banned'),
    });
    expect(await ada.get(`projects/${project.id}`)).toAnswer(200, { organization_id: source.id });
    expect(await owner.all(`organizations/${target.id}/groups`)).toEqual([]);
    await createProject(owner, group);
  });

  test('an account that is blocked after it was packed arrives blocked', async () => {
    const leaver = await canopy.person();
    const [source, target] = await Promise.all([
      organizationIn('cell-1'),
      organizationIn('cell-2'),
    ]);
    const group = await createGroup(owner, source);
    await addMember(owner, group, leaver, DEVELOPER);
    const stop = await stopBefore(canopy, [[source, 'switching']]);
    const started = await ok(transfer(owner, group, target));
    await stop.reached();
    await ok(canopy.root.post(`users/${leaver.id}/block`));
    const there = await canopy.sql(
      { service: 'namespace', cell: 'cell-2' },
      'select state from people where organization_id = $1 and id = $2',
      [target.id, leaver.id],
    );
    await stop.release();

    expect(there).toEqual([{ state: 'blocked' }]);
    expect(await outcomeOf(owner, started)).toMatchObject({ state: 'succeeded' });
    expect(await owner.can(leaver, 'read_group', 'group', group)).toBe(false);
  });
});
