import { parse } from 'csv-parse/sync';
import { ok } from '../support/client';
import {
  addMember,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  DEVELOPER,
  GUEST,
} from '../support/fixtures';
import { canopy, PASSWORD, type Person } from '../support/installation';
import { eventually } from '../support/wait';

let owner: Person, member: Person, organization, group, org: string;

beforeAll(async () => {
  [owner, member] = await Promise.all([
    canopy.person('owner', { name: '=HYPERLINK("x");+1' }),
    canopy.person('member', { password: PASSWORD }),
  ]);
});
beforeEach(async () => {
  organization = await createOrganization(owner);
  org = `organizations/${organization.id}`;
  group = await createGroup(owner, organization, { name: 'Top' });
});

/** The whole log, once it has caught up with an edit that is made now. */
async function settledLog() {
  const description = String(Math.random());
  await ok(owner.put(`groups/${group.id}`, { description }));
  return eventually(async () => {
    const log = await owner.all(`${org}/audit_events?pagination=keyset&per_page=3`);
    return log[0].details.to?.description === description && log.length >= 6 && log;
  });
}

describe('the log', () => {
  test('filters by time, actor, type and entity, and shows a Developer only their own entries', async () => {
    await addMember(owner, group, member, DEVELOPER);
    const project = await createProject(member, group);
    await createProject(owner, group);
    const [latest] = await settledLog();
    const types = async (client, path: string) =>
      (await client.all(path)).map(({ event_type }) => event_type);

    expect(await types(owner, `${org}/audit_events?author_id=${member.id}`)).toEqual([
      'project_created',
    ]);
    expect(
      await types(owner, `${org}/audit_events?entity_type=Project&entity_id=${project.id}`),
    ).toEqual(['project_created']);
    expect(await types(owner, `${org}/audit_events?event_type=group_created`)).toEqual([
      'group_created',
    ]);
    expect(await types(owner, `${org}/audit_events?created_after=${latest.created_at}`)).toEqual([
      'group_updated',
    ]);
    expect(await types(member, `projects/${project.id}/audit_events`)).toEqual(['project_created']);
    expect(await types(member, `groups/${group.id}/audit_events`)).toEqual([]);
    for (const filter of [
      `author_id=${owner.id}`,
      'author_id=-1',
      'entity_type=Group',
      'entity_id=0',
    ])
      expect(await types(member, `projects/${project.id}/audit_events?${filter}`)).toEqual([]);
    expect(await owner.get(`groups/${group.id}/audit_events/${latest.id}`)).toAnswer(200, latest);
    expect(await member.get(`groups/${group.id}/audit_events/${latest.id}`)).toAnswer(404);
  });

  test("goes with its organization, whose purge the installation's log keeps, from any cell", async () => {
    const { id, path } = await createOrganization(canopy.root, { cell: 'cell-2' });
    const rows = () =>
      canopy.sql(
        { service: 'audit', cell: 'cell-2' },
        `select from audit_events where organization_id = ${id}`,
      );
    await eventually(async () => (await rows()).length > 0);
    await ok(canopy.root.delete(`organizations/${id}`));
    await ok(canopy.root.delete(`organizations/${id}?permanently_remove=true&full_path=${path}`));
    await eventually(async () => {
      expect(
        await canopy.root.all(`audit_events?entity_type=Organization&entity_id=${id}`),
      ).toMatchObject([
        { event_type: 'directory_entry_removed', author_id: 1, details: { target_details: path } },
      ]);
      expect(await rows()).toEqual([]);
    });
  });

  test("cannot be purged by the service's role while it lives", async () => {
    const where = {
      service: 'audit',
      cell: await canopy.cellOf(organization),
      as: 'service',
    } as const;
    for (const log of [organization.id, 0])
      await expect(
        canopy.sql(where, `set canopy.organization_id = ${log}; select purge_organization()`),
      ).rejects.toThrow(/only after the purge/);
  });

  test.each([
    ['a purge', 'organization_purged', ''],
    ['a move', 'cell_move_started', `insert into residences (state, turn) values ('gone', 1);`],
  ])("cannot be deleted by the service's role after it has forged %s", async (_, type, more) => {
    const { length } = await settledLog();
    const cell = await canopy.cellOf(organization);
    const forgery = `
      set local canopy.organization_id = 0;
      insert into audit_events (position, previous_id, hash, event_id, event_type, entity_type, entity_id, data, created_at)
      values (1e15, 0, '', gen_random_uuid(), '${type}', 'Organization', ${organization.id}, '{}', now());
      set local canopy.organization_id = ${organization.id};
      set local canopy.relocating = 'on';
      ${more}`;
    const claims = [
      '',
      `select set_config('canopy.erasure_secret', erasure_digest(), true);`,
      `select adopt_erasure_digest(encode(sha256('mine'), 'hex')); set local canopy.erasure_secret = 'mine';`,
    ];
    for (const claim of claims)
      await expect(
        canopy.sql(
          { service: 'audit', cell, as: 'service' },
          `begin; ${forgery} ${claim} select purge_organization(); rollback`,
        ),
      ).rejects.toThrow(/only with the audit key/);
    expect(await owner.get(`${org}/audit_events/verification`)).toAnswer(200, {
      valid: true,
      checked: length,
    });
  });

  test('takes the first erasure digest that it is offered, if it was migrated without the audit key', async () => {
    const database = await canopy.connect({ service: 'audit', cell: 'cell-1' });
    const adopt = async (digest: string) =>
      (await database.query('select adopt_erasure_digest($1) as kept', [digest])).rows[0].kept;
    try {
      await database.query(
        'begin; create or replace function erasure_digest() returns text language sql return null::text',
      );
      expect([await adopt('first'), await adopt('second')]).toEqual(['first', 'first']);
    } finally {
      await database.end();
    }
  });

  test("cannot be deleted through an event that the service's role puts in the outbox", async () => {
    const cell = await canopy.cellOf(organization);
    for (const [name, type] of [
      ['audit_destination.created', 'organization.purged'],
      ['organization.purged', 'audit_destination.created'],
    ])
      await expect(
        canopy.sql(
          { service: 'audit', cell, as: 'service' },
          `begin; set local canopy.organization_id = ${organization.id};
           insert into outbox (cell, subject, event)
           values ('${cell}', 'canopy.events.${organization.id}.${name}', '{"type": "canopy.${type}.v1"}');
           rollback`,
        ),
      ).rejects.toThrow(/outbox_own_events/);
  });

  test('shows Owners what an administrator did there, and administrators every sign-in', async () => {
    await addMember(canopy.root.with({ sudo: owner.username }), group, member, GUEST);
    await ok(canopy.root.put(org, { name: 'Renamed' }));
    await canopy.anonymous.post('session', {
      login: member.username,
      password: 'a wrong password',
    });
    await ok(canopy.anonymous.post('session', { login: member.username, password: PASSWORD }));
    for (const step of ['block', 'unblock'])
      await ok(canopy.root.post(`users/${member.id}/${step}`));

    await eventually(async () => {
      const byAdministrator = (await owner.all(`${org}/audit_events`)).filter(
        ({ details }) => details.by_administrator,
      );
      expect(byAdministrator.map(({ event_type }) => event_type).sort()).toEqual([
        'member_added',
        'organization_updated',
        'organization_user_added',
        'user_account_updated',
        'user_account_updated',
      ]);
      const log = await canopy.root.all(`audit_events?entity_type=User&entity_id=${member.id}`);
      expect(log.map(({ event_type }) => event_type)).toEqual(
        expect.arrayContaining(['session_refused', 'session_created', 'user_blocked']),
      );
    });
    expect(await owner.get('audit_events')).toAnswer(403);
  });

  test('exports as CSV, oldest first, with no cell that a spreadsheet would run', async () => {
    const log = await settledLog();
    const response = await owner.get(`${org}/audit_events/export`);
    const [header, ...rows] = parse(response.body);
    expect(response.headers.get('content-type')).toMatch(/^text\/csv/);
    expect(header).toHaveLength(12);
    expect(rows.map(([id]) => Number(id))).toEqual(log.map(({ id }) => id).reverse());
    expect(rows[0][2]).toBe(`'=HYPERLINK("x");'+1`);
    expect(
      parse((await owner.get(`${org}/audit_events/export?event_type=group_created`)).body),
    ).toHaveLength(2);
  });
});

describe('verification', () => {
  const verification = () => owner.get(`${org}/audit_events/verification`);
  let chain: number[];
  let tamper: (statement: string) => Promise<unknown>;

  beforeEach(async () => {
    const { length } = await settledLog();
    const where = { service: 'audit', cell: await canopy.cellOf(organization) };
    tamper = (statement) => canopy.sql(where, statement);
    chain = (
      await canopy.sql(
        where,
        `select id from audit_events where organization_id = $1 order by position`,
        [organization.id],
      )
    ).map(({ id }) => Number(id));
    expect(await verification()).toAnswer(200, {
      valid: true,
      checked: length,
      first_invalid_id: null,
    });
  });

  test.each([
    [`data = jsonb_set(data, '{actor,name}', '"Someone else"')`],
    [`event_type = 'member_removed'`],
    [`created_at = created_at + interval '1 second'`],
    ['author_id = 1'],
    [`sentence = 'Nothing happened'`],
    [`hash = md5(hash)`],
  ])('names a row that was edited with %s', async (change) => {
    await tamper(`update audit_events set ${change} where id = ${chain[2]}`);
    expect(await verification()).toAnswer(200, {
      valid: false,
      checked: 2,
      first_invalid_id: chain[2],
      reason: 'edited',
    });
  });

  test.each([0, 3])('names row %i when it was removed', async (at) => {
    await tamper(`delete from audit_events where id = ${chain[at]}`);
    expect(await verification()).toAnswer(200, {
      valid: false,
      first_invalid_id: chain[at],
      reason: 'removed',
    });
  });

  test('names the first of two rows that were reordered', async () => {
    await tamper(
      `update audit_events set position = 5 - position where id in (${chain[1]}, ${chain[2]})`,
    );
    expect(await verification()).toAnswer(200, {
      valid: false,
      first_invalid_id: chain[2],
      reason: 'reordered',
    });
  });

  test('exposes a cut behind a row that posed as the end while the log grew', async () => {
    await tamper(`delete from audit_events where id = ${chain.at(-1)};
      update audit_events set position = position + 1 where id = ${chain.at(-2)}`);
    await settledLog();
    await tamper(`update audit_events set position = position - 1 where id = ${chain.at(-2)}`);
    expect(await verification()).toAnswer(200, { valid: false, reason: 'removed' });
  });

  test('exposes a tail that was cut off, even after the log has grown again', async () => {
    await tamper(`delete from audit_events where id = ${chain.at(-1)}`);
    await eventually(async () =>
      expect(await verification()).toAnswer(200, {
        valid: false,
        first_invalid_id: chain.at(-1),
        reason: 'tail_cut_off',
      }),
    );
    await settledLog();
    expect(await verification()).toAnswer(200, {
      valid: false,
      first_invalid_id: chain.at(-1),
      reason: 'removed',
    });
  });
});

test('the activity feed tells a User, in full pages, only of what they can access now', async () => {
  const [ours, secret] = [
    await createSubgroup(owner, group, { name: 'Ours' }),
    await createSubgroup(owner, group, { name: 'Secret' }),
  ];
  await addMember(owner, ours, member, DEVELOPER);
  const project = await createProject(owner, secret, { name: 'App' });
  for (let count = 0; count < 4; count++) await createProject(owner, secret);
  await ok(owner.put(`projects/${project.id}/transfer`, { namespace: ours.id }));
  await ok(owner.put(`groups/${ours.id}/settings/default_branch`, { value: 'trunk' }));
  await settledLog();

  const feed = async () =>
    (await member.all(`${org}/activity?per_page=3`)).map(({ message }) =>
      message.replace('=HYPERLINK("x");+1', 'Pat'),
    );
  expect(await feed()).toEqual([
    'Pat changed the description of the group Top',
    'Pat moved the project App',
    'Pat created the project App',
    `Pat added ${member.username} to the group ${ours.path} as Developer`,
    `Pat joined the group ${ours.path} as Owner`,
    'Pat created the group Ours',
    'Pat created the group Top',
    `Pat created the organization ${organization.name}`,
  ]);
  const firstPage = await member.get(`${org}/activity?per_page=3`);
  expect([firstPage.body.length, firstPage.headers.get('x-total')]).toEqual([3, '8']);
  expect(JSON.stringify(await member.all(`${org}/activity`))).not.toContain(secret.path);

  await ok(owner.delete(`groups/${ours.id}/members/${member.id}`));
  expect(await feed()).toEqual([`Pat created the organization ${organization.name}`]);
});
